// The example arm over HTTP: from a page, with the built package bundled as a user would, and from Node.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { fetchReader, loadRobot } from "@orthoframe/descriptions";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const PROGRAM = `
import { expandXacro, loadRobot, readMesh } from "orthoframe/descriptions";

window.run = async () => {
  const robot = await loadRobot("my robots/demo_arm/urdf/arm.urdf.xacro", { srdf: "/my robots/demo_arm/srdf/arm.srdf" });
  const stray = await loadRobot("stray.urdf", { packages: ["my robots"] });
  return {
    links: JSON.stringify(robot.links),
    warnings: robot.warnings,
    states: robot.stateNames,
    text: await expandXacro("my robots/demo_arm/urdf/arm.urdf.xacro", { args: { upper_arm_length: 0.77 } }),
    triangles: [(await readMesh("my robots/demo_arm/meshes/base.stl")).triangleCount, stray.links[0].visuals[0].mesh.triangleCount],
    strayWarnings: stray.warnings,
  };
};`;

const visual = (file) => `<visual><geometry><mesh filename="${file}"/></geometry></visual>`;
const PAGES = {
  "/": '<!doctype html><link rel="icon" href="data:,">',
  "/stray.urdf": `<robot name="r"><link name="a">${["package://demo_arm/meshes/base.stl", "none.stl", "locked.stl"].map(visual).join("")}</link></robot>`,
};
const examples = new URL("../../examples/", import.meta.url);
const server = createServer(async ({ url }, response) => {
  const path = /^\/my%20robots\/(demo_arm\/.*)/.exec(url)?.[1];
  const body = PAGES[url] ?? (path && (await readFile(new URL(path, examples)).catch(() => undefined)));
  response.writeHead(body ? 200 : url === "/locked.stl" ? 403 : 404).end(body);
});
const origin = () => `http://127.0.0.1:${server.address().port}`;
const linksOnDisk = async () =>
  JSON.stringify((await loadRobot(new URL("demo_arm/urdf/arm.urdf.xacro", examples))).links);
beforeAll(() => new Promise((listening) => server.listen(0, "127.0.0.1", listening)));
afterAll(() => server.close().closeAllConnections());

test("a page loads xacro, YAML, meshes and an SRDF by fetching them", async () => {
  const stdin = { contents: PROGRAM, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const bundle = await build({
    stdin,
    bundle: true,
    platform: "browser",
    write: false,
    tsconfigRaw: {},
    logLevel: "silent",
  });
  // esbuild remarks on chunks without side effects only outside node_modules, where users do not have them.
  expect(bundle.warnings.filter(({ id }) => id !== "ignored-bare-import")).toEqual([]);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(origin());
  await page.evaluate(bundle.outputFiles[0].text);
  expect(await page.evaluate(() => window.run())).toEqual({
    links: await linksOnDisk(),
    warnings: [],
    states: ["home", "ready"],
    text: expect.stringContaining('xyz="0 0 0.77"'),
    triangles: [448, 448],
    strayWarnings: [expect.stringMatching(/no file ".*none.stl"/), expect.stringMatching(/locked.stl.*403/)],
  });
}, 120_000);

test("Node fetches when it is given that reader, and only then", async () => {
  const url = `${origin()}/my robots/demo_arm/urdf/arm.urdf.xacro`;
  expect(JSON.stringify((await loadRobot(url, { reader: fetchReader() })).links)).toBe(await linksOnDisk());
  await expect(loadRobot(url)).rejects.toThrow("fetchReader()");
});
