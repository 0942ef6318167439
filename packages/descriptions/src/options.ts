import type { DescriptionReader } from "./files/reader";

/** How to find a description's files, and what to expand its xacro with. */
export interface ExpandXacroOptions {
  /** The xacro args. Each is passed as text. */
  readonly args?: Readonly<Record<string, string | number | boolean>>;
  /** The whole environment. By default it is the process's, but empty with a `reader`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /**
   * Folders to search at any depth, a map from packages' names to their folders, or a list of both. By default: the
   * file's own package and its neighbours, then `ROS_PACKAGE_PATH` and `AMENT_PREFIX_PATH`.
   */
  readonly packages?:
    | readonly (string | URL | Readonly<Record<string, string | URL>>)[]
    | Readonly<Record<string, string | URL>>;
  /** By default the file system in Node, and `fetchReader()` elsewhere. */
  readonly reader?: DescriptionReader;
  /** Hears each warning of the expansion, and what the file prints with `xacro.message` and the like. */
  readonly onWarning?: (message: string) => void;
}

/** How to read a mesh file. */
export interface ReadMeshOptions {
  /** Turns glTF and GLB meshes from y up to z up. By default their axes are taken as they are. */
  readonly yUp?: boolean;
  /** By default the file system in Node, and `fetchReader()` elsewhere. */
  readonly reader?: DescriptionReader;
}

/** How to load a robot. */
export interface LoadRobotOptions extends ExpandXacroOptions, ReadMeshOptions {
  /** An SRDF file, which may be xacro too. */
  readonly srdf?: string | URL;
  /** Which mesh files to read. By default `"all"`. */
  readonly meshes?: "all" | "collision" | "none";
  /** Called after each mesh file, when `done` of the `total` are finished. */
  readonly onProgress?: (progress: { file: string; done: number; total: number }) => void;
}
