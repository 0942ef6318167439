import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@orthoframe\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    testTimeout: 60_000,
    maxWorkers: "100%",
    coverage: {
      include: ["packages/*/src/**/*.ts"],
      exclude: ["**/*.generated.ts"],
      reporter: ["text", "html"],
      skipFull: true,
    },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          setupFiles: "packages/testing/src/vitest.ts",
          include: ["packages/**/*.test.ts", "test/**/*.test.ts"],
          exclude: ["**/node_modules/**", "test/{conformance,package,browser}/**"],
        },
      },
      { extends: true, test: { name: "conformance", include: ["test/conformance/*.test.ts"] } },
      { extends: true, test: { name: "browser", include: ["test/browser/*.test.ts"], hookTimeout: 120_000 } },
      {
        extends: true,
        test: {
          name: "package",
          include: ["test/package/*.test.ts"],
          globalSetup: "test/package/pack-once.ts",
          hookTimeout: 400_000,
          testTimeout: 400_000,
        },
      },
    ],
  },
});
