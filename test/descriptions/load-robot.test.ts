import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { GeometryError } from "@orthoframe/core";
import { loadConfinedRobot, loadRobot, loadRobotWithFaults, readMesh } from "@orthoframe/descriptions";
import { Robot, UrdfError } from "@orthoframe/kinematics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { manifest, memoryReader, scratchFolders, triangleStl, xacro } from "../support/descriptions";
import { joint, link, urdf } from "../support/urdf";

const folderOf = scratchFolders();
const ARM = fileURLToPath(new URL("../../examples/demo_arm", import.meta.url));
const shape = (filename, scale = "1 1 1", role = "collision") =>
  `<${role}><geometry><mesh filename="${filename}" scale="${scale}"/></geometry></${role}>`;
const withMeshes = (...filenames) => urdf(link("a", filenames.map((filename) => shape(filename)).join("")));
const sizesOf = (robot) => robot.links[0].collisions.map(({ mesh }) => mesh?.boundingBox().max.x ?? null);
const pkg = (folder, name, size) => ({
  [`${folder}/package.xml`]: manifest(name),
  [`${folder}/m.stl`]: triangleStl(size),
});

test("the example arm loads whole, with no options but its SRDF", async () => {
  const robot = await loadRobot(join(ARM, "urdf/arm.urdf.xacro"), { srdf: pathToFileURL(join(ARM, "srdf/arm.srdf")) });
  expect(robot.warnings).toEqual([]);
  expect(robot.group("arm").jointNames).toEqual(robot.jointNames);
  expect(robot.joint("elbow").limits.upper).toBeCloseTo((150 * Math.PI) / 180, 14);
  const { x, z } = robot.frame("tool0").transformTo(robot.root).value.translation;
  expect([x, z]).toEqual([expect.closeTo(0.34 + 0.046 + 0.048, 12), expect.closeTo(0.3653, 12)]);
  expect(robot.links[0].collisions[0].mesh.boundingBox().max.z).toBeCloseTo(0.07, 12);
  expect(robot.links[1].visuals[0].meshColors).toHaveLength(3);
  expect(robot.state("ready").elbow).toBe(0.5);
  expect(robot.disabledPairs).toHaveLength(7);
});

describe("a description", () => {
  const load = (text, options = {}) => loadRobot("r.urdf", { reader: memoryReader({ "r.urdf": text }), ...options });

  test("is xacro by its content, in any encoding", async () => {
    const bytes = Buffer.from(`\ufeff${xacro('\r\n<link name="$(arg n)é"/>')}`, "utf16le");
    expect((await load(bytes, { args: { n: 1 } })).linkNames).toEqual(["1é"]);
  });

  test("that is plain loads as Robot.fromUrdf loads it", async () => {
    const text = urdf("<!-- <xacro:old/> -- -->", joint("j", "revolute", "a", "b", '<mimic joint="none"/>'));
    expect((await load(text)).warnings).toEqual(Robot.fromUrdf(text).warnings);
  });

  test("with a leftover substitution and no xacro loads, with a warning", async () => {
    const robot = await load(urdf('<link name="a"/><gazebo><file>$(find sim)/a.yaml</file></gazebo>'));
    expect(robot.warnings).toEqual([expect.stringMatching(/read unexpanded.*"sim"/)]);
  });

  test("has its faults named by the lines of the xacro", async () => {
    const text = xacro('<xacro:macro name="m">\n\n\n\n\n\n<link name="a"/></xacro:macro>\n<link name="a"/><xacro:m/>');
    const error = await load(text).catch((error) => error);
    expect(error).toBeInstanceOf(UrdfError);
    expect(error).toMatchObject({ line: 7, message: expect.stringMatching(/^\/r.urdf:7: .* on \/r.urdf:8\./) });
  });

  test.each([
    ["invalid", undefined, {}],
    ["invalid", '<robot name="text"/>', {}],
    ["invalid", "package.json", null],
    ["invalid", "package.json", { packages: 3 }],
    ["invalid", "package.json", { meshes: false }],
    ["invalid", "package.json", { reader: {} }],
    ["invalid", join(ARM, "urdf/arm.urdf.xacro"), { args: ["a:=1"] }],
    ["invalid", join(ARM, "urdf/arm.urdf.xacro"), { args: { a: null } }],
    ["unreadable", "none.urdf", {}],
    ["unreadable", ARM, {}],
    ["unreadable", join(ARM, "urdf/arm.urdf.xacro"), { srdf: "none.srdf" }],
    ["urdf", "package.json", {}],
  ])("is refused as %s: %s %j", async (code, file, options) => {
    await expect(loadRobot(file, options)).rejects.toMatchObject({ code });
  });
});

