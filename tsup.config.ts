import { readFile } from "node:fs/promises";
import { defineConfig } from "tsup";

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

/** TSDoc is in the declarations. In the code it slows the import: its Greek letters double the size of the text. */
function withoutTsDoc(source: string): string {
  return source.replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "");
}

export default defineConfig({
  entry: {
    index: "packages/index.ts",
    ...Object.fromEntries(libraries.map((name) => [name, `packages/${name}/src/public.ts`])),
    "testing/vitest": "packages/testing/src/vitest.ts",
    "testing/fast-check": "packages/testing/src/fast-check.ts",
    cli: "packages/cli/src/main.ts",
  },
  format: "esm",
  target: "es2022",
  // Shared chunks keep one copy of each class across entry points.
  splitting: true,
  clean: true,
  // Its six files would add a tenth to the time of importing the package.
  noExternal: ["robust-predicates", "earcut"],
  esbuildPlugins: [
    {
      name: "without-tsdoc",
      setup: (build) =>
        build.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
          contents: withoutTsDoc(await readFile(path, "utf8")),
          loader: "ts",
        })),
    },
  ],
});
