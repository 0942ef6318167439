// What the tarball holds: sound metadata, a light main entry point, and types that give readable errors.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, inject, test } from "vitest";
import { CHECKOUT, projectWith, run, TSC } from "./install";

const { exports } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));

let project;
beforeAll(() => {
  project = projectWith(inject("tarball"));
  return project.remove;
});

test("publint finds nothing", () => {
  expect(run(CHECKOUT, "node_modules/.bin/publint", "run", "--strict", inject("tarball"))).toContain("All good!");
});

test("arethetypeswrong finds nothing for an ESM package", () => {
  const options = ["--profile", "esm-only", "--no-definitely-typed", "--format", "json"];
  const { analysis } = JSON.parse(run(CHECKOUT, "node_modules/.bin/attw", inject("tarball"), ...options));
  expect(Object.keys(analysis.entrypoints)).toEqual(Object.keys(exports));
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