describe("packages", () => {
  const names = ["own", "near", "far", "ros", "ament"];
  const files = {
    "ws/src/repo/folder/urdf/r.urdf": withMeshes(...names.map((name) => `package://${name}/m.stl`)),
    ...pkg("ws/src/repo/folder", "own", 1),
    ...pkg("ws/src/repo/a copy", "own", 9),
    ...pkg("ws/src/repo/other", "near", 2),
    ...pkg("ws/src/second/deep/er", "far", 3),
    ...pkg("ws/src/build/far", "far", 9),
    "ws/src/build/COLCON_IGNORE": "",
    ...pkg("stack/x/y", "ros", 4),
    ...pkg("stack/near", "near", 8),
    ...pkg("opt/share/ament", "ament", 5),
  };
  const load = (optionsIn) => {
    const folder = folderOf(files);
    symlinkSync(folder, join(folder, "stack/loop"));
    return loadRobot(
      join(folder, "ws/src/repo/folder/urdf/r.urdf"),
      optionsIn((path) => join(folder, path)),
    );
  };

  test("are found nearby, then by the environment", async () => {
    const robot = await load((at) => ({
      env: { ROS_PACKAGE_PATH: `${at("none")}:${at("stack")}`, AMENT_PREFIX_PATH: at("opt") },
    }));
    expect(sizesOf(robot)).toEqual([1, 2, 3, 4, 5]);
  });

  test("that are given take the place of the search, but for the file's own", async () => {
    const robot = await load((at) => ({ packages: [relative(".", at("stack/near")), { far: at("opt/share/ament") }] }));
    expect(sizesOf(robot)).toEqual([1, 8, 5, null, null]);
    expect(robot.warnings[0]).toMatch(/package:\/\/ros\/m.stl.*looked for in ".*stack\/near".*--package/);
  });

  test("go by a folder's name only where it has no package.xml", async () => {
    const bare = { "arm/urdf/r.urdf": withMeshes("package://arm/m.stl"), "arm/m.stl": triangleStl() };
    const sizesIn = async (files) => sizesOf(await loadRobot("arm/urdf/r.urdf", { reader: memoryReader(files) }));
    expect(await sizesIn(bare)).toEqual([1]);
    expect(await sizesIn({ ...bare, "arm/package.xml": manifest("other") })).toEqual([null]);
  });
});

