import { GeometryError, quote } from "@orthoframe/core";
import { decode, Warnings } from "@orthoframe/kinematics";
import { LIMITS } from "../limits";
import { folderOf, foldersAbove, joinPath, nameOf } from "./paths";
import type { DescriptionReader } from "./reader";

/** A folder to look in, and how many levels below it a package may lie. */
type Search = readonly [folder: string, depth: number];

/** Finds packages by name, and reads no further than it must. */
export class Packages {
  private readonly searched: string[] = [];
  /** Whether each folder that was tried is a package. */
  private readonly verdicts = new Map<string, boolean>();
  private readonly scan: AsyncGenerator<void>;

  /** Without `folders`, it looks around `file` and where `env` says. */
  constructor(
    private readonly reader: DescriptionReader,
    private readonly file: string,
    private readonly found: Map<string, string>,
    folders: readonly string[] | null,
    env: ReadonlyMap<string, string>,
  ) {
    this.scan = this.scanAll(folders, env);
  }

  /** Gives a package's folder. Rejects with the code `"unreadable"` and the places that were searched. */
  async find(name: string): Promise<string> {
    while (!this.found.has(name) && !(await this.scan.next()).done);
    const folder = this.found.get(name) ?? (await this.guess(name));
    if (folder !== undefined) return folder;
    const places = this.searched.length === 0 ? "" : ` It was looked for in ${this.searched.map(quote).join(", ")}.`;
    throw new GeometryError(
      "unreadable",
      `Cannot find the package ${quote(name)}.${places} ` +
        'Give its place with --package FOLDER or --package NAME=FOLDER, or in the option "packages".',
    );
  }

  /** Goes by the names of folders: for a reader that cannot list them, and for a robot shipped with no package.xml. */
  private async guess(name: string): Promise<string | undefined> {
    for (const folder of this.reader.list === undefined ? this.searched : []) await this.note(joinPath(folder, name));
    const namesake = [...this.searched, ...foldersAbove(this.file)].find((folder) => nameOf(folder) === name);
    return this.found.get(name) ?? (namesake === undefined || (await this.note(namesake)) ? undefined : namesake);
  }

  /** Pauses after each package that it finds. */
  private async *scanAll(folders: readonly string[] | null, env: ReadonlyMap<string, string>): AsyncGenerator<void> {
    for (const folder of folders ?? []) yield* this.scanFolder([folder, Infinity]);
    const above = foldersAbove(this.file);
    let own: string | undefined;
    for (let i = 0; own === undefined && i < above.length; i++) if (await this.note(above[i])) own = above[i];
    yield;
    if (folders !== null) return;

    const listed = (variable: string): string[] =>
      (env.get(variable) ?? "")
        .split(/;|(?<!(?:^|;)[A-Za-z]):/)
        .filter((folder) => folder !== "")
        .map((folder) => this.reader.resolve?.(folder) ?? folder);
    const workspace = above.find((folder) => nameOf(folder) === "src");
    const searches: Search[] = [
      [own === undefined ? above[0] : folderOf(own), 2],
      ...(workspace === undefined ? [] : [[workspace, Infinity] as const]),
      ...listed("ROS_PACKAGE_PATH").map((folder): Search => [folder, Infinity]),
      ...listed("AMENT_PREFIX_PATH").map((prefix): Search => [joinPath(prefix, "share"), 1]),
    ];
    for (const search of searches) yield* this.scanFolder(search);
  }

  /** Goes level by level, so the shallowest of two namesakes wins. Folders that ROS's builds ignore come last. */
  private async *scanFolder([root, depth]: Search): AsyncGenerator<void> {
    if (!this.searched.includes(root)) this.searched.push(root);
    const [queue, ignored]: Search[][] = [[[root, depth]], []];
    let room: number = LIMITS["folders in one search"];
    for (const pending of [queue, ignored]) {
      for (const [folder, levels] of pending) {
        const names = await this.reader.list?.(folder).catch((): readonly string[] => []);
        if (pending === queue && names?.some((name) => /^(COLCON|CATKIN|AMENT)_IGNORE$/.test(name))) {
          ignored.push([folder, levels]);
          continue;
        }
        if ((names?.includes("package.xml") ?? true) && (await this.note(folder))) yield;
        for (const name of levels > 0 ? (names?.toSorted() ?? []) : []) {
          const isWanted = name.endsWith("/") && !name.startsWith(".") && name !== "node_modules/";
          if (isWanted && room-- > 0) pending.push([joinPath(folder, name), levels - 1]);
        }
      }
    }
  }

  /** Records the package that `folder` is, and says whether it is one. */
  private async note(folder: string): Promise<boolean> {
    if (this.verdicts.has(folder)) return this.verdicts.get(folder) === true;
    const manifest = await this.reader
      .read(joinPath(folder, "package.xml"))
      .then((bytes) => decode(bytes ?? "", new Warnings()))
      .catch(() => "");
    const name = /<name\s*>\s*([^<\s]+)\s*<\/name/.exec(manifest.replace(/<!--[\s\S]*?(?:-->|$)/g, ""))?.[1];
    if (name !== undefined && !this.found.has(name)) this.found.set(name, folder);
    this.verdicts.set(folder, name !== undefined);
    return name !== undefined;
  }
}
