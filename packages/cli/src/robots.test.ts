// The commands on robots as their makers ship them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectFailure, json, near, orthoframe, viewed } from "../../../test/support/command";
import {
  hasSharedData,
  makersRobot,
  manifest,
  scratchFolders,
  triangleStl,
  xacro,
} from "../../../test/support/descriptions";

const folderWith = scratchFolders();
const shape = (role, geometry) => `<${role}><geometry>${geometry}</geometry></${role}>`;
const mesh = (name, role = "visual") => shape(role, `<mesh filename="${name}"/>`);
const hinge = (parent, child, more = "", limits = 'lower="-1" upper="1"') =>
  `<joint name="${child}_joint" type="revolute"><parent link="${parent}"/><child link="${child}"/>${more}
   <limit ${limits} effort="1" velocity="1"/></joint>`;
const urdfIn = (body, files = {}) =>
  join(folderWith({ "r.urdf": `<robot name="r">${body}</robot>`, ...files }), "r.urdf");

describe("a xacro file", () => {
  const folder = folderWith({
    "own/deep/arm.xacro": xacro(`<xacro:include filename="$(find parts)/base.xacro"/><link name="tip"/>
      ${hinge("base", "tip", '<origin xyz="$(arg reach) 0 0"/>', 'lower="1" upper="2"')}`),
    "far/away/package.xml": manifest("parts"),
    "far/away/base.xacro": xacro(`<link name="base">${mesh("package://parts/base.stl")}</link>`),
    "far/away/base.stl": triangleStl(),
  });
  const [arm, far] = [join(folder, "own/deep/arm.xacro"), join(folder, "far")];
  const flags = ["--arg", "reach=0.5", "--package", far];

  it("is taken by every command, with its args and packages", async () => {
    expect(await orthoframe("tree", arm, ...flags)).toEqual({
      code: 0,
      out: "base\n└─ tip  (tip_joint, revolute)\n",
      err: "",
    });
    const named = ["--arg", "reach:=1", "--arg", "reach:=2", "--package", `parts=${far}/away`];
    expect((await json("echo", arm, "base", "tip", ...named)).translation).toEqual(near([2, 0, 0]));
    expect(await json("check", arm, ...flags)).toEqual({ errors: 0, warnings: 0, findings: [] });
  });

  it("is viewed with its meshes, and its joints within their limits unless they are given", async () => {
    const page = await viewed(join(folder, "page.html"), arm, ...flags);
    expect(page).toMatchObject({ meshes: [{ size: [1, 1, 1] }], robots: [{ sliders: [{ value: 1.5 }] }], notes: [] });
    const posed = await viewed(join(folder, "page.html"), arm, ...flags, "--joint", "tip_joint=3");
    expect(posed.robots[0].sliders).toMatchObject([{ value: 3, min: 1, max: 3 }]);
  });

  it("expands to a URDF, on the terminal or in a file", async () => {
    const output = join(folder, "out.urdf");
    const { out } = await orthoframe("expand", arm, ...flags);
    expect(out).toContain('xyz="0.5 0 0"');
    await orthoframe("expand", arm, ...flags, "-o", output);
    expect(readFileSync(output, "utf8")).toBe(out);
    expect(await json("tree", output)).toEqual(await json("tree", arm, ...flags));
  });

  it("expands to the same XML without driving the terminal", async () => {
    const { out } = await orthoframe("expand", urdfIn('<link name="é\x9b\u202e"/>'));
    expect(out).toContain('"é&#155;&#8238;"');
  });

  it("names the flag that is missing", async () => {
    expect((await orthoframe("tree", arm, "--package", far)).err).toContain("--arg");
    expect((await orthoframe("expand", arm, "--arg", "reach=1")).err).toContain("--package");
    await expectFailure(["tree", arm, "--arg", "reach"], "NAME=VALUE", 2);
    await expectFailure(["tree", arm, ...flags, "--robot", arm], "--robot does not apply to a URDF");
  });

  it("is never overwritten, nor is a file that it reads", async () => {
    await expectFailure(["expand", arm, ...flags, "-o", arm], "is the input");
    await expectFailure(["expand", arm, ...flags, "-o", join(far, "away/base.xacro")], "is the input");
    await expectFailure(["view", arm, ...flags, "-o", join(far, "away/base.stl")], "is the input");
  });
});