describe("meshes", () => {
  test("are found by every kind of path", async () => {
    const folder = folderOf({ "m/a b.STL": triangleStl(2) });
    const path = join(folder, "m/a b.STL");
    const text = withMeshes("m/a b.STL", ".\\m\\a b.STL", path, `file://${path}`, pathToFileURL(path).href);
    const { robot } = await loadRobotWithFaults(join(folder, "r.urdf"), { bytes: Buffer.from(text) });
    expect(sizesOf(robot)).toEqual([2, 2, 2, 2, 2]);
    expect((await readMesh(pathToFileURL(path))).triangleCount).toBe(1);
  });

  test("are read once, and scaled for each use", async () => {
    const shapes = shape("m.stl") + shape("./m.stl", "-2 3 4") + shape("x/../m.stl", "1 1 1", "visual");
    const { read } = memoryReader({ "r.urdf": urdf(link("a", shapes)), "m.stl": triangleStl() });
    const [paths, progress] = [[], []];
    const reader = { read: (path) => paths.push(path) && read(path) };
    const [{ collisions, visuals }] = (await loadRobot("r.urdf", { reader, onProgress: (step) => progress.push(step) }))
      .links;
    expect(paths).toEqual(["/r.urdf", "/m.stl"]);
    expect(progress).toEqual([{ file: "/m.stl", done: 1, total: 1 }]);
    expect(visuals[0].mesh).toBe(collisions[0].mesh);
    const { min, max } = collisions[1].mesh.boundingBox();
    expect([min.x, max.y, max.z, visuals[0].mesh.boundingBox().max.z]).toEqual([-2, 3, 4, 1]);
  });

  test.each([
    ["collision", [true, false]],
    ["none", [false, false]],
  ])("can be limited to %s", async (meshes, want) => {
    const text = urdf(link("a", shape("m.stl") + shape("none.stl", "1 1 1", "visual")));
    const robot = await loadRobot("r.urdf", {
      meshes,
      reader: memoryReader({ "r.urdf": text, "m.stl": triangleStl() }),
    });
    expect([robot.links[0].collisions[0].mesh !== null, robot.warnings.length > 0]).toEqual(want);
  });

  test.each([
    ["none.stl", "missing", /no file/],
    ["folder", "missing", /folder/],
    ["lfs.stl", "broken", /Git LFS/],
    ["cut.stl", "broken", /cut\.stl/],
    ["m.step", "broken", /supported/],
  ])("leave their link uncovered, with one warning: %s", async (filename, kind, cause) => {
    const folder = folderOf({
      "r.urdf": withMeshes(filename, "m.stl", filename),
      "m.stl": triangleStl(),
      "lfs.stl": "version https://git-lfs.github.com/spec/v1\n",
      "cut.stl": triangleStl().slice(0, 55),
      "m.step": "ISO-10303-21;",
      "folder/a": "",
    });
    const { robot, meshFaults } = await loadRobotWithFaults(join(folder, "r.urdf"));
    expect(sizesOf(robot)).toEqual([null, 1, null]);
    expect(meshFaults).toMatchObject([0, 2].map((index) => ({ link: "a", role: "collision", index, filename, kind })));
    expect(robot.warnings).toEqual([expect.stringContaining(filename)]);
    expect(robot.warnings[0]).toMatch(cause);
    expect(robot.collisionModel().uncoveredLinks).toEqual(["a"]);
    await expect(readMesh(join(folder, filename))).rejects.toMatchObject({
      code: kind === "missing" ? "unreadable" : "mesh",
    });
  });

  test("cannot be multiplied without bound by their scales", async () => {
    const shapes = Array.from({ length: 9000 }, (_, i) => shape("m.obj", `${i} 1 1`)).join("");
    const files = {
      "r.urdf": urdf(link("a", shapes)),
      "m.obj": `v 0 0 0\nv 1 0 0\nv 0 1 0\n${"f 1 2 3\n".repeat(1000)}`,
    };
    const robot = await loadRobot("r.urdf", { reader: memoryReader(files) });
    expect(robot.warnings).toEqual([expect.stringMatching(/m\.obj.*limit of 8000000 triangles/)]);
  });
});

describe("an SRDF", () => {
  const text = urdf(joint("j", "revolute", "a", "b"), joint("k", "revolute", "b", "c"));
  const load = (srdf) =>
    loadRobot("r.urdf", { srdf: "r.srdf", args: { q: 0.5 }, reader: memoryReader({ "r.urdf": text, "r.srdf": srdf }) });

  test("gives groups, states and pairs, and may be xacro", async () => {
    const robot = await load(
      xacro(`<group name="one"><joint name="j"/></group><group name="both"><group name="one"/><link name="c"/></group>
        <group_state name="up" group="both"><joint name="k" value=" $(arg q) "/><joint name="base" value="0 0 0"/></group_state>
        <disable_default_collisions link="a"/><enable_collisions link1="c" link2="a"/>
        <disable_collisions link1="b" link2="c"/><disable_collisions link1="b" link2="gone"/>
        <virtual_joint name="base" type="planar" parent_frame="odom" child_link="a"/>`),
    );
    expect(robot.group("both").jointNames).toEqual(["j", "k"]);
    expect(robot.state("up")).toEqual({ k: 0.5 });
    expect(robot.disabledPairs.map(String)).toEqual(["a,b", "b,c"]);
    expect(robot.linkNames).toEqual(["a", "b", "c"]);
    expect(robot.warnings).toEqual([
      expect.stringMatching(/^\/r.srdf:2: .*left out/),
      expect.stringContaining('"gone"'),
    ]);
  });

  test.each([
    ['<robot>\n<disable_collisions link1="a"/></robot>', /"\/r.srdf": Line 2.*"link2"/],
    ['<robot><group_state name="s" group="g"><joint name="j" value="0,5"/></group_state></robot>', /comma/],
    [text, /belongs in a URDF/],
    ["", /not an SRDF/],
  ])("is refused if broken: %j", async (srdf, cause) => {
    await expect(load(srdf)).rejects.toThrow(cause);
  });
});

