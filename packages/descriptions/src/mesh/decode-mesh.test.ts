import { GeometryError } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../../test/support/draw";
import { decodeMesh } from "./decode-mesh";

const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
const decode = (name, content, { siblings = {}, yUp = false } = {}) =>
  decodeMesh(bytesOf(content), {
    name,
    yUp,
    readSibling: async (path) => (path in siblings ? bytesOf(siblings[path]) : Promise.reject(new Error("No file."))),
  });
const cornersOf = ({ mesh }) =>
  Array.from(mesh.indices).flatMap((index) => Array.from(mesh.vertices.slice(3 * index, 3 * index + 3)));

/** The area of the faces that look up, less that of those that look down. */
function areaFromAbove(file) {
  const c = cornersOf(file);
  const areas = Array.from({ length: c.length / 9 }, (_, t) => {
    const [ax, ay, , bx, by, , cx, cy] = c.slice(9 * t);
    return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
  });
  return { signed: areas.reduce((a, b) => a + b), total: areas.reduce((a, b) => a + Math.abs(b), 0) };
}

const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 2, 3];

function binaryStl(header = "", count = 1) {
  const bytes = new Uint8Array(134);
  bytes.set(bytesOf(header));
  const view = new DataView(bytes.buffer);
  view.setUint32(80, count, true);
  for (const [i, value] of TRIANGLE.entries()) view.setFloat32(96 + 4 * i, value, true);
  return bytes;
}

const TEXT_STL = `solid vertex 1
facet normal 0 0 1
 outer loop
  vertex 0 0 0
  vertex 1.0E+00 0 0
  vertex 0 +2. .3e1
 endloop
endfacet
endsolid vertex 1
`;
const OBJ =
  "mtllib a b.mtl\nv 9 9 9\nv 0 0 0\nv 1 0 0\nv 0 2 3 1\nvn 0 0 1\nusemtl red\nf 2//1 3/1/1 -1 # end\nl 1 2\n";

const collada = ({ faces, nodes = '<node><instance_geometry url="#g"/></node>', asset = "", points = TRIANGLE } = {}) =>
  `<?xml version="1.0"?><COLLADA><asset>${asset}</asset>
  <library_effects><effect id="e"><profile_COMMON><technique><phong><diffuse><color>1 0 0 1</color></diffuse></phong>
  </technique></profile_COMMON></effect></library_effects>
  <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
  <library_geometries><geometry id="g"><mesh><source id="p"><float_array>${points.join(" ")}</float_array></source>
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
  ${faces ?? `<triangles material="s">${INPUTS}<p>7 0 7 1 7 2</p></triangles>`}
  </mesh></geometry></library_geometries>
  <library_visual_scenes><visual_scene id="s">${nodes}</visual_scene></library_visual_scenes>
  <scene><instance_visual_scene url="#s"/></scene></COLLADA>`;
const INPUTS = '<input semantic="NORMAL" source="#n" offset="0"/><input semantic="VERTEX" source="#v" offset="1"/>';

const POSITIONS = new Uint8Array(new Float32Array(TRIANGLE).buffer);
const gltf = (changes = {}) =>
  JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1] } }],
    accessors: [{ bufferView: 0, componentType: 5126, type: "VEC3", count: 3 }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [
      { byteLength: 36, uri: `data:application/octet-stream;base64,${Buffer.from(POSITIONS).toString("base64")}` },
    ],
    ...changes,
  });

function glb() {
  const text = gltf({ buffers: [{ byteLength: 36 }] });
  const json = bytesOf(text.padEnd(4 * Math.ceil(text.length / 4)));
  const words = (...values) => new Uint8Array(new Uint32Array(values).buffer);
  const head = words(0x46546c67, 2, 64 + json.length, json.length, 0x4e4f534a);
  return new Uint8Array(Buffer.concat([head, json, words(36, 0x4e4942), POSITIONS]));
}

const SAMPLES = [
  ["binary.STL", binaryStl()],
  ["solid.stl", binaryStl("solid made by an exporter")],
  ["text.stl", TEXT_STL],
  ["a.obj", OBJ],
  ["a.dae", collada()],
  ["a.gltf", gltf()],
  ["a.glb", glb()],
];

