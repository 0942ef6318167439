import { GeometryError, InvalidArgumentError, quote } from "@orthoframe/core";
import type { ExpandXacroOptions } from "../options";
import { Packages } from "./packages";
import { joinPath, unescaped } from "./paths";
import { type DescriptionReader, fetchReader, fileSystemReader, hasFileSystem } from "./reader";

/** The files, packages and environment around one top file. */
export class Workspace {
  readonly reader: DescriptionReader;
  /** The top file. */
  readonly file: string;
  readonly env: ReadonlyMap<string, string>;
  readonly packages: Packages;
  /** Every file that has been read, but for the packages' manifests. */
  readonly filesRead = new Set<string>();

  constructor(file: string | URL, options: ExpandXacroOptions) {
    entriesOf(options, "options");
    const isLocal = options.reader === undefined && hasFileSystem();
    this.reader = options.reader ?? (isLocal ? fileSystemReader() : fetchReader());
    if (typeof this.reader.read !== "function") throw new InvalidArgumentError("A reader needs a read(path) method.");
    this.file = this.resolve(file);
    this.env = textsOf(options.env ?? (isLocal ? process.env : {}), "env");
    const { folders, named } = sortPackages(options.packages);
    this.packages = new Packages(
      this.reader,
      this.file,
      new Map(named.map(([name, folder]) => [name, this.resolve(folder)])),
      options.packages === undefined ? null : folders.map((folder) => this.resolve(folder)),
      this.env,
    );
  }

  /** Makes absolute a path that the caller gave. */
  resolve(place: string | URL): string {
    if (!isPlace(place) || /^\s*<|^$/.test(String(place))) {
      throw new InvalidArgumentError(`Expected the path or the URL of a file or folder, but got ${quote(place)}.`);
    }
    const path = /^file:/.test(String(place)) ? unescaped(String(place)) : String(place);
    try {
      return joinPath("/", this.reader.resolve?.(path) ?? path);
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  /** Gives the path of a file that a description names: in a package, absolute, or from `folder`. */
  async locate(folder: string, name: string): Promise<string> {
    const [, packageName, rest] = /^(?:package|model):\/\/+([^/\\]*)[/\\]*(.*)$/s.exec(name) ?? [];
    return packageName === undefined ? joinPath(folder, name) : joinPath(await this.packages.find(packageName), rest);
  }

  /** Gives a file's bytes, or `null` if it is not there. Rejects with the code `"unreadable"` if it cannot be read. */
  async tryRead(path: string): Promise<Uint8Array | null> {
    try {
      const bytes = (await this.reader.read(path)) ?? null;
      if (bytes === null) return null;
      if (!ArrayBuffer.isView(bytes)) throw new Error(`the reader gave ${quote(bytes)} in place of a Uint8Array`);
      this.filesRead.add(path);
      return bytes;
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  async read(path: string): Promise<Uint8Array> {
    const bytes = await this.tryRead(path);
    if (bytes === null) throw new GeometryError("unreadable", `There is no file ${quote(path)}.`);
    return bytes;
  }
}

function unreadable(path: string, error: unknown): GeometryError {
  const cause = (error as Error)?.message ?? error;
  return new GeometryError("unreadable", `Cannot read ${quote(path)}: ${cause}`.replace(/\.?$/, "."));
}

/** Parts the option `packages` into folders to search and packages by name. */
export function sortPackages(packages: ExpandXacroOptions["packages"]): {
  folders: (string | URL)[];
  named: [name: string, folder: string | URL][];
} {
  const entries = [packages ?? []].flat();
  const named = entries.flatMap((entry) => (isPlace(entry) ? [] : entriesOf<string | URL>(entry, "packages")));
  return { folders: entries.filter(isPlace), named };
}

/** Reads an option that maps names to text. Entries that are `undefined` are left out. */
export function textsOf(record: Readonly<Record<string, unknown>>, option: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [name, value] of entriesOf(record, option)) {
    if (["string", "number", "boolean"].includes(typeof value)) texts.set(name, String(value));
    else if (value !== undefined) {
      throw new InvalidArgumentError(`${quote(name)} in ${option} must be text, but is ${quote(value)}.`);
    }
  }
  return texts;
}

function entriesOf<Entry>(record: Readonly<Record<string, Entry>> | object, option: string): [string, Entry][] {
  if (typeof record === "object" && record !== null && !(Symbol.iterator in record)) return Object.entries(record);
  throw new InvalidArgumentError(`${option} must be a plain object, but is ${quote(record)}.`);
}

function isPlace(value: unknown): value is string | URL {
  return typeof value === "string" || Object.prototype.toString.call(value) === "[object URL]";
}
