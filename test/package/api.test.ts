// Compares the built declarations with the reports in api/. After adding to the API: `pnpm test:package api --update`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reportApi } from "./api-report";
import { CHECKOUT } from "./install";

const { exports } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const entryPoints = Object.keys(exports).filter((entry) => !entry.endsWith(".json"));
const reports = reportApi(
  new Map(entryPoints.map((entry) => [entry, join(CHECKOUT, exports[entry].require?.types ?? exports[entry].types)])),
);

test.each(entryPoints)("the API report of %s is up to date", async (entry) => {
  const name = join("orthoframe", entry).replaceAll("/", "-");
  await expect(reports.get(entry)).toMatchFileSnapshot(join(CHECKOUT, `api/${name}.txt`));
});
