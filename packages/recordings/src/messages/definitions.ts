import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { refuseType } from "@orthoframe/core";
import { checkLimit, LIMITS } from "../limits";
import { shortTypeName } from "../names";
import { blameFile, RecordingError } from "../recording-error";
import type { Definitions } from "./check-lengths";

/** The text of .msg files, by "package/Name". */
export type MsgFiles = ReadonlyMap<string, string>;

/** Foxglove's transforms are not among the standard types. */
const FOXGLOVE: MsgFiles = new Map([
  [
    "foxglove_msgs/FrameTransform",
    "builtin_interfaces/Time timestamp\nstring parent_frame_id\nstring child_frame_id\n" +
      "geometry_msgs/Vector3 translation\ngeometry_msgs/Quaternion rotation",
  ],
  ["foxglove_msgs/FrameTransforms", "FrameTransform[] transforms"],
]);

/** Reads .msg files, and those at any depth in folders. A file's package is the folder that holds its `msg` folder. */
export async function readMsgFiles(paths: readonly string[] = []): Promise<MsgFiles> {
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== "string")) {
    refuseType("definitions as a list of .msg files or folders", paths);
  }
  const texts = new Map<string, string>();
  for (const path of paths) {
    try {
      const files = (await stat(path)).isDirectory()
        ? (await readdir(path, { recursive: true, withFileTypes: true })).map((one) => join(one.parentPath, one.name))
        : [path];
      const found = files.filter((file) => file.endsWith(".msg"));
      if (found.length === 0) throw new RecordingError("unreadable", "There is no .msg file there.");
      for (const file of found.sort()) {
        const name = `${basename(dirname(dirname(resolve(file))))}/${basename(file, ".msg")}`;
        const status = await stat(file);
        checkLimit(status.size, LIMITS.textBytes, "bytes in one definition");
        if (status.isFile() && !texts.has(name)) texts.set(name, (await readFile(file, "utf8")).replaceAll("\r", "\n"));
      }
    } catch (error) {
      throw blameFile(path, error);
    }
  }
  return texts;
}

/**
 * Loads what defines ROS 2 types for recordings that do not. The function returned gives each layout that a type has
 * had, newest first: a recording does not say its ROS release, and a few standard types have gained fields.
 */
export async function loadKnownTypes(own: MsgFiles): Promise<(type: string) => Definitions[]> {
  const { parse } = await import("@foxglove/rosmsg");
  const { ros2jazzy, ros2humble, ros2galactic } = await import("@foxglove/rosmsg-msgs-common");

  const define = (name: string, standard: Record<string, Definitions[number]>): Definitions[number] => {
    const [home, bareName] = name.split("/");
    if (!own.has(name) && bareName && Object.hasOwn(standard, name)) return standard[name];
    // A package's folder need not have the package's name.
    const namesakes = [...own].filter(([other]) => other.endsWith(`/${bareName}`));
    const text = own.get(name) ?? FOXGLOVE.get(name) ?? (namesakes.length === 1 ? namesakes[0][1] : undefined);
    if (text === undefined) {
      const advice = "Supply it with the definitions option, or --msg";
      throw new RecordingError("unsupported", `there is no .msg definition of "${home}/msg/${bareName}". ${advice}`);
    }
    const qualify = (type: string): string =>
      type.includes("/") ? shortTypeName(type) : `${type === "Header" ? "std_msgs" : home}/${type}`;
    const [{ definitions }] = parse(text, { ros2: true, skipTypeFixup: true });
    return { name, definitions: definitions.map((one) => (one.isComplex ? { ...one, type: qualify(one.type) } : one)) };
  };

  return (type) => {
    const layouts = new Map<string, Definitions>();
    for (const release of [ros2jazzy, ros2humble, ros2galactic]) {
      const needed = new Set([shortTypeName(type)]);
      const layout: Definitions = [];
      for (const name of needed) {
        const definition = define(name, { ...ros2jazzy, ...release });
        for (const field of definition.definitions) if (field.isComplex) needed.add(field.type);
        layout.push(definition);
      }
      layouts.set(JSON.stringify(layout), layout);
    }
    return [...layouts.values()];
  };
}
