import { quote } from "@orthoframe/core";
import { decode, UrdfError, Warnings } from "@orthoframe/kinematics";
import type { Workspace } from "../files/workspace";
import type { ExpandXacroOptions } from "../options";

/** A URDF or an SRDF, either of which may be xacro. */
interface Document {
  readonly source: string | Uint8Array;
  readonly file: string;
  readonly workspace: Workspace;
  readonly options: ExpandXacroOptions;
  readonly isSrdf?: boolean;
}

/** Gives what `read` makes of a document. */
export async function readDocument<Content extends { warnings: readonly string[] }>(
  { source, file, isSrdf }: Document,
  read: (text: string) => Content,
): Promise<Content> {
  const warnings = new Warnings();
  const placed = (message: string): string => (isSrdf ? `In the SRDF ${quote(file)}: ${message}` : message);
  try {
    const content = read(decode(source, warnings));
    return { ...content, warnings: [...warnings.messages, ...content.warnings].map(placed) };
  } catch (error) {
    throw error instanceof UrdfError ? new UrdfError(placed(error.message), error.element, error.line) : error;
  }
}
