import { expandXacro, XacroError } from "@orthoframe/descriptions";
import { describe, expect, test } from "vitest";
import { manifest, memoryReader, treeOf, xacro } from "../support/descriptions";

const expand = (body, files = {}, options = {}) =>
  expandXacro("work/main.xacro", { reader: memoryReader({ "work/main.xacro": xacro(body), ...files }), ...options });
const failure = (...args) => expand(...args).then(expect.unreachable, (error) => error);
const property = (name, value, more = "") => `<xacro:property name="${name}" value="${value}" ${more}/>`;
const macro = (name, params, body) => `<xacro:macro name="${name}" params="${params}">${body}</xacro:macro>`;
const include = (file, more = "") => `<xacro:include filename="${file}" ${more}/>`;
/** A substitution, spelled so that it cannot be taken for JavaScript's. */
const $ = (expression) => `\${${expression}}`;

describe("expansion", () => {
  test.each([
    ["escapes", `<a v="$${$("x")} $$(y) $ $5"/>`, `<a v="${$("x")} $(y) $ $5"/>`],
    ["CDATA and comments", `<a><![CDATA[${$("x")}<]]><!-- ${$("x")} -->${$("1 + 1")}</a>`, `<a>${$("x")}&lt;2</a>`],
    ["line breaks in attributes", '<a v="1\n\t2&#10;3"/>', '<a v="1  2&#10;3"/>'],
    ["markup in a value", `<a v="${$("'&lt;&quot;&amp;'")}"/>`, '<a v="&lt;&quot;&amp;"/>'],
    ["unprefixed names", `${macro("m", "", "")}<m/><property name="p"/>`, '<m/><property name="p"/>'],
    ["code that is never reached", `<xacro:if value="0"><xacro:no/></xacro:if>${macro("m", "'", $("+"))}`, ""],
    ["lazy properties", `${property("a", $("b"))}${property("b", 1)}${$("a")}${property("b", 2)}${$("a")}`, "11"],
    ["eager properties", `${property("a", 1)}${property("a", $("a + 1"), 'lazy_eval="false"')}${$("a")}`, "2"],
    [
      "stored text",
      `${property("a", "007")}${property("b", "1_0")}${property("c", "'5'")}${property("d", "true")}${$("[a, b, c, d]")}`,
      "[7, '1_0', 5, True]",
    ],
    [
      "default and remove",
      `${property("a", 1)}<xacro:property name="a" default="2"/>${$("a")}<xacro:property name="a" remove="true"/>
       <xacro:property name="${$("'a'")}" default="3"/>${$("a")}`,
      "1 3",
    ],
    ["a hidden built-in", `${property("pi", 3)}${property("len", 1)}${$("pi + len, python.len('ab')")}`, "(4, 2)"],
    [
      "scopes",
      `${macro("inner", "", property("p", $("x"), 'scope="parent"') + property("g", $("x + 1"), 'scope="global"'))}
       ${macro("outer", "x", `<xacro:inner/>${$("p")}`)}${property("p", 0)}<xacro:outer x="5"/> ${$("p, g")}`,
      "5 (0, 6)",
    ],
    [
      "defaults",
      `${property("c", 3)}${macro("m", `a:='0 1' b=${$("c + 1")} c:=^ d:=^|7\n e:=''`, $("a, b, c, d, e"))}<xacro:m/>`,
      "('0 1', 4, 3, 7, '')",
    ],
    [
      "blocks",
      `${macro("m", "*one **many x", '<xacro:insert_block name="many"/><xacro:insert_block name="one"/>')}
       ${property("x", 1)}<xacro:m x="2"><a v="${$("x")}"/><xacro:if value="1"><b><c/><d/></b></xacro:if></xacro:m>`,
      '<c/><d/><a v="1"/>',
    ],
    [
      "a property block",
      `<xacro:property name="b"><a v="${$("x")}"/></xacro:property>
       ${macro("m", "x", '<xacro:insert_block name="b"/>')}<xacro:call macro="${$("'m'")}" x="4"/>`,
      '<a v="4"/>',
    ],
    [
      "computed XML",
      `<xacro:element xacro:name="${$("'a'")}" b="1"><xacro:attribute name="c" value="${$("2.")}"/></xacro:element>`,
      '<a b="1" c="2.0"/>',
    ],
    [
      "recursion",
      `${macro("m", "n", `<xacro:if value="${$("n")}"><xacro:m n="${$("n - 1")}"/></xacro:if><xacro:unless value="${$("n")}"><end/></xacro:unless>`)}<xacro:m n="500"/>`,
      "<end/>",
    ],
    [
      "long text",
      `<a>${"x".repeat(81_915)}${$("1 + 1")}</a><!--${"y".repeat(99_999)}-->`,
      `<a>${"x".repeat(81_915)}2</a>`,
    ],
  ])("%s", async (_, body, want) => {
    expect(treeOf(await expand(body))).toEqual(treeOf(`<robot name="r">${want}</robot>`));
  });

  test("args and the environment", async () => {
    const body = `<xacro:arg name="a" default="0"/><xacro:arg name="b" default="1.5"/><xacro:arg name="b" default="9"/>
      $(arg a) $(eval a * b if flag == true else 0) ${$("xacro.arg('a') * 2")} $(env V) $(optenv W x  y)`;
    const text = await expand(body, {}, { args: { a: 2, flag: true }, env: { V: "v" } });
    expect(treeOf(text)[2]).toBe("2 3.0 22 v x y");
  });

  test("a reader's description does not see the process's environment", async () => {
    expect(treeOf(await expand("$(optenv PATH unset)"))[2]).toBe("unset");
  });

  test("includes", async () => {
    const files = {
      "work/parts/b1.xacro": '<any xmlns:gz="urn:gz"><b1/></any>',
      "work/parts/b0.xacro": xacro(include("../../p/c.xacro")),
      "work/parts/b7.xacro": "not matched",
      "work/parts/.b0.xacro": "hidden",
      "p/package.xml": manifest("pkg"),
      "p/c.xacro": xacro("<c/>"),
      "work/n.xacro": xacro(property("size", 2) + macro("m", "k", `<m v="${$("size * k")}"/>`)),
    };
    const body = `${include("p?rts/*[0-5].xacro")}${include("none.xacro", 'optional="true"')}${include("$(find pkg)/c.xacro")}
      ${property("size", 5)}${include("n.xacro", 'ns="n"')}<xacro:n.m k="${$("size")}"/>${$("n.size")}`;
    expect(treeOf(await expand(body, files, { packages: ["/"] }))).toEqual(
      treeOf('<robot name="r" xmlns:gz="urn:gz"><c/><b1/><c/><m v="10"/>2</robot>'),
    );
  });

  test.each([
    ["[1, 1.0, 010, 0x1f, 1_000, 1:30, ~, -.inf]", "[1, 1.0, 8, 31, 1000, 90, None, -inf]"],
    [
      "[yes, Off, y, n, 1.0e-3, 1e-3, 1.0e3, '1', !!float 1]",
      "[True, False, 'y', 'n', 0.001, '1e-3', '1.0e3', '1', 1.0]",
    ],
    ["[!degrees 180, !radians pi/2, !millimeters 2]", "[3.141592653589793, 1.5707963267948966, 0.002]"],
    ["{<<: [*base, {y: 0, z: 3}], x: 4, x: 5}", "{'y': 2, 'z': 3, 'x': 5}"],
    ["[ # ]\n1, ']',\n2\n]# end", "[1, ']', 2]"],
  ])("YAML reads %j as PyYAML does", async (value, want) => {
    const files = { "work/c.yaml": `base: &base {x: 1, y: 2}\nvalue: ${value}\n` };
    expect(treeOf(await expand($("xacro.load_yaml('c.yaml').value"), files))[2]).toBe(want);
  });

  test("a part of a YAML file is a copy", async () => {
    const body = `${property("c", $("load_yaml('c.yaml')"))}${property("l", $("c.a"))}${$("l.pop(), l.pop(), c['a']")}`;
    expect(treeOf(await expand(body, { "work/c.yaml": "a: [1, 2]" }))[2]).toBe("(2, 1, [1, 2])");
  });

  test("messages and oddities reach onWarning", async () => {
    const heard = [];
    const body = `${$("xacro.warning('old', 1)")}\n${include("*.none")}${property("p", 1, 'scope="parent"')}`;
    await expand(body, {}, { onWarning: (message) => heard.push(message) });
    expect(heard).toEqual([
      "/work/main.xacro:1: old 1",
      expect.stringMatching(/:2: No file matches/),
      expect.stringMatching(/no parent/),
    ]);
  });
});

