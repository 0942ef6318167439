import { GeometryError, printable, quote } from "@orthoframe/core";
import { decode, Warnings } from "@orthoframe/kinematics";
import { folderOf, joinPath, nameOf } from "../files/paths";
import { textsOf, type Workspace } from "../files/workspace";
import { checkLimit, fail } from "../limits";
import type { ExpandXacroOptions } from "../options";
import { Budget } from "../python/budget";
import type { Place } from "../xml";
import { XacroError } from "./xacro-error";

/** The most calls and includes that a message lists at each end of a long chain. */
const ENDS_SHOWN = 5;

/** What the parts of one expansion share: its args, its files, its budget, and where it has got to. */
export class Session {
  readonly budget = new Budget();
  readonly warnings = new Warnings();
  readonly args: Map<string, string>;
  /** The file being read, where relative paths start. In a macro it is the caller's. */
  file: string;
  /** What is being expanded. */
  place: Place;
  private readonly trail: { what: string; place: Place }[] = [];
  private readonly texts = new Map<string, string | null>();
  private readonly onWarning: ExpandXacroOptions["onWarning"];
  private byteCount = 0;

  constructor(
    readonly workspace: Workspace,
    file: string,
    { args = {}, onWarning }: ExpandXacroOptions,
  ) {
    this.args = textsOf(args, "args");
    this.onWarning = onWarning;
    this.file = file;
    this.place = { file, line: 1 };
  }

  /** Runs `step` as a link in the chain that an error shows. After an error the chain stays as it was. */
  async within<Result>(what: string, step: () => Promise<Result>, file = this.file): Promise<Result> {
    const before = { file: this.file, place: this.place };
    checkLimit("nested elements, calls and includes", this.trail.push({ what, place: this.place }));
    // Waiting unwinds JavaScript's stack, so that only the limit above bounds the depth.
    this.file = await file;
    const result = await step();
    this.trail.pop();
    Object.assign(this, before);
    return result;
  }

  /** Returns a fault with its place and the chain that led to it. */
  explain(error: unknown): unknown {
    if (!(error instanceof GeometryError)) return error;
    const chain = this.trail.toReversed().flatMap(({ what, place }) => (what === "" ? [] : `${what} ${label(place)}`));
    const hidden = chain.length - 2 * ENDS_SHOWN;
    if (hidden > 1) chain.splice(ENDS_SHOWN, hidden, `and ${hidden} more`);
    const { file, line } = this.place;
    return new XacroError([`${label(this.place)}: ${error.message}`, ...chain].join("\n  "), file, line);
  }

  warn(problem: string): void {
    const message = `${label(this.place)}: ${problem}`;
    const count = this.warnings.messages.length;
    this.warnings.add(message);
    if (this.warnings.messages.length > count) this.onWarning?.(this.warnings.messages[count]);
  }

  /** Gives the path of a file that the one being read names. */
  locate(name: string): Promise<string> {
    return this.workspace.locate(folderOf(this.file), name);
  }

  /** Gives a file's text, or `null` if it is not there. */
  async tryRead(path: string): Promise<string | null> {
    if (!this.texts.has(path)) {
      this.budget.spend(FILE_COST);
      const bytes = await this.workspace.tryRead(path);
      this.byteCount += bytes?.length ?? 0;
      checkLimit("bytes of xacro and YAML", this.byteCount);
      this.texts.set(path, bytes && this.decode(bytes, path));
    }
    return this.texts.get(path) as string | null;
  }

  async read(path: string): Promise<string> {
    return (await this.tryRead(path)) ?? fail(`There is no file ${quote(path)}.`);
  }

  /** Gives the paths that a pattern with `*`, `?` and `[…]` matches, in order. */
  async match(pattern: string): Promise<string[]> {
    if (!/[*?[]/.test(pattern)) return [pattern];
    const { reader } = this.workspace;
    if (reader.list === undefined) fail(`The wildcard in ${quote(pattern)} needs a reader that can list folders.`);
    const paths: string[] = [];
    for (const folder of await this.match(folderOf(pattern))) {
      const names = await reader.list(folder).catch((): string[] => []);
      this.budget.spend(FILE_COST + names.length * nameOf(pattern).length);
      for (const name of names) if (fits(name.replace(/\/$/, ""), nameOf(pattern))) paths.push(joinPath(folder, name));
    }
    return paths.sort();
  }

  decode(bytes: string | Uint8Array, path: string): string {
    const warnings = new Warnings();
    const { place } = this;
    this.place = { file: path, line: 1 };
    const text = decode(bytes, warnings);
    for (const message of warnings.messages) this.warn(message);
    this.place = place;
    return text;
  }
}

/** What asking for a file or a folder costs in steps. */
const FILE_COST = 400;

export function label({ file, line }: Place): string {
  return `${printable(file)}:${line}`;
}

/** Whether a name fits a shell's pattern. It tracks every place in the name that the pattern can have reached. */
function fits(name: string, pattern: string): boolean {
  if (name === pattern) return true;
  let reached = name.startsWith(".") && !pattern.startsWith(".") ? [] : [0];
  for (const [part, not, choices] of pattern.matchAll(/\[(!?)([^\]]{1,100})\]|./gs)) {
    const ranges = choices?.match(/.-.|./gs) ?? [part];
    const accepts = (character: string): boolean =>
      part === "?" ||
      ranges.some((range) => range[0] <= character && character <= range[range.length - 1]) !== (not === "!");
    if (part !== "*") reached = reached.filter((at) => at < name.length && accepts(name[at])).map((at) => at + 1);
    else if (reached.length > 0)
      reached = Array.from({ length: name.length - reached[0] + 1 }, (_, i) => reached[0] + i);
  }
  return reached.includes(name.length);
}