describe.each(SAMPLES)("%s", (name, content) => {
  test("gives its triangle", async () => {
    expect(cornersOf(await decode(name, content))).toEqual(TRIANGLE);
  });

  test("is read from the middle of a larger buffer", async () => {
    const bytes = bytesOf(content);
    expect(
      cornersOf(await decode(name, Buffer.concat([Buffer.of(1), bytes, bytes]).subarray(1, 1 + bytes.length))),
    ).toEqual(TRIANGLE);
  });

  if (typeof content === "string") {
    test("is read as Windows saves it", async () => {
      const text = `\ufeff${content.replaceAll("\n", "\r\n")}`;
      for (const encoding of ["utf8", "utf16le"]) {
        expect(cornersOf(await decode(name, Buffer.from(text, encoding)))).toEqual(TRIANGLE);
      }
    });
  }

  test("gives a finite mesh or a typed error, whatever is done to it", async () => {
    const next = seeded(name.length);
    const below = (count) => Math.floor(((next() + 1) / 2) * count);
    for (let round = 0; round < 300; round++) {
      const bytes = Array.from(bytesOf(content));
      const insertions = [
        [],
        [below(256)],
        [48 + below(10)],
        [...bytesOf("99999999999")],
        [45],
        bytes.slice(below(200), below(300)),
      ];
      for (let edits = 1 + below(3); edits > 0; edits--)
        bytes.splice(below(bytes.length), below(3), ...insertions[below(6)]);
      const outcome = await decode(name, Uint8Array.from(bytes)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(GeometryError);
      else expect(cornersOf(outcome).every(Number.isFinite)).toBe(true);
    }
  });
});

test("a text STL may hold several solids, in capitals", async () => {
  expect((await decode("a.stl", TEXT_STL + TEXT_STL.toUpperCase())).mesh.triangleCount).toBe(2);
});

test("numbers are rounded as Number rounds them", async () => {
  const next = seeded(1);
  const words = Array.from({ length: 900 }, (_, i) => (next() * 10 ** (30 * next())).toPrecision(1 + (i % 20)));
  const facets = words
    .join(" ")
    .replace(/(\S+ \S+ \S+) (\S+ \S+ \S+) (\S+ \S+ \S+)/g, "vertex $1 vertex $2 vertex $3 endloop");
  expect(cornersOf(await decode("a.stl", `solid\n${facets}\nendsolid`))).toEqual(words.map(Number));
});

describe("a face that is not convex is split within its outline", () => {
  const points = [2, 0, 0, 2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 0];
  const faces = `<polylist>${INPUTS}<vcount>6</vcount><p>0 0 0 1 0 2 0 3 0 4 0 5</p></polylist>`;
  const vertices = points.join(" ").replace(/\S+ \S+ \S+ ?/g, "v $&\n");
  test.each([
    ["a.obj", `${vertices}f 1 2 3 \\\n 4 5 6`, 3],
    ["down.obj", `${vertices}f 1 6 5 4 3 2`, -3],
    ["a.dae", collada({ faces, points }), 3],
  ])("in %s", async (name, content, signed) => {
    const file = await decode(name, content);
    expect([file.mesh.triangleCount, areaFromAbove(file)]).toEqual([4, { signed, total: 3 }]);
  });
});

describe("COLLADA", () => {
  const instance = '<instance_geometry url="#g"/>';

  test("applies the unit and the nodes in order, and ignores the up axis and trailing bytes", async () => {
    const asset = '<unit meter="0.5"/><up_axis>Y_UP</up_axis>';
    const inner = `<node><rotate>0 0 2 90</rotate><scale>2 1 1</scale>${instance}</node>`;
    const nodes = `<node><matrix>1 0 0 10 0 1 0 0 0 0 1 0 0 0 0 1</matrix><translate>0 0 4</translate>${inner}</node>`;
    const file = await decode("a.dae", `${collada({ asset, nodes })}\0\0junk`);
    expect(cornersOf(file)).toEqual([5, 0, 2, 5, 1, 2, 4, 0, 3.5].map((value) => expect.closeTo(value, 12)));
  });

  test("counts a geometry once for each instance, and keeps a mirrored one facing out", async () => {
    const nodes = `<node id="n">${instance}</node><node><scale>-1 1 1</scale><instance_node url="#n"/></node>`;
    expect(areaFromAbove(await decode("a.dae", collada({ nodes })))).toEqual({ signed: 2, total: 2 });
  });
});

describe("glTF", () => {
  test("keeps its axes unless y is said to be up", async () => {
    const file = gltf({ nodes: [{ translation: [0, 1, 0], children: [1] }, { mesh: 0 }] });
    expect(cornersOf(await decode("a.gltf", file)).slice(6)).toEqual([0, 3, 3]);
    expect(cornersOf(await decode("a.gltf", file, { yUp: true })).slice(6)).toEqual([0, -3, 3]);
  });

  test("reads a buffer beside it, and needs no texture", async () => {
    const file = gltf({ buffers: [{ byteLength: 36, uri: "a%20b.bin" }], images: [{ uri: "absent.png" }] });
    expect(cornersOf(await decode("a.gltf", file, { siblings: { "a b.bin": POSITIONS } }))).toEqual(TRIANGLE);
    await expect(decode("a.gltf", file)).rejects.toMatchObject({ code: "mesh" });
  });
});

test("plain colours are kept, and a missing material file is no fault", async () => {
  const binding =
    '<bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material>';
  const files = await Promise.all([
    decode("a.obj", OBJ, { siblings: { "a b.mtl": "newmtl red\r\nKd 1 0 0\r\n" } }),
    decode("a.dae", collada({ nodes: `<node><instance_geometry url="#g">${binding}</instance_geometry></node>` })),
    decode("a.glb", glb()),
  ]);
  const red = [{ firstTriangle: 0, triangleCount: 1, color: [expect.closeTo(1, 12), 0, 0, 1] }];
  expect(files.map(({ colors }) => colors)).toEqual([red, red, red]);
  expect((await decode("a.obj", OBJ)).colors).toEqual([]);
});

const doubling = Array.from(
  { length: 40 },
  (_, i) => `<node id="n${i}">${`<instance_node url="#n${i + 1}"/>`.repeat(2)}</node>`,
).join("");

test.each([
  ["is a Git LFS pointer", "a.stl", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n"],
  ["is a web page", "a.dae", "\n<!DOCTYPE html><html></html>"],
  ["is compressed", "a.stl", Uint8Array.of(0x1f, 0x8b, 8, 0)],
  ["is empty", "a.obj", ""],
  ["holds no faces", "a.obj", "v 0 0 0"],
  ["are supported", "a.step", "ISO-10303-21;"],
  ["promises 4000000000 triangles", "a.stl", binaryStl("", 4e9)],
  ["cut short", "a.stl", TEXT_STL.slice(0, -30)],
  ["Line 5: .* not a comma", "a.stl", TEXT_STL.replace("1.0E+00", "1,5")],
  ["not finite", "a.stl", TEXT_STL.replace("1.0E+00", "1e999")],
  ["not among the 4", "a.obj", `${OBJ}f 1 2 5`],
  ["corners in one face", "a.obj", `${OBJ}f${" 1".repeat(10_001)}`],
  ["cut short", "a.dae", collada().slice(0, -20)],
  [
    "promises more corners",
    "a.dae",
    collada({ faces: `<polylist>${INPUTS}<vcount>9e9</vcount><p>0 0</p></polylist>` }),
  ],
  ["nested nodes", "a.dae", collada({ nodes: '<node id="n"><instance_node url="#n"/></node>' })],
  ["100000 nodes", "a.dae", collada({ nodes: `${doubling}<node id="n40"/>` })],
  ["KHR_draco_mesh_compression", "a.gltf", gltf({ extensionsRequired: ["KHR_draco_mesh_compression"] })],
  [
    "promises 1000000000 items",
    "a.gltf",
    gltf({ accessors: [{ bufferView: 0, componentType: 5126, type: "VEC3", count: 1e9 }] }),
  ],
  ["numbers in one list", "a.gltf", gltf({ accessors: [{ componentType: 5126, type: "VEC3", count: 1e9 }] })],
  [
    "nested nodes",
    "a.gltf",
    gltf({ nodes: Array.from({ length: 300 }, (_, i) => ({ children: i < 299 ? [i + 1] : [] })) }),
  ],
  ["not whole glTF", "a.glb", glb().slice(0, 100)],
])("the error says %j for %s", async (cause, name, content) => {
  const message = expect.stringMatching(new RegExp(`"${name}".*${cause}`));
  await expect(decode(name, content)).rejects.toMatchObject({ code: "mesh", message });
});