describe("an error", () => {
  test("gives the file, the line and the chain of calls", async () => {
    const files = {
      "work/parts.xacro": xacro(
        `\n${macro("inner", "", `\n<a v="${$("mas * 2")}"/>`)}\n${macro("outer", "", "<xacro:inner/>")}`,
      ),
      "work/use.xacro": xacro("\n\n<xacro:outer\n/>"),
    };
    const error = await failure(`${include("parts.xacro")}\n${include("use.xacro")}`, files);
    expect(error).toBeInstanceOf(XacroError);
    expect(error).toMatchObject({ code: "xacro", file: "/work/parts.xacro", line: 3 });
    expect(error.message.split("\n")).toEqual([
      '/work/parts.xacro:3: The name "mas" is not defined.',
      '  in the expression "mas * 2"',
      '  in the macro "inner", called at /work/parts.xacro:4',
      '  in the macro "outer", called at /work/use.xacro:3',
      "  included at /work/main.xacro:2",
    ]);
  });

  test.each([
    ["$(arg ur_type)", /--arg ur_type=VALUE/],
    ["$(find nowhere)", /"nowhere".*looked for in "\/work".*--package/],
    ["$(env NONE)", /"NONE" is not set/],
    ["$(dirname)", /dirname/],
    [`\n\n ${$("1").slice(0, -1)}`, /:3: .*never closed/],
    [include("none.xacro"), /no file "\/work\/none.xacro"/],
    [include("broken.xacro"), /^\/work\/broken.xacro:2: The XML is broken.*\n {2}included at/],
    [$("load_yaml('broken.yaml')"), /^\/work\/broken.yaml:2: The YAML is broken/],
    ['<a v="1" v="2"/>', /twice/],
    [property("a", $("b")) + property("b", $("a")) + $("a"), /defined by itself/],
    [property("a-b", 1), /cannot name a property/],
    [`${macro("wheel", "", "")}<xacro:wheels/>`, /nearest is "wheel"/],
    [`${macro("m", "", macro("local", "", ""))}<xacro:m/><xacro:local/>`, /No macro "local"/],
    [`${macro("m", "a", "")}<xacro:m/>`, /needs the parameter "a"/],
    [`${macro("m", "a", "")}<xacro:m b="1"/>`, /no parameter "b"/],
    [`${macro("m", "*a", "")}<xacro:m/>`, /needs a child element/],
    [`${macro("m", "", "")}<xacro:m><a/></xacro:m>`, /no block parameter/],
    ['<xacro:if value="1.0"/>', /not true, false or an integer/],
    ['<xacro:element xacro:name="a b"/>', /cannot name an element/],
    [$("xacro.fatal('no', 'such arm')"), /no such arm/],
  ])("explains %s", async (body, cause) => {
    const error = await failure(body, { "work/broken.xacro": "<a>\n</b>", "work/broken.yaml": "a: 1\nb: c: d" });
    expect(error).toBeInstanceOf(XacroError);
    expect(error.message).toMatch(cause);
  });
});

