import { GeometryError, printable } from "@orthoframe/core";
import type { z } from "zod";

/** A ROS message is malformed, or a value cannot be written as one. Code `"message"`. */
export class MessageError extends GeometryError {
  override name = "MessageError";
  /** The field at fault, such as `"transforms[2].transform.rotation.w"`; empty for the message as a whole. */
  readonly path: string;

  /** `problem` completes a sentence about the field. */
  constructor(type: string, path: string, problem: string) {
    super("message", `Bad ${type}: ${printable(path) || "the message"} ${problem}.`);
    this.path = path;
  }
}

/** Returns what `schema` makes of `input`, which stands at `prefix` in a `type` message; throws its first fault, with any advice. */
export function parse<Output>(
  type: string,
  schema: z.ZodType<Output>,
  input: unknown,
  prefix: readonly PropertyKey[] = [],
  advise?: (path: string) => string | undefined,
): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const steps = [...prefix, ...path].map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  const field = steps.join("").replace(/^\./, "");
  const advice = advise?.(field);
  throw new MessageError(type, field, advice === undefined ? message : `${message}. ${advice}`);
}
