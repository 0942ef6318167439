// What the tarball holds: sound metadata, a light main entry point, and types that give readable errors.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, inject, test } from "vitest";
import { CHECKOUT, projectWith, run, TSC } from "./install";

const { exports } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const LIBRARIES = Object.keys(exports)
  .filter((entry) => /^\.(\/\w+)?$/.test(entry))
  .map((entry) => `orthoframe${entry.slice(1)}`);

let project;
beforeAll(() => {
  project = projectWith(inject("tarball"));
  return project.remove;
});

test("publint finds nothing", () => {
  expect(run(CHECKOUT, "node_modules/.bin/publint", "run", "--strict", inject("tarball"))).toContain("All good!");
});

test("arethetypeswrong finds nothing, under node10, node16 and bundlers", () => {
  // Vitest itself has no CommonJS build.
  const options = ["--exclude-entrypoints", "testing/vitest", "--no-definitely-typed", "--format", "json"];
  const { analysis } = JSON.parse(run(CHECKOUT, "node_modules/.bin/attw", inject("tarball"), ...options));
  expect(Object.keys(analysis.entrypoints)).toEqual(Object.keys(exports).filter((entry) => !entry.endsWith("vitest")));
  expect(analysis.problems).toEqual([]);
});

test("Node loads one copy of each class for import and require, under its own name", () => {
  project.write(
    "one-copy.cjs",
    `(async () => {
       for (const entry of ${JSON.stringify(LIBRARIES)}) {
         const imported = await import(entry);
         for (const [name, value] of Object.entries(require(entry))) {
           if (value !== imported[name] || (typeof value === "function" && value.name !== name)) console.log(name);
         }
       }
       console.log("checked");
     })();`,
  );
  expect(project.run("node", "one-copy.cjs")).toBe("checked\n");
});

test("a stack trace leads to the source", () => {
  const program =
    'try { new (require("orthoframe").Vector3D)().normalize(); } catch (error) { console.log(error.stack); }';
  const stack = project.run("node", "--enable-source-maps", "--input-type=commonjs", "-e", program);
  const [, file, line] = /normalize \(.*(packages\/core\/.*\.ts):(\d+)/.exec(stack);
  const lines = readFileSync(join(CHECKOUT, file), "utf8").split("\n");
  expect(lines.slice(line - 4, Number(line)).join()).toContain("normalize()");
});

test.each([
  ["node16", "node16"],
  ["commonjs", "node10"],
])("TypeScript compiles CommonJS that imports every entry point, with module %s", (module, resolution) => {
  const imports = LIBRARIES.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n");
  const use = `import { Robot } from "orthoframe/kinematics"; import type { ReferenceFrame } from "orthoframe";
    const root: ReferenceFrame = Robot.fromUrdf('<robot name="r"><link name="base"/></robot>').root;
    console.log(root.name);`;
  project.write(`${module}.cts`, imports + use);
  const options = ["--module", module, "--moduleResolution", resolution, "--skipLibCheck", "--esModuleInterop"];
  project.run(...TSC, ...options, `${module}.cts`);
  expect(project.run("node", `${module}.cjs`)).toBe("base\n");
});

function bundle(contents, options) {
  const stdin = { contents, resolveDir: project.folder };
  return build({ stdin, bundle: true, format: "esm", write: false, absWorkingDir: project.folder, ...options });
}

test("importing orthoframe loads no parser, reader or zod", async () => {
  const { metafile } = await bundle('export * from "orthoframe";', { metafile: true, ignoreAnnotations: true });
  const loaded = Object.keys(metafile.inputs).flatMap((file) => file.match(/node_modules\/([^/]+)/)?.[1] ?? []);
  expect(new Set(loaded)).toEqual(new Set(["orthoframe"]));
});

test("a bundle of ReferenceFrame and FramePoint3D is under 15 KB gzipped", async () => {
  const { outputFiles } = await bundle('export { FramePoint3D, ReferenceFrame } from "orthoframe";', { minify: true });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(15_000);
});

test("a browser bundle of Robot and loadRobot gives no warning", async () => {
  const program = 'export { Robot } from "orthoframe/kinematics"; export { loadRobot } from "orthoframe/descriptions";';
  const { warnings, outputFiles } = await bundle(program, { platform: "browser", logLevel: "silent" });
  expect(warnings).toEqual([]);
  expect(outputFiles[0].text).not.toMatch(/require\(.stream/);
});

test("a frame mix-up is a short compiler error that names both frames", () => {
  project.write(
    "mix-up.ts",
    `import { FramePoint3D, ReferenceFrame } from "orthoframe";
     const world = ReferenceFrame.root("world");
     new FramePoint3D(world.child("base")).distance(new FramePoint3D(world));`,
  );
  let message = "";
  try {
    project.run(...TSC, "--noEmit", "mix-up.ts");
  } catch (error) {
    message = error.message.slice(error.message.indexOf("\n")).trim();
  }
  expect(message).toMatch(/^mix-up\.ts.*FramePoint3D<"world">.*Framed<"base", Point3D>/);
  expect(message.length, message).toBeLessThan(500);
});