describe("a limit", () => {
  const doubling = (body) =>
    `${macro("m0", "", body)}${Array.from({ length: 40 }, (_, i) => macro(`m${i + 1}`, "", `<xacro:m${i}/>`.repeat(2))).join("")}<xacro:m40/>`;
  const laughs = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join("\n");

  test.each([
    ["endless calls", `${macro("m", "", "<xacro:m/>")}<xacro:m/>`, "nested"],
    ["endless includes", include("main.xacro"), "nested"],
    [
      "a block in itself",
      '<xacro:property name="b"><xacro:insert_block name="b"/></xacro:property><xacro:insert_block name="b"/>',
      "nested",
    ],
    ["doubling output", doubling("x".repeat(1000)), "steps"],
    ["long output", `<a>${$("'&amp;' * 900000")}</a>`.repeat(4), "output"],
    ["doubling text", `${macro("m", "s", `<xacro:m s="${$("s") + $("s")}"/>`)}<xacro:m s="ab"/>`, "one value"],
    ["a huge range", $("range(10**12)"), "one value"],
    ["a huge power", $("9**9**9"), "bits"],
    ["a huge factorial", $("factorial(10**9)"), "bits"],
    ["a huge repeat", $("'ab' * 10**10"), "one value"],
    ["a huge width", $("'%9999999999d' % 1"), "one value"],
    ["many lists", $("[[0] * 400000 for i in range(1000)]"), "steps"],
    ["deep brackets", $("(".repeat(5000)), "levels"],
    ["a list in itself", $("[[l.append(l), l] for l in [[]]]"), "levels"],
    ["a function of itself", $("(lambda f: f(f))(lambda f: f(f))"), "levels"],
    ["doubling YAML", $("load_yaml('laughs.yaml')"), "one value"],
  ])("stops %s", async (_, body, things) => {
    const error = await failure(body, { "work/laughs.yaml": `a0: &a0 [1]\n${laughs}` });
    expect(error).toBeInstanceOf(XacroError);
    expect(error.message).toMatch(new RegExp(`past the limit of \\d+ .*${things}`));
    expect(error.message.length).toBeLessThan(2000);
  });
});
