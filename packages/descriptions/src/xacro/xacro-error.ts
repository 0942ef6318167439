import { GeometryError } from "@orthoframe/core";

/** A xacro file cannot be expanded. The message ends with the macro calls and includes that led there. Code `"xacro"`. */
export class XacroError extends GeometryError {
  override name = "XacroError";
  /** The absolute path or the URL of the file at fault. */
  readonly file: string;
  /** The line of the fault, from 1. */
  readonly line: number;

  constructor(message: string, file: string, line: number) {
    super("xacro", message);
    this.file = file;
    this.line = line;
  }
}
