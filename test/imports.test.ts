// Imports point up the table of packages only, and through a package's index. Each package declares them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));

/** In order: a package may import those above it, but for the ones listed. */
const LAYERS = {
  core: [],
  shapes: [],
  frames: [],
  kinematics: [],
  descriptions: [],
  sensors: ["kinematics", "descriptions"],
  ros: ["kinematics", "descriptions"],
  recordings: [],
  testing: ["recordings"],
  viewer: ["recordings", "testing"],
  cli: ["testing"],
};

/** The others run in a browser too. */
const NODE_ONLY = ["recordings", "cli"];

const manifestOf = (folder) => JSON.parse(readFileSync(join(PACKAGES, folder, "package.json"), "utf8"));

const libraryOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

function declaredBy(folder) {
  const { dependencies, devDependencies, peerDependencies } = manifestOf(folder);
  return { ...devDependencies, ...dependencies, ...peerDependencies };
}

function isAllowed(name, file, specifier) {
  if (specifier.startsWith(".")) {
    const target = relative(join(PACKAGES, name), resolve(dirname(file), specifier));
    return !target.startsWith("..") || target === join("..", "..", "package.json");
  }
  if (specifier.startsWith("node:")) return NODE_ONLY.includes(name);
  if (!specifier.startsWith("@orthoframe/")) return libraryOf(specifier) in declaredBy(name);
  const names = Object.keys(LAYERS);
  const imported = specifier.slice("@orthoframe/".length);
  return names.slice(0, names.indexOf(name)).includes(imported) && !LAYERS[name].includes(imported);
}

function sourcesOf(name) {
  return ["src", "page"]
    .map((folder) => join(PACKAGES, name, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".ts") && !/\.(test|generated)\.ts$/.test(file));
}

const folders = readdirSync(PACKAGES, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.each(folders.map(({ name }) => name))("%s", (name) => {
  const imports = sourcesOf(name).flatMap((file) =>
    ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName }) => [file, fileName]),
  );

  test("imports only what stands above it", () => {
    expect(Object.keys(LAYERS)).toContain(name);
    expect(imports.filter(([file, specifier]) => !isAllowed(name, file, specifier))).toEqual([]);
  });

  // The root has the versions that users get, since npm cannot install a workspace's packages from a git URL.
  test("declares exactly what it imports, at the root's versions", () => {
    const root = declaredBy("..");
    const libraries = imports.flatMap(([, specifier]) => (/^(\.|node:)/.test(specifier) ? [] : libraryOf(specifier)));
    const versionOf = (library) => (library.startsWith("@orthoframe/") ? "workspace:*" : root[library]);
    expect(declaredBy(name)).toEqual(Object.fromEntries(libraries.map((library) => [library, versionOf(library)])));
  });
});

test("the root installs nothing that no package declares", () => {
  const declared = folders.flatMap(({ name }) => Object.keys(declaredBy(name)));
  expect(declared).toEqual(expect.arrayContaining(Object.keys(manifestOf("..").dependencies)));
});

test("the benchmarks import nothing from the tests", () => {
  const bench = join(PACKAGES, "../bench");
  const files = readdirSync(bench, { recursive: true }).filter((file) => file.endsWith(".ts"));
  expect(files.filter((file) => /\.\.\/test\//.test(readFileSync(join(bench, file), "utf8")))).toEqual([]);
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
