import { existsSync } from "node:fs";
import { defineConfig } from "tsup";

const libraries = Object.fromEntries(
  Object.entries({
    index: "packages/index.ts",
    core: "packages/core/src/public.ts",
    shapes: "packages/shapes/src/public.ts",
    frames: "packages/frames/src/public.ts",
    kinematics: "packages/kinematics/src/public.ts",
    ros: "packages/ros/src/public.ts",
    recordings: "packages/recordings/src/public.ts",
    testing: "packages/testing/src/public.ts",
    "testing/vitest": "packages/testing/src/vitest.ts",
    "testing/fast-check": "packages/testing/src/fast-check.ts",
    viewer: "packages/viewer/src/public.ts",
  }).filter(([, path]) => existsSync(path)),
);

export default defineConfig({
  entry: { ...libraries, ...(existsSync("packages/cli/src/main.ts") && { cli: "packages/cli/src/main.ts" }) },
  format: "esm",
  target: "es2022",
  // Shared chunks keep one copy of each class across entry points.
  splitting: true,
  clean: true,
});
