import { quote } from "../value/text";
import { GeometryError } from "./errors";
import { nearestName } from "./nearest-name";

/** No frame or joint has the name that was asked for. Code `"unknownFrame"` or `"unknownJoint"`. */
export class UnknownNameError extends GeometryError {
  override name = "UnknownNameError";
  /** The known name that is spelled most like the unknown one, or `null` if none is known. */
  readonly suggestion: string | null;

  constructor(kind: "frame" | "joint", unknown: string, known: Iterable<string>) {
    const suggestion = nearestName(String(unknown), known);
    const advice = suggestion === null ? "There are none to choose from." : `Did you mean ${quote(suggestion)}?`;
    super(kind === "frame" ? "unknownFrame" : "unknownJoint", `Unknown ${kind} ${quote(unknown)}. ${advice}`);
    this.suggestion = suggestion;
  }
}
