// Imports point up the table of packages only, and through a package's index.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));

/** In order: a package may import those above it, but for `never`, and the third-party code in `libraries`. */
const LAYERS = {
  core: { libraries: [] },
  shapes: { libraries: ["robust-predicates"] },
  frames: { libraries: [] },
  kinematics: { libraries: ["sax", "ts-pattern"] },
  descriptions: { libraries: ["node:", "sax", "yaml", "ts-pattern", "zod", "@gltf-transform/core", "earcut"] },
  sensors: { libraries: [], never: ["kinematics", "descriptions"] },
  ros: { libraries: ["zod", "ts-pattern", "roslib"], never: ["kinematics", "descriptions"] },
  recordings: {
    libraries: [
      "node:",
      "@foxglove/",
      "@mcap/core",
      "fzstd",
      "lz4js",
      "node-sqlite3-wasm",
      "seek-bzip",
      "yaml",
      "zod",
      "ts-pattern",
      "@bufbuild/protobuf",
    ],
  },
  testing: { libraries: ["vitest", "fast-check", "ts-pattern"], never: ["recordings"] },
  viewer: { libraries: ["three", "ts-pattern"], never: ["recordings", "testing"] },
  cli: { libraries: ["node:", "commander", "roslib", "ts-pattern", "zod"], never: ["testing"] },
};

function isAllowed(name, file, specifier) {
  const { libraries, never = [] } = LAYERS[name];
  if (specifier.startsWith(".")) {
    const target = relative(join(PACKAGES, name), resolve(dirname(file), specifier));
    return !target.startsWith("..") || target === join("..", "..", "package.json");
  }
  if (!specifier.startsWith("@orthoframe/")) return libraries.some((library) => specifier.startsWith(library));
  const names = Object.keys(LAYERS);
  const imported = specifier.slice("@orthoframe/".length);
  return names.slice(0, names.indexOf(name)).includes(imported) && !never.includes(imported);
}

function sourcesOf(name) {
  return ["src", "page"]
    .map((folder) => join(PACKAGES, name, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".ts") && !/\.(test|generated)\.ts$/.test(file));
}

const folders = readdirSync(PACKAGES, { withFileTypes: true }).filter((entry) => entry.isDirectory());

test.each(folders.map(({ name }) => name))("%s imports only what stands above it", (name) => {
  expect(Object.keys(LAYERS)).toContain(name);
  const refused = sourcesOf(name).flatMap((file) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => !isAllowed(name, file, fileName))
      .map(({ fileName }) => `${relative(PACKAGES, file)} imports ${fileName}`),
  );
  expect(refused).toEqual([]);
});

test.each([
  ["core", "@orthoframe/frames"],
  ["frames", "@orthoframe/core/src/value/json"],
  ["frames", "../../core/src/index"],
  ["frames", "zod"],
  ["ros", "@orthoframe/kinematics"],
  ["kinematics", "node:fs"],
])("%s may not import %s", (name, specifier) => {
  expect(isAllowed(name, join(PACKAGES, name, "src/index.ts"), specifier)).toBe(false);
});
