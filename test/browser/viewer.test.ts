import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FramePoint3D, FrameSolid3D, ReferenceFrame, TransformBuffer } from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { Sphere3D } from "@orthoframe/shapes";
import { Scene } from "@orthoframe/viewer";
import { expect, test } from "vitest";
import { scratchFolders, triangleStl } from "../support/descriptions";
import { seeded } from "../support/draw";
import { drive, mcapBytes, scan, scratchFiles, tf, tfStatic } from "../support/recordings";
import { useBrowser } from "./browser";

const ARM = fileURLToPath(new URL("../../examples/arm.urdf", import.meta.url));
const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const cases = Object.assign(
  {},
  ...Object.values(import.meta.glob("../frames/cases/*.ts", { eager: true })).map((module) => module.cases),
);

const file = scratchFiles();
const folderWith = scratchFolders();
const open = useBrowser();
const openWithoutWebGL = useBrowser("--disable-3d-apis");
const pageOf = (scene) => file(scene.toHTML(), "page.html");
const near = (...numbers) => numbers.map((value) => expect.closeTo(value, 5));
const shifted = (x) => new RigidBodyTransform(new Quaternion(), new Vector3D(x, 0, 0));

function view(input, ...options) {
  const output = file("", "page.html");
  execFileSync(process.execPath, [COMMAND, "view", input, "-o", output, ...options]);
  return output;
}

/** Returns the numbers of one row of the read-out. */
async function readOut(page, row = "xyz m") {
  const text = await page.locator("#readout").textContent();
  return (
    text
      .split("\n")
      .find((line) => line.startsWith(row))
      ?.slice(row.length)
      .trim()
      .split(/ +/)
      .map(Number) ?? text
  );
}

async function choose(page, source, target) {
  await page.locator("#source").selectOption({ label: source });
  await page.locator("#target").selectOption({ label: target });
}

const labelsOf = (page) => page.locator("#labels span").allTextContents();
const placeOf = (page, label) =>
  page.locator("#labels span", { hasText: label }).evaluate((span) => span.style.transform);

