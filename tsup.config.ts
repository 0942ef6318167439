import { defineConfig } from "tsup";

const libraries = ["core", "shapes", "frames", "kinematics", "ros", "recordings", "testing", "viewer"];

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
});
