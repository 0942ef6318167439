import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { licencesOf, withoutNodeStream } from "./scripts/bundling";

const libraries = [
  "core",
  "shapes",
  "frames",
  "kinematics",
  "descriptions",
  "sensors",
  "ros",
  "recordings",
  "testing",
  "viewer",
];

const entry = {
  index: "packages/index.ts",
  ...Object.fromEntries(libraries.map((name) => [name, `packages/${name}/src/public.ts`])),
  "testing/fast-check": "packages/testing/src/fast-check.ts",
};

/** TSDoc is in the declarations. In the code it slows the import: its Greek letters double the size of the text. */
const withoutTsDoc: Plugin = {
  name: "without-tsdoc",
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^ *\/\*\*[\s\S]*?\*\/$/gm, (doc) => doc.replace(/.+/g, "")),
      loader: "ts",
    })),
};

/** Keeps the text of only our own sources in the source maps. The viewer's page alone is a megabyte. */
async function trimSourceMaps(): Promise<void> {
  for (const name of readdirSync("dist").filter((file) => file.endsWith(".map"))) {
    const map: { sources: string[]; sourcesContent: (string | null)[] } = JSON.parse(
      readFileSync(`dist/${name}`, "utf8"),
    );
    map.sourcesContent = map.sourcesContent.map((text, i) =>
      /(?<!generated)\.ts$/.test(map.sources[i]) && !map.sources[i].includes("node_modules") ? text : null,
    );
    writeFileSync(`dist/${name}`, JSON.stringify(map));
  }
}

const writeLicences: Plugin = {
  name: "write-licences",
  setup: (build) =>
    build.onEnd(({ metafile }) => {
      mkdirSync("dist", { recursive: true });
      if (metafile) writeFileSync("dist/LICENSES.txt", licencesOf(metafile));
    }),
};

/**
 * esbuild calls a class that mentions itself `_Name`. Its `keepNames` would mend that, but keeps unused classes in
 * users' bundles. A space in place of the underscore leaves the source map true.
 */
const trueClassNames: NonNullable<Options["plugins"]>[number] = {
  name: "true-class-names",
  renderChunk(code) {
    const names = new Set(Array.from(code.matchAll(/\b(\w+) = class _\1\b/g), ([, name]) => name));
    return { code: code.replace(/\b_(\w+)/g, (whole, name) => (names.has(name) ? ` ${name}` : whole)) };
  },
};

/** esbuild imports some chunks only for their side effects. Ours have none, and users' bundlers warn of such imports. */
const withoutBareImports: NonNullable<Options["plugins"]>[number] = {
  name: "without-bare-imports",
  renderChunk: (code) => ({ code: code.replace(/^import "\.{1,2}\/chunk-\w+\.js";$/gm, "") }),
};

// Libraries that are among the root's `devDependencies` are bundled: we use a small part of each.
export default defineConfig(({ format = "esm" }) => {
  // Node loads the ES modules for `require` too. CommonJS is for loaders that cannot, such as Jest's.
  const isMain = String(format) === "esm";
  return {
    entry: isMain
      ? { ...entry, "testing/vitest": "packages/testing/src/vitest.ts", cli: "packages/cli/src/main.ts" }
      : entry,
    format,
    target: "es2022",
    // Shared chunks keep one copy of each class across entry points.
    splitting: true,
    clean: isMain,
    sourcemap: isMain,
    removeNodeProtocol: false,
    esbuildPlugins: [withoutNodeStream, withoutTsDoc, ...(isMain ? [writeLicences] : [])],
    plugins: [trueClassNames, withoutBareImports],
    onSuccess: isMain ? trimSourceMaps : undefined,
  };
});
