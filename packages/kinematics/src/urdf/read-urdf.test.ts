import { GeometryError } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../../test/support/draw";
import { collision, inertial, joint, limit, link, thrownBy, urdf } from "../../../../test/support/urdf";
import { Robot, UrdfError } from "../public";

const hinge = (inner) => urdf(joint("j", "revolute", "a", "b", inner));
const plain = hinge('<origin xyz="1 2 3" rpy="0.1 0.2 0.3"/>');
const summary = (source) => {
  const { name, links, joints } = Robot.fromUrdf(source);
  return JSON.stringify({ name, links, joints });
};

describe("loose XML gives the same robot", () => {
  test.each([
    ["a byte order mark", `\uFEFF${plain}`, null],
    ["CRLF", plain.replaceAll("\n", "\r\n"), null],
    ["a late declaration", `\n\n<!-- licence -->\n<?xml version="1.0"?>${plain}`, null],
    ["a declaration without its question mark", `<?xml version="1.0">${plain}`, null],
    ["dashes in comments", plain.replace("\n", "<!-- a -- b --->\n").replace("</robot>", "<!----></robot>"), null],
    ["a joint in a comment", plain.replace("\n", `<!-- ${joint("k", "fixed", "b", "a")} -->`), null],
    ["a joint in a transmission", plain.replace("\n", '<transmission><joint name="j"/></transmission>'), null],
    ["a comment opener in CDATA", plain.replace("\n", "<gazebo><![CDATA[ <!-- & ]]></gazebo>"), null],
    ["an unbound prefix", plain.replace("\n", '<sensor:camera drake:x="1" __proto__="2"/>'), null],
    ["tabs and line breaks in a vector", plain.replace("1 2 3", "\n\t+1.\t.2e1\n 30E-1 "), null],
    ["white space around lone numbers", plain.replace(/"(-?3|10|2)"/g, '"\n $1\t\r\n"'), null],
    ["no-break and ideographic spaces", plain.replace("1 2 3", "1\u00a02\u30003\u00a0"), null],
    ["white space around the version", plain.replace("<robot", '<robot version=" 1.0 "'), null],
    ["empty dynamics", plain.replace("<limit", "<dynamics/><limit"), /"damping" or "friction"/],
    ["no k_velocity", plain.replace("<limit", "<safety_controller/><limit"), /k_velocity/],
    ["a broken calibration", plain.replace("<limit", '<calibration rising=""/><limit'), /<calibration> is left out/],
    ["two materials of one name", plain.replace("\n", '<material name="m"/><material name="m"/>'), /earlier one/],
    ["a DOCTYPE", `<!DOCTYPE robot [<!-- c --><!ENTITY x SYSTEM "never-read.txt">]>${plain}`, null],
    ["unquoted values", plain.replace('<link name="a"/>', "<link name=a/>"), /no quotes/],
    ["no space between attributes", plain.replace('" type', '"type'), /no space/],
    ["a bare ampersand", plain.replace("<robot", '<robot by="R&D" and="&"'), /"&"/],
    ["an unknown entity", plain.replace("\n", "&nbsp;\n"), /"&"/],
    ["text outside the root", `note\n${plain}\nend`, /outside <robot>/],
    ["a second closing tag", `${plain}</robot>`, /outside <robot>/],
    ["a second origin", plain.replace("<limit", '<origin xyz="9 9 9"/><limit'), /<origin> in <joint> "j" is ignored/],
    ["a quaternion in version 1.0", plain.replace("<origin", '<origin quat_xyzw="1 0 0 0"'), /version="1.1"/],
  ])("%s", (_, text, warning) => {
    expect(summary(text)).toBe(summary(plain));
    expect(Robot.fromUrdf(text).warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });
});

describe("encodings", () => {
  const named = (name, encoding) =>
    `${encoding ? `<?xml version="1.0" encoding="${encoding}"?>` : ""}<robot name="r"><link name="${name}"/></robot>`;
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(named("épaule_肩")), "épaule_肩", 0],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${named("é", "ISO-8859-1")}`), "é", 0],
    ["UTF-16LE", utf16(`\uFEFF${named("肩", "UTF-8")}`), "肩", 0],
    ["UTF-16BE", utf16(`\uFEFF${named("肩")}`).swap16(), "肩", 0],
    ["UTF-16 without a mark", utf16(named("肩")), "肩", 0],
    ["UTF-8 that claims UTF-16", Buffer.from(named("肩", "UTF-16")), "肩", 0],
    ["UTF-8 that claims Latin-1", Buffer.from(named("é", "ISO-8859-1")), "é", 1],
    ["Latin-1", Buffer.from(named("é", "ISO-8859-1"), "latin1"), "é", 0],
    ["Shift JIS", Buffer.from(named("\x8c\xa8", "Shift_JIS"), "latin1"), "肩", 0],
    ["undeclared windows-1252", Buffer.from(named("\xe9\x80"), "latin1"), "é€", 1],
    ["an ArrayBuffer", new TextEncoder().encode(named("a&amp;&#233;")).buffer, "a&é", 0],
  ])("%s", (_, bytes, name, warnings) => {
    const robot = Robot.fromUrdf(bytes);
    expect(robot.linkNames).toEqual([name]);
    expect(robot.warnings).toHaveLength(warnings);
  });

  test("what cannot be decoded is refused with the cure", () => {
    expect(() => Robot.fromUrdf(Buffer.from(named("\xe9", "klingon"), "latin1"))).toThrow(/"klingon".*UTF-8/);
    expect(() => Robot.fromUrdf(utf16(named("a")).toString())).toThrow(/bytes/);
    expect(() => Robot.fromUrdf("robots/arm.urdf")).toThrow(/not its path/);
    expect(() => Robot.fromUrdf(undefined)).toThrow(/text or the bytes/);
    expect(() => Robot.fromUrdf(new Uint8Array())).toThrow(/empty/);
  });
});

describe("a broken file names the element and the line", () => {
  const fixed = (name, parent, child) => joint(name, "fixed", parent, child);
  const follower = (name, child, leader) => joint(name, "continuous", "a", child, `<mimic joint="${leader}"/>`);
  test.each([
    ["a decimal comma", hinge('\n<origin\nxyz="1,5 0 0"/>'), "origin", 3, /decimal comma/],
    ["two numbers", hinge('<origin xyz="1 2"/>'), "origin", 2, /3 finite numbers/],
    ["an empty vector", hinge('<axis xyz=""/>'), "axis", 2, /3 finite numbers/],
    ["nan", hinge('<origin rpy="nan 0 0"/>'), "origin", 2, /finite/],
    ["overflow", hinge('<origin rpy="1e999 0 0"/>'), "origin", 2, /finite/],
    ["hex", hinge(limit("0x1")), "limit", 2, /finite/],
    ["a typographic minus", hinge(limit("−1")), "limit", 2, /U\+2212/],
    ["no limit", plain.replace(limit(), ""), "joint", 2, /<limit>/],
    ["a nameless leader", hinge("<mimic/>"), "mimic", 2, /"joint"/],
    ["an unknown type", urdf(joint("j", "spherical", "a", "b")), "joint", 2, /"spherical"/],
    ["a missing link", plain.replace('<link name="b"/>', '<link name="B"/>'), "child", 2, /Did you mean "B"/],
    ["two roots", urdf(link("a", ""), link("b", "")), "link", 3, /second root/],
    ["two parents", urdf(fixed("j", "a", "b"), fixed("k", "a", "b")), "child", 3, /second parent/],
    ["no root", urdf(fixed("j", "a", "b"), fixed("k", "b", "a")), "joint", 2, /loop/],
    ["a detached loop", urdf(link("r", ""), fixed("j", "a", "b"), fixed("k", "a", "a")), "joint", 4, /loop/],
    [
      "a mimic loop",
      urdf(follower("i", "d", "j"), follower("j", "b", "k"), follower("k", "c", "j")),
      "mimic",
      3,
      /loop/,
    ],
    ["two links of one name", urdf(link("a", ""), link("a", "")), "link", 3, /line 2/],
    ["no links", '<robot name="r"/>', "robot", 1, /at least one/],
    ["no name", plain.replace(' name="test"', ""), "robot", 1, /"name"/],
    ["a later version", plain.replace("<robot", '<robot version="2.0"'), "robot", 1, /version/],
    ["another format", "<!--\n-->\r<sdf/>", "sdf", 3, /<robot>/],
    ["a repeated attribute", hinge('<origin xyz="0 0 0" xyz="1 1 1"/>'), "origin", 2, /twice/],
    ["half a pair of quotes", plain.replace('"test"', 'test"'), "robot", 1, /opening quote/],
    ["an unclosed element", hinge("<origin>"), "origin", 2, /does not match/],
    ["an unclosed comment", hinge("<!--"), "joint", 2, /never closed/],
    ["a file cut short", plain.replace("</robot>", ""), "robot", 5, /cut short/],
    ["a substitution", hinge(`<origin xyz="$${"{len}"} 0 0"/>`), "origin", 2, /xacro FILE/],
    ["only macros", urdf('<xacro:include filename="arm.xacro"/>'), "robot", 1, /xacro FILE/],
  ])("%s", (_, text, element, line, message) => {
    const error = thrownBy(() => Robot.fromUrdf(text));
    expect(error).toBeInstanceOf(UrdfError);
    expect(error).toMatchObject({ code: "urdf", element, line, message: expect.stringMatching(message) });
    expect(error.message).toContain(`Line ${line}:`);
  });
});

describe("oddities become warnings", () => {
  const two = (first, second) => urdf(joint("j", first, "a", "b"), joint("k", second, "b", "c", '<mimic joint="j"/>'));
  test.each([
    ["a zero axis", hinge('<axis xyz="0 0 0"/>'), /stays at its origin/, ["j"]],
    ["lower above upper", hinge(limit(2, 1)), /lower 2 above upper 1/, ["j"]],
    ["limits with no range", hinge(limit(0, 0)), /no range/, ["j"]],
    ["limits that are left out", hinge('<limit effort="1" velocity="1"/>'), /no range/, ["j"]],
    ["a negative velocity", hinge(limit().replace('"2"', '"-2"')), /negative/, ["j"]],
    ["a stray inertial", urdf(link("a", `<contact>${inertial(1)}</contact>`)), /directly in the <link>/, []],
    ["an unknown leader", hinge('<mimic joint="x"/>'), /unknown joint "x"/, ["j"]],
    ["a fixed leader", two("fixed", "revolute"), /fixed joint "j"/, ["k"]],
    ["a fixed mimic", two("revolute", "fixed"), /the joint is fixed/, ["j"]],
    ["a bad inertial", urdf(link("a", '<inertial><mass value="1"/></inertial>')), /<inertial> is left out/, []],
    ["a negative radius", urdf(link("a", collision('<sphere radius="-1"/>'))), /<collision> is left out/, []],
    ["an unknown shape", urdf(link("a", "<visual><geometry><cone/></geometry></visual>")), /<cone>/, []],
    ["a macro that loads", urdf(link("a", ""), "<xacro:wheel/>"), /Line 3: .*xacro FILE/, []],
    [
      "an undefined material",
      urdf(link("a", '<visual><geometry><sphere radius="1"/></geometry><material name="m"/></visual>')),
      /"m", which is not defined/,
      [],
    ],
  ])("%s", (_, text, warning, jointNames) => {
    expect(Robot.fromUrdf(text)).toMatchObject({ warnings: [expect.stringMatching(warning)], jointNames });
  });
});

test("what ROS refuses, but has one meaning, loads with warnings", () => {
  const parts = inertial(2).replace(/ i(xy|xz|yz)="0"/g, "") + collision('<mesh filename="a.stl" scale=" 0.001 "/>');
  const robot = Robot.fromUrdf(
    urdf(link("a", parts), joint("j", "revolute", "a", "b", '<limit lower="-1" upper="1"/>')),
  );
  expect(robot.joint("j").limits).toEqual({ lower: -1, upper: 1, velocity: Infinity, effort: Infinity });
  expect(robot.links[0].inertial.inertia).toEqual({ ixx: 1, iyy: 2, izz: 3, ixy: 0, ixz: 0, iyz: 0 });
  expect(robot.links[0].collisions[0].geometry.scale).toEqual([0.001, 0.001, 0.001]);
  expect(robot.warnings.join()).toMatch(/"ixy".*"ixz".*"iyz".*"scale".*"effort".*"velocity"/);
});

test("a lost inertial is reported, however many warnings come before it", () => {
  const robot = Robot.fromUrdf(
    urdf(link("a", "<visual/>".repeat(1100)), link("b", inertial("x")), joint("j", "fixed", "a", "b")),
  );
  expect(robot.warnings.slice(1000)).toEqual([
    expect.stringMatching(/Further/),
    expect.stringMatching(/<inertial> is left/),
  ]);
});

const rich = urdf(
  '<material name="red"><color rgba="1 0 0 1"/></material>',
  link("a", `${inertial(2)}<visual><geometry><mesh filename="a.stl"/></geometry><material name="red"/></visual>`),
  link("b", collision('<box size="1 2 3"/>', "0 0 1") + collision('<cylinder radius="1" length="2"/>')),
  joint("j", "revolute", "a", "b", '<origin xyz="1 2 3" rpy="0 1 0"/><axis xyz="0 0 2"/>'),
  joint("k", "continuous", "b", "c", `<mimic joint="j" multiplier="2"/>${limit()}<!-- geared -->`),
);

test("links and joints are described as data", () => {
  const { links, joints } = Robot.fromUrdf(rich);
  expect(links[0]).toMatchObject({
    inertial: { mass: 2, inertia: { iyy: 2 } },
    visuals: [{ geometry: { type: "mesh", filename: "a.stl", scale: [1, 1, 1] }, color: [1, 0, 0, 1] }],
  });
  expect(links[1].collisions).toMatchObject([
    { geometry: { type: "box", size: [1, 2, 3] }, origin: { translation: { z: 1 } }, color: null },
    { geometry: { type: "cylinder", radius: 1, length: 2 } },
  ]);
  expect(joints).toMatchObject([
    { parent: "a", child: "b", axis: { z: 1 }, limits: { lower: -3, upper: 3, velocity: 2, effort: 10 }, mimic: null },
    { limits: { lower: -Infinity, upper: Infinity, velocity: 2 }, mimic: { joint: "j", multiplier: 2, offset: 0 } },
  ]);
});

test("version 1.1 has quaternions and capsules", () => {
  const text = urdf(
    link("a", collision('<capsule radius="1" length="2"/>')),
    joint("j", "fixed", "a", "b", '<origin quat_xyzw="0 0 1 1"/>'),
  ).replace("<robot", '<robot version="1.1"');
  const robot = Robot.fromUrdf(text);
  expect(robot.warnings).toEqual([]);
  expect(robot.joint("j").origin.rotation.yaw()).toBeCloseTo(Math.PI / 2, 14);
  expect(robot.links[0].collisions[0].geometry).toEqual({ type: "capsule", radius: 1, length: 2 });
  expect(() => Robot.fromUrdf(text.replace("<origin q", '<origin rpy="0 0 0" q'))).toThrow(/both/);
});

describe("limits", () => {
  test.each([
    ["size", () => " ".repeat(2 ** 24 + 1), /16 MiB/],
    ["nesting", () => "<a>".repeat(1001), /limit of 1000/],
    ["links", () => urdf(Array.from({ length: 20_001 }, (_, i) => `<link name="${i}"/>`).join("")), /limit is 20000/],
    ["an attribute", () => `<robot name="${"x".repeat(200_000)}"/>`, /64 KiB/],
    ["faults", () => urdf("&".repeat(100_001)), /XML faults/],
  ])("%s", (_, make, message) => {
    expect(() => Robot.fromUrdf(make())).toThrow(message);
  });

  test("entities are not expanded", () => {
    const doctype = '<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>';
    expect(Robot.fromUrdf(`${doctype}<robot name="&b;"><link name="a"/></robot>`).name).toBe("&b;");
  });

  test("10,000 mimics in a row, listed from the tip, need no recursion", () => {
    const inner = (i) => `<origin xyz="1 0 0"/>${i > 0 ? `<mimic joint="j${i - 1}"/>` : ""}`;
    const joints = Array.from({ length: 10_000 }, (_, i) => joint(`j${i}`, "prismatic", i, i + 1, inner(i)));
    const robot = Robot.fromUrdf(urdf(joints.reverse().join("\n"))).setPositions([0.5]);
    expect(robot.frame("10000").transformTo(robot.root).value.translation.x).toBe(15_000);
  });
});

test("a mutated file gives a working robot or a typed error", () => {
  const next = seeded(11);
  const below = (count) => Math.floor(Math.abs(next()) * count);
  const pieces = [
    "<",
    ">",
    '"',
    "&",
    "/>",
    "<!--",
    "-->",
    "<![CDATA[",
    "<!DOCTYPE [",
    "<?",
    "\0",
    "-",
    "0",
    "a",
    "j",
    "\xff",
  ];
  let loaded = 0;
  for (let round = 0; round < 1500; round++) {
    let text = rich;
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(text.length);
      const from = below(text.length);
      const inserted = ["", pieces[below(pieces.length)], text.slice(from, from + below(60))][below(3)];
      text = text.slice(0, at) + inserted + text.slice(at + below(2) * below(12));
    }
    let robot = null;
    try {
      robot = Robot.fromUrdf(Buffer.from(text, "latin1"));
    } catch (error) {
      expect(error, text).toBeInstanceOf(GeometryError);
      continue;
    }
    loaded++;
    robot.setPositions(robot.jointNames.map(() => 0.5));
    for (const name of robot.linkNames) expect(robot.frame(name).transformTo(robot.root).containsNaN()).toBe(false);
  }
  expect(loaded).toBeGreaterThan(50);
});
