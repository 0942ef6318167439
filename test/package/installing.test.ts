// The ways in: a tarball or a git URL, with npm or pnpm. A git URL installs the last commit, not the working tree.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, inject, onTestFinished, test } from "vitest";
import { CHECKOUT, emptyProject, NPM_INSTALL, PNPM, run } from "./install";

const { version, exports } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const ARM = join(CHECKOUT, "examples/arm.urdf");
const GIT_URL = `git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, "")}`;

const commit = () => run(CHECKOUT, "git", "rev-parse", "HEAD").trim();

const PROGRAM = `
import { FramePoint3D, Quaternion, ReferenceFrame, RigidBodyTransform, Vector3D } from "orthoframe";
import { Point3D } from "orthoframe/core";

const world = ReferenceFrame.root("world");
const worldFromBase = new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 2, 0, 0), new Vector3D(1, 0, 0));
const base = world.child("base", worldFromBase);
const cup = new FramePoint3D(base, 1, 0, 0);
const goal = new FramePoint3D(world, 1, 1, 0);

let thrown;
try {
  cup.distance(goal);
} catch (error) {
  thrown = error.name;
}
console.log(JSON.stringify({ thrown, distance: cup.in(world).distance(goal), isShared: cup.value instanceof Point3D }));
`;

test.each([
  ["npm", "a tarball", () => [...NPM_INSTALL, inject("tarball")]],
  ["pnpm", "a tarball", () => [...PNPM, "add", inject("tarball")]],
  ["npm", "a git URL", () => [...NPM_INSTALL, GIT_URL]],
  ["pnpm", "a git URL", () => [...PNPM, "add", `--allow-build=orthoframe@${GIT_URL}#${commit()}`, GIT_URL]],
])("%s installs it from %s, and the library and the command run", (_manager, _source, command) => {
  const project = emptyProject();
  onTestFinished(project.remove);
  project.run(...command());

  project.write("main.js", PROGRAM);
  const result = JSON.parse(project.run("node", "main.js"));
  expect(result).toEqual({ thrown: "ReferenceFrameMismatchError", distance: expect.closeTo(0, 14), isShared: true });
  // Neither Vitest nor fast-check is installed here.
  const entryPoints = Object.keys(exports).flatMap((entry) => /^\.\/(\w+)$/.exec(entry)?.[1] ?? []);
  project.write(
    "all.js",
    `${entryPoints.map((name) => `import "orthoframe/${name}";`).join("")} console.log("loaded");`,
  );
  expect(project.run("node", "all.js").trim()).toBe("loaded");
  expect(project.run("node_modules/.bin/orthoframe", "--version").trim()).toBe(version);
  expect(project.run("node_modules/.bin/orthoframe", "tree", ARM)).toContain("camera");

  const files = filesIn(join(project.folder, "node_modules"));
  expect(files.filter((file) => /(\.node|binding\.gyp)$/.test(file))).toEqual([]);
  expect(files.reduce((bytes, file) => bytes + statSync(file).size, 0)).toBeLessThan(28e6);
});

/** Does not follow links, which pnpm's folders are full of. */
function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesIn(path);
    return entry.isFile() ? [path] : [];
  });
}