describe("a confined description", () => {
  const setUp = () => {
    const folder = folderOf({
      ...pkg("in/p", "p", 1),
      ...pkg("in2", "q", 2),
      "in2/x.xacro": xacro(""),
      "in2/c.yaml": "a: 1",
    });
    symlinkSync(join(folder, "in2"), join(folder, "in/p/door"));
    return { outside: join(folder, "in2"), packages: [join(folder, "in")] };
  };

  test("reads meshes under its packages alone", async () => {
    const { outside, packages } = setUp();
    const escapes = [
      "package://p/../../in2",
      "package://p/%2e%2e/%2e%2e/in2",
      "../in2",
      outside,
      `file://${outside}`,
      "package://p/door",
    ];
    const text = withMeshes(
      "package://p/m.stl",
      "p/m.stl",
      "package://q/m.stl",
      ...escapes.map((folder) => `${folder}/m.stl`),
    );
    const { robot, meshFaults } = await loadConfinedRobot(text, { packages });
    expect(sizesOf(robot)).toEqual([1, 1, null, ...escapes.map(() => null)]);
    for (const { message } of meshFaults.slice(1)) expect(message).toContain("outside the folders");
    expect((await loadConfinedRobot(withMeshes(`${outside}/m.stl`))).files).toEqual([]);
  });

  test("has no other includes, YAML or environment", async () => {
    const { outside, packages } = setUp();
    const load = (body) => loadConfinedRobot(xacro(`<link name="a"/>${body}`), { packages });
    await expect(load(`<xacro:include filename="${outside}/x.xacro"/>`)).rejects.toThrow("outside the folders");
    await expect(load(`\${load_yaml('p/door/c.yaml')}`)).rejects.toThrow("outside the folders");
    await expect(load("$(env PATH)")).rejects.toThrow("not set");
    expect((await load(`<xacro:include filename="${outside}/*.xacro"/>`)).files).toEqual([]);
  });
});

describe("seeded damage gives a robot or a typed error", () => {
  const paths = readdirSync(ARM, { recursive: true }).filter((path) => statSync(join(ARM, path)).isFile());
  const files = Object.fromEntries(paths.map((path) => [`arm/${path}`, readFileSync(join(ARM, path))]));
  const insert = fc.constantFrom(
    "",
    ...`<>&"'$\{}()[]*:.,-!#=^|%\\\n\t\0 09e`,
    "**",
    "1e999",
    "xacro:",
    " if ",
    "&a ",
    "*a",
    "<<: ",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), insert), { minLength: 1, maxLength: 3 });

  test.each(["urdf/arm.urdf.xacro", "urdf/parts.xacro", "config/joint_limits.yaml", "srdf/arm.srdf", "package.xml"])(
    "%s",
    async (path) => {
      const damaged = async (changes) => {
        let text = String(files[`arm/${path}`]);
        for (const [place, cut, added] of changes) {
          const at = place % text.length;
          text = text.slice(0, at) + added + text.slice(at + cut);
        }
        const options = {
          reader: memoryReader({ ...files, [`arm/${path}`]: text }),
          srdf: "arm/srdf/arm.srdf",
          meshes: "none",
        };
        const outcome = await loadRobot("arm/urdf/arm.urdf.xacro", options).catch((error) => error);
        if (!(outcome instanceof Robot)) expect(outcome).toBeInstanceOf(GeometryError);
      };
      await fc.assert(fc.asyncProperty(edits, damaged), { seed: 16, numRuns: 40 });
    },
  );
});