describe("check", () => {
  const findingsOf = async (...argv) =>
    (await json("check", ...argv)).findings.map(({ code, frames }) => [code, ...frames]);

  it("finds meshes that are missing, broken or in millimetres", async () => {
    const links = { a: "gone.stl", b: "gone.stl", c: "pointer.stl", d: "mm.stl", e: "good.stl" };
    const body = Object.entries(links).map(
      ([name, file]) => `<link name="${name}">${mesh(file)}</link>${name === "a" ? "" : hinge("a", name)}`,
    );
    const files = { "pointer.stl": "version https://git-lfs", "mm.stl": triangleStl(80), "good.stl": triangleStl(3) };
    const path = urdfIn(body.join(""), files);
    expect(await findingsOf(path)).toEqual([
      ["missingMesh", "a", "b"],
      ["brokenMesh", "c"],
      ["hugeMesh", "d"],
    ]);
    expect(await orthoframe("tree", path)).toMatchObject({ code: 0, err: "" });
  });

  it.each([
    ["a ball", 1, [1, 1, 1, 0, 0, 0], false],
    ["a plate, rounded", 1, [0.0833, 0.0833, 0.1667, 0, 0, 0], false],
    ["a rod along (1, 1, 1)", 1, [2, 2, 2, -1, -1, -1], false],
    ["a point", 1, [0, 0, 0, 0, 0, 0], false],
    ["that rod with its signs lost", 1, [2, 2, 2, 1, 1, 1], true],
    ["a moment larger than the others", 1, [1, 1, 2.1, 0, 0, 0], true],
    ["negative moments", 1, [-1, -1, -1, 0, 0, 0], true],
    ["the same number everywhere", 1, [1e-9, 1e-9, 1e-9, 1e-9, 1e-9, 1e-9], true],
    ["no mass", 0, [1, 1, 1, 0, 0, 0], true],
  ])("judges the inertia of %s", async (_, mass, entries, isImpossible) => {
    const inertia = ["ixx", "iyy", "izz", "ixy", "ixz", "iyz"].map((name, i) => `${name}="${entries[i]}"`).join(" ");
    const path = urdfIn(`<link name="a"><inertial><mass value="${mass}"/><inertia ${inertia}/></inertial></link>`);
    expect(await findingsOf(path)).toEqual(isImpossible ? [["impossibleInertia", "a"]] : []);
  });

  it("names the pairs that always touch, unless the SRDF disables them", async () => {
    const links = ["a", "b", "c"].map(
      (name) =>
        `<link name="${name}">${mesh("t.stl", "collision")}${shape("collision", '<sphere radius="0.1"/>')}</link>`,
    );
    const srdf = '<robot name="r"><disable_collisions link1="c" link2="a"/></robot>';
    const path = urdfIn(links.join("") + hinge("a", "b") + hinge("b", "c"), { "t.stl": triangleStl(), "r.srdf": srdf });
    expect(await findingsOf(path)).toEqual([["alwaysTouching", "a", "c"]]);
    expect(await findingsOf(path, "--srdf", path.replace(/urdf$/, "srdf"))).toEqual([]);
  });
});

it.skipIf(!hasSharedData)(
  "the UR5's page is under 5 MB, with every mesh whole",
  async () => {
    const output = join(folderWith({ keep: "" }), "ur5.html");
    const page = await viewed(output, makersRobot("ur5").file, "--arg", "name=ur", "--arg", "ur_type=ur5");
    expect([page.notes, page.err, page.meshes.length]).toEqual([[], "", 14]);
    expect(page.bytes).toBeLessThan(5e6);
  },
  60_000,
);
