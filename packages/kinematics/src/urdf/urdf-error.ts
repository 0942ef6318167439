import { GeometryError, printable } from "@orthoframe/core";

/** A URDF is broken, is no tree, or is past a size limit. Code `"urdf"`. */
export class UrdfError extends GeometryError {
  override name = "UrdfError";
  /** The tag name of the element at fault, or `null` if the fault is in none. */
  readonly element: string | null;
  /** The line of the fault, from 1, or `null` if it concerns the whole file. */
  readonly line: number | null;

  constructor(message: string, element: string | null = null, line: number | null = null) {
    super("urdf", message);
    this.element = element;
    this.line = line;
  }
}

const MAX_WARNINGS = 1000;

/** Gathers the oddities of one file, up to a number that a person could read. */
export class Warnings {
  readonly messages: string[] = [];
  private count = 0;

  /** A warning that `isVital` is kept however many came before it. */
  add(message: string, isVital = false): void {
    if (++this.count <= MAX_WARNINGS || isVital) this.messages.push(message);
    if (this.count === MAX_WARNINGS + 1) this.messages.push("Further warnings are left out.");
  }
}

/** Writes a tag name from the file as `<name>`. */
export function tag(name: string): string {
  return `<${printable(name.slice(0, 100))}>`;
}
