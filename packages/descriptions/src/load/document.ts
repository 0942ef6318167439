import { quote } from "@orthoframe/core";
import { decode, UrdfError, Warnings } from "@orthoframe/kinematics";
import type { Workspace } from "../files/workspace";
import type { ExpandXacroOptions } from "../options";
import { expand } from "../xacro/expand-xacro";
import { label } from "../xacro/session";
import { XacroError } from "../xacro/xacro-error";
import type { Place } from "../xml";

/** A URDF or an SRDF, either of which may be xacro. */
interface Document {
  readonly source: string | Uint8Array;
  readonly file: string;
  readonly workspace: Workspace;
  readonly options: ExpandXacroOptions;
  readonly isSrdf?: boolean;
}

/** Gives what `read` makes of a document, expanded first if it holds xacro. Messages name the lines as written. */
export async function readDocument<Content extends { warnings: readonly string[] }>(
  { source, file, workspace, options, isSrdf }: Document,
  read: (text: string) => Content,
): Promise<Content> {
  let places: readonly Place[] = [];
  const placed = (message: string): string => {
    if (places.length === 0) return isSrdf ? `In the SRDF ${quote(file)}: ${message}` : message;
    return message.replace(/(?:^L|(?<= (?:on|of) )l)ine (\d+)/gm, (whole, line) =>
      line - 1 in places ? label(places[line - 1]) : whole,
    );
  };
  const finish = (text: string, earlier: readonly string[]): Content => {
    const content = read(text);
    return { ...content, warnings: [...earlier, ...content.warnings.map(placed)] };
  };

  try {
    const warnings = new Warnings();
    const text = decode(source, warnings);
    const markup = text.replace(/<!--[\s\S]*?(?:-->|$)/g, "");
    if (!/<xacro:|\$[{(]/.test(markup)) return finish(text, warnings.messages.map(placed));
    const expansion = await expand(source, file, workspace, options).catch((error) => {
      // A file that was expanded once may keep a "$(find …)" that is meant for a simulator.
      if (!(error instanceof XacroError) || /<xacro:|xmlns:xacro/.test(markup)) throw error;
      return error;
    });
    if (expansion instanceof XacroError) return finish(text, [`The file was read unexpanded. ${expansion.message}`]);
    places = expansion.places;
    return finish(expansion.text, expansion.warnings);
  } catch (error) {
    if (!(error instanceof UrdfError)) throw error;
    throw new UrdfError(placed(error.message), error.element, places[(error.line ?? 0) - 1]?.line ?? error.line);
  }
}
