// Small cases and five makers' robots, against what xacro 2.0.10 makes of them.
import { join } from "node:path";
import { expandXacro, XacroError } from "@orthoframe/descriptions";
import { describe, expect, test } from "vitest";
import {
  hasSharedData,
  MAKERS,
  MAKERS_ROBOTS,
  makersRobot,
  readShared,
  scratchFolders,
  treeOf,
} from "../support/descriptions";

const folderOf = scratchFolders();
const cases = hasSharedData ? JSON.parse(readShared("xacro/cases.json")) : [];

describe.skipIf(!hasSharedData)("as ROS's xacro", () => {
  test.each(cases)("$name", async ({ files, args, env = {}, want }) => {
    const folder = folderOf(files);
    const expansion = expandXacro(join(folder, "main.xacro"), { args, env, packages: [folder] });
    if (typeof want === "string") expect(treeOf(await expansion)).toEqual(treeOf(want.replaceAll("/case", folder)));
    else await expect(expansion).rejects.toThrow(XacroError);
  });

  test.each(MAKERS_ROBOTS.slice(0, 5))("%s", async (name) => {
    const { file, options } = makersRobot(name);
    const text = (await expandXacro(file, options)).replaceAll(MAKERS, "/robots");
    expect(treeOf(text)).toEqual(treeOf(readShared(`robots/${name}.expanded.urdf`)));
  });
});
