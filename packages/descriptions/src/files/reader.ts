import { checkLimit } from "../limits";
import { isInside, joinPath } from "./paths";

/** Where a robot's files come from. The paths that it is given are absolute, with forward slashes. */
export interface DescriptionReader {
  /** Gives a file's bytes, or `null` if there is no such file. */
  read(path: string): Promise<Uint8Array | null>;
  /** Gives the names in a folder, with "/" after each that is a folder. Wildcards and deep searches need it. */
  list?(folder: string): Promise<readonly string[]>;
  /** Makes absolute a path that the caller gave. Without it, such paths start at "/". */
  resolve?(path: string): string;
}

/** Returns a reader that takes paths as URLs, relative to the page. `init` goes to each `fetch`. */
export function fetchReader(init?: RequestInit): DescriptionReader {
  return {
    resolve: (path) => new URL(path, globalThis.document?.baseURI ?? globalThis.location?.href).href,
    async read(path) {
      const response = await fetch(path.replaceAll("#", "%23"), init);
      if (!response.ok) {
        await response.body?.cancel();
        if (response.status === 404) return null;
        throw new Error(`the server answered ${response.status}`);
      }
      let length = 0;
      const counter = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, output) {
          length += chunk.length;
          checkLimit("bytes in one file", length);
          output.enqueue(chunk);
        },
      });
      return new Uint8Array(await new Response(response.body?.pipeThrough(counter)).arrayBuffer());
    },
  };
}

/** Whether this is Node, or a runtime that has its modules. Asking for them at run time hides them from bundlers. */
export function hasFileSystem(): boolean {
  return typeof globalThis.process?.getBuiltinModule === "function";
}

/** Returns the reader of Node's file system. */
export function fileSystemReader(): Required<DescriptionReader> {
  const { readdir, readFile, stat } = process.getBuiltinModule("node:fs/promises");
  return {
    resolve: (path) => joinPath(process.cwd().replaceAll("\\", "/"), path),
    async read(path) {
      if (/^\w+:\/\//.test(path)) throw new Error("it is a URL, which only fetchReader() reads");
      const status = await stat(path).catch(nullIfAbsent);
      if (status === null) return null;
      // A device or a pipe might never end.
      if (!status.isFile()) throw new Error(status.isDirectory() ? "it is a folder" : "it is not an ordinary file");
      checkLimit("bytes in one file", status.size);
      return readFile(path);
    },
    async list(folder) {
      const names: string[] = [];
      for (const entry of await readdir(folder, { withFileTypes: true })) {
        const target = entry.isSymbolicLink() ? await stat(`${folder}/${entry.name}`).catch(() => entry) : entry;
        names.push(target.isDirectory() ? `${entry.name}/` : entry.name);
      }
      return names;
    },
  };
}

/** Returns a reader of the file system that refuses whatever is not under `folders`, by its name or by its links. */
export function confinedReader(folders: readonly string[]): DescriptionReader {
  const { resolve, read, list } = fileSystemReader();
  const { realpath } = process.getBuiltinModule("node:fs/promises");
  const real = (path: string): Promise<string | null> => realpath(path).then(resolve, nullIfAbsent);
  const roots = folders.map(resolve);
  const realRoots = Promise.all(roots.map((root) => real(root).catch(() => null)));
  const check = (path: string, allowed: (string | null)[]): string => {
    if (allowed.some((root) => root !== null && isInside(root, path))) return path;
    throw new Error("it is outside the folders given with --package, and this description may read no others");
  };
  const admit = async (path: string): Promise<string | null> => {
    const target = await real(check(path, [...roots, ...(await realRoots)]));
    return target === null ? null : check(target, await realRoots);
  };
  return {
    resolve,
    read: (path) => admit(path).then((target) => (target === null ? null : read(target))),
    list: (folder) => admit(folder).then((target) => (target === null ? [] : list(target))),
  };
}

function nullIfAbsent(error: NodeJS.ErrnoException): null {
  if (error.code === "ENOENT" || error.code === "ENOTDIR") return null;
  throw error;
}
