import { Workspace } from "../files/workspace";
import type { ExpandXacroOptions } from "../options";
import type { Place } from "../xml";
import { Expander } from "./expander";
import { Session } from "./session";
import { writeDocument } from "./write-xml";

/** What a xacro file becomes. */
export interface Expansion {
  readonly text: string;
  /** Where each line of the text was written. */
  readonly places: readonly Place[];
  readonly warnings: readonly string[];
}

/**
 * Gives the XML that ROS's `xacro` makes of a file, without comments. Rejects with `XacroError`, or with the code
 * `"unreadable"` if the file itself cannot be had.
 */
export async function expandXacro(file: string | URL, options: ExpandXacroOptions = {}): Promise<string> {
  return (await expandXacroWithFiles(file, options)).text;
}

/** As `expandXacro`, with the paths of the files read. `bytes` are those of `file`, if the caller has read it already. */
export async function expandXacroWithFiles(
  file: string | URL,
  options: ExpandXacroOptions & { readonly bytes?: Uint8Array } = {},
): Promise<{ text: string; files: string[] }> {
  const workspace = new Workspace(file, options);
  const source = options.bytes ?? (await workspace.read(workspace.file));
  const { text } = await expand(source, workspace.file, workspace, options);
  return { text, files: [...workspace.filesRead] };
}

/** Expands `source`, which is the content of `file`. */
export async function expand(
  source: string | Uint8Array,
  file: string,
  workspace: Workspace,
  options: ExpandXacroOptions,
): Promise<Expansion> {
  const session = new Session(workspace, file, options);
  try {
    const root = await new Expander(session).run(session.decode(source, file));
    return { ...writeDocument(root), warnings: session.warnings.messages };
  } catch (error) {
    throw session.explain(error);
  }
}