/** Counts the pixels of the next picture that are clearly of one colour: 0 for red, 1 for green. */
const countPixels = (page, channel) =>
  page.evaluate(async (channel) => {
    document.getElementById("follow").dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    const canvas = document.getElementById("canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === 0 && data[at + channel] > data[at + 1 - channel] + 15).length;
  }, channel);

test("a mesh is drawn in its colour, and the switches choose what is drawn", async () => {
  const geometry = '<geometry><mesh filename="t.stl"/></geometry>';
  const urdf = `<robot name="r"><link name="a"><collision>${geometry}</collision>
    <visual>${geometry}<material name="m"><color rgba="1 0 0 1"/></material></visual></link></robot>`;
  const page = await open(view(`${folderWith({ "r.urdf": urdf, "t.stl": triangleStl() })}/r.urdf`));
  await page.locator("#axes-size").fill("0");
  const area = await countPixels(page, 0);
  expect(area).toBeGreaterThan(5000);
  await page.getByLabel("Visual").uncheck();
  expect(await countPixels(page, 0)).toBe(0);
  await page.getByLabel("Collision").check();
  // The grid shows through the translucent layers.
  expect(await countPixels(page, 0)).toBeGreaterThan(0.8 * area);
  await page.getByLabel("Collision").uncheck();
  await page.getByLabel("Hull").check();
  expect(await countPixels(page, 1)).toBeGreaterThan(0.8 * area);
});

test("the nearest pairs and their gaps follow the sliders", async () => {
  const ball = (name) =>
    `<link name="${name}"><collision><geometry><sphere radius="0.1"/></geometry></collision></link>`;
  const slide = (parent, child) =>
    `${ball(child)}<joint name="to_${child}" type="prismatic"><parent link="${parent}"/><child link="${child}"/>
     <origin xyz="0.5 0 0"/><limit lower="-1" upper="1" effort="1" velocity="1"/></joint>`;
  const robot = Robot.fromUrdf(`<robot name="r">${ball("a")}${slide("a", "b")}${slide("b", "c")}</robot>`);
  const post = new FrameSolid3D(robot.root.child("room", shifted(1)), new Sphere3D(0.2, new Point3D(1, 0, 0)));
  const page = await open(pageOf(new Scene().add(robot).add(post, { label: "post" })));
  const gaps = () => page.locator("#gaps li").allTextContents();
  await page.getByLabel("Clearance").check();
  expect(await gaps()).toEqual(["800.0 mm gap between a and c", "700.0 mm gap between c and post"]);
  await page.getByLabel("to_c in m").fill("0.75");
  expect(await gaps()).toEqual(["1550.0 mm gap between a and c", "50.0 mm overlap between c and post"]);
  await expect.poll(() => labelsOf(page)).toContain("50.0 mm overlap");
  await page.getByLabel("Clearance").uncheck();
  expect(await gaps()).toEqual([]);
});

test("a scan appears at its own stamp", async () => {
  const scans = [scan("laser", 10.5, [1]), scan("laser", 11, [1, 1, 1, 1])];
  const page = await open(view(file(await mcapBytes([...drive(), ...scans]))));
  await page.locator("#axes-size").fill("0");
  await page.locator("#trail").selectOption({ label: "no frame" });
  await page.getByLabel("Show base").uncheck();
  await page.getByLabel("Keep earlier scans").uncheck();
  const counts = [];
  for (const time of ["0.4", "0.9", "1"]) {
    await page.locator("#time").fill(time);
    counts.push(await countPixels(page, 0));
  }
  expect(counts.map((count) => Math.round(count / counts[1]))).toEqual([0, 1, 4]);
});

test("a joint moves the arm, and the read-out follows", async () => {
  const page = await open(view(ARM, "--joint", "elbow_pitch=0"));
  await choose(page, "flange", "base");
  expect(await readOut(page)).toEqual(near(0.088, 0, 0.926));
  await page.getByLabel("shoulder_pitch in rad").fill(String(Math.PI / 2));
  expect(await readOut(page)).toEqual(near(0.593, 0, 0.245));
  await page.getByRole("slider", { name: "shoulder_yaw" }).press("End");
  expect(await readOut(page)).toEqual(near(0.593 * Math.cos(2.8973), 0.593 * Math.sin(2.8973), 0.245));
  await choose(page, "base", "shoulder");
  expect(await readOut(page, "rpy rad")).toEqual(near(0, 0, -2.8973));
});

test("mimics and slides follow their slider", async () => {
  const joint = (name, parent, child, rest) =>
    `<link name="${child}"/><joint name="${name}" type="prismatic"><parent link="${parent}"/><child link="${child}"/>
     <limit lower="0" upper="1" effort="1" velocity="1"/>${rest}</joint>`;
  const follower = joint("second", "b", "c", '<axis xyz="0 1 0"/><mimic joint="first" multiplier="-2" offset="0.1"/>');
  const robot = Robot.fromUrdf(`<robot name="r"><link name="a"/>${joint("first", "a", "b", "")}${follower}</robot>`);
  const page = await open(pageOf(new Scene().add(robot)));
  await page.getByLabel("first in m").fill("0.3");
  expect(await readOut(page)).toEqual(near(0.3, -0.5, 0));
});

test("the time slider and play move a recording", async () => {
  const moves = [
    tf("odom", "base", 100),
    tf("odom", "base", 102, { t: [2, 0, 0], q: [0, 0, Math.SQRT1_2, Math.SQRT1_2] }),
  ];
  const bytes = await mcapBytes([tfStatic("base", "laser", { t: [1, 0, 0] }), ...moves]);
  const page = await open(view(file(bytes), "--trail", "laser"));
  expect(await page.locator("#trail option:checked").textContent()).toBe("laser");
  expect(await readOut(page)).toEqual(near(1, 0, 0));
  await page.locator("#time").fill("1");
  expect(await readOut(page)).toEqual(near(1 + Math.SQRT1_2, Math.SQRT1_2, 0));
  expect(await page.locator("#clock").textContent()).toBe("+1.000 s, at 101 s");
  await page.locator("#play").press("Enter");
  await expect.poll(() => readOut(page), { timeout: 20_000 }).toEqual(near(2, 1, 0));
  expect(await page.locator("#play").textContent()).toBe("Play");
});

test("a frame changes parent, and has no pose outside its samples", async () => {
  const buffer = new TransformBuffer().insertStatic("world", "table", shifted(10));
  for (const seconds of [0n, 4n]) buffer.insert("world", "hand", shifted(20), seconds * 1_000_000_000n);
  buffer.insert("table", "cup", shifted(1), 1_000_000_000n).insert("hand", "cup", shifted(2), 2_000_000_000n);
  const page = await open(pageOf(new Scene().add(buffer)));
  await choose(page, "cup", "world");
  for (const [time, pose] of [
    ["1.5", near(11, 0, 0)],
    ["2", near(22, 0, 0)],
    ["3", expect.stringContaining("No pose")],
  ]) {
    await page.locator("#time").fill(time);
    expect(await readOut(page)).toEqual(pose);
  }
});

test("the tree searches, hides and shows, and the keyboard steers the view", async () => {
  const page = await open(view(ARM));
  await expect.poll(() => labelsOf(page)).toContain("elbow");
  await page.locator("#search").fill("ELB");
  expect(await page.locator("#tree li:visible").allTextContents()).toEqual(["elbow"]);
  await page.locator("#hide").click();
  await expect.poll(() => labelsOf(page)).not.toContain("elbow");
  await page.getByLabel("Show elbow").press("Space");
  await expect.poll(() => labelsOf(page)).toContain("elbow");
  for (const key of ["ArrowUp", "-", "Shift+ArrowLeft", "f"]) {
    const before = await placeOf(page, "base");
    await page.locator("#canvas").press(key);
    await expect.poll(() => placeOf(page, "base")).not.toBe(before);
  }
});

test("names show as text", async () => {
  const name = "</script><b>x</b><!--<script>";
  const frame = ReferenceFrame.root(name);
  const page = await open(
    pageOf(new Scene({ title: `</title>${name}` }).add(new FramePoint3D(frame, 1), { label: `${name}!` })),
  );
  await expect.poll(() => labelsOf(page)).toEqual([name, `${name}!`]);
  expect([await page.title(), await page.locator("#tree").textContent()]).toEqual([`</title>${name}`, name]);
  expect(await page.locator("aside b, #labels b").count()).toBe(0);
});

test("draws every framed value that has a picture", async () => {
  const frame = ReferenceFrame.root("world");
  const scene = new Scene();
  const refused = Object.entries(cases).filter(([name, { make }]) => {
    try {
      return !scene.add(make(frame, seeded(1)), { label: name });
    } catch {
      return true;
    }
  });
  const undrawable = ["Covariance6D", "Matrix3D", "Transform", "Twist", "Vector4D", "Wrench"];
  expect(refused.map(([name]) => name).sort()).toEqual(undrawable.map((name) => `Frame${name}`));
  const page = await open(pageOf(scene));
  await expect.poll(() => labelsOf(page)).toContainEqual(expect.stringMatching(/^Frame/));
});

test("an empty scene opens", async () => {
  expect(await (await open(pageOf(new Scene()))).locator("#no-webgl").isVisible()).toBe(false);
});

test("without WebGL it says so, and the read-out still works", async () => {
  const page = await openWithoutWebGL(view(ARM, "--joint", "shoulder_yaw=1"));
  expect(await page.getByRole("alert").textContent()).toContain("no WebGL");
  await choose(page, "shoulder", "base");
  expect(await readOut(page, "rpy rad")).toEqual(near(0, 0, 1));
});
