// Reading one mesh from bytes in memory. Ours also checks the file, and joins its parts into one mesh of doubles.
import type { BufferGeometry, Mesh, Object3D } from "three";
import type { AsyncLoop, Benchmark, Contender } from "../harness/benchmark";

const TRIANGLES = 20_000;

interface Grid {
  readonly points: number[][];
  readonly faces: number[][];
}

/** A wavy sheet, in the single precision that exporters write. */
function grid(triangles: number): Grid {
  const [columns, rows] = [101, triangles / 200 + 1];
  const points = Array.from({ length: columns * rows }, (_, i) =>
    [(i % columns) / 97, Math.floor(i / columns) / 89, Math.sin(i)].map(Math.fround),
  );
  const faces = points.flatMap((_, i) =>
    i % columns === 0 || i < columns
      ? []
      : [
          [i, i - 1, i - columns],
          [i - 1, i - columns - 1, i - columns],
        ],
  );
  return { points, faces };
}

const spell = (numbers: number[]): string => numbers.map((value) => value.toFixed(6)).join(" ");
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

function binaryStl({ points, faces }: Grid): Uint8Array {
  const view = new DataView(new ArrayBuffer(84 + 50 * faces.length));
  view.setUint32(80, faces.length, true);
  for (const [index, face] of faces.entries()) {
    for (const [i, value] of face.flatMap((corner) => points[corner]).entries()) {
      view.setFloat32(96 + 50 * index + 4 * i, value, true);
    }
  }
  return new Uint8Array(view.buffer);
}

function textStl({ points, faces }: Grid): Uint8Array {
  const loop = (face: number[]): string => face.map((corner) => `vertex ${spell(points[corner])}\n`).join("");
  const facets = faces.map((face) => `facet normal 0 0 1\nouter loop\n${loop(face)}endloop\nendfacet\n`);
  return encode(`solid sheet\n${facets.join("")}endsolid sheet\n`);
}

function obj({ points, faces }: Grid): Uint8Array {
  const lines = [...points.map((p) => `v ${spell(p)}`), ...faces.map((f) => `f ${f.map((i) => i + 1).join(" ")}`)];
  return encode(lines.join("\n"));
}

function collada({ points, faces }: Grid): Uint8Array {
  return encode(`<COLLADA version="1.4.1"><asset><unit meter="1"/></asset>
    <library_geometries><geometry id="g"><mesh>
      <source id="p"><float_array id="a" count="${3 * points.length}">${spell(points.flat())}</float_array>
        <technique_common><accessor source="#a" count="${points.length}" stride="3"/></technique_common></source>
      <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
      <triangles count="${faces.length}"><input semantic="VERTEX" source="#v" offset="0"/>
        <p>${faces.flat().join(" ")}</p></triangles>
    </mesh></geometry></library_geometries>
    <library_visual_scenes><visual_scene id="s"><node id="n"><instance_geometry url="#g"/></node></visual_scene>
    </library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>`);
}

async function glb({ points, faces }: Grid): Promise<Uint8Array> {
  const { Document, NodeIO } = await import("@gltf-transform/core");
  const document = new Document();
  document.createBuffer();
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", document.createAccessor().setType("VEC3").setArray(new Float32Array(points.flat())))
    .setIndices(document.createAccessor().setArray(new Uint32Array(faces.flat())));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  return new Uint8Array(await new NodeIO().writeBinary(document));
}

type Write = (grid: Grid) => Uint8Array | Promise<Uint8Array>;
type Parse = (bytes: Uint8Array) => BufferGeometry | Object3D | Promise<Object3D>;

function repeat(countTriangles: () => Promise<number>): AsyncLoop {
  return async (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += await countTriangles();
    return sum;
  };
}

function ours(name: string, file: string, write: Write, triangles: number): Contender {
  return {
    name,
    async prepare() {
      const { readMesh } = await import("orthoframe/descriptions");
      const bytes = await write(grid(triangles));
      return repeat(async () => (await readMesh(file, { reader: { read: async () => bytes } })).triangleCount);
    },
  };
}

function format(name: string, file: string, write: Write, loadParser: () => Promise<Parse>): Benchmark[] {
  const three: Contender = {
    name: "three.js",
    async prepare() {
      const [parse, bytes] = await Promise.all([loadParser(), write(grid(TRIANGLES))]);
      return repeat(async () => {
        const result = await parse(bytes);
        const geometry =
          "attributes" in result ? result : (result.getObjectByProperty("isMesh", true) as Mesh).geometry;
        return (geometry.index ?? geometry.attributes.position).count / 3;
      });
    },
  };
  const [large, small] = [10 * TRIANGLES, TRIANGLES].map((size) => ours(`${size} triangles`, file, write, size));
  return [
    {
      name: `Read ${name}, ${TRIANGLES} triangles`,
      contenders: [ours("orthoframe", file, write, TRIANGLES), three],
      targets: [{ peers: [three.name], atLeast: 1 }],
      checkedCalls: 1,
    },
    {
      name: `Read ${name}: ten times the triangles take at most 15 times as long`,
      contenders: [large, small],
      targets: [{ peers: [small.name], atLeast: 1 / 15 }],
      tolerance: null,
      checkedCalls: 1,
    },
  ];
}

async function stlParser(): Promise<Parse> {
  const loader = new (await import("three/addons/loaders/STLLoader.js")).STLLoader();
  return (bytes) => loader.parse(bytes.buffer as ArrayBuffer);
}

export const benchmarks: Benchmark[] = [
  ...format("binary STL", "a.stl", binaryStl, stlParser),
  ...format("text STL", "a.stl", textStl, stlParser),
  ...format("OBJ", "a.obj", obj, async () => {
    const loader = new (await import("three/addons/loaders/OBJLoader.js")).OBJLoader();
    return (bytes) => loader.parse(decode(bytes));
  }),
  ...format("COLLADA", "a.dae", collada, async () => {
    // It logs each file's version, and Node has no XML parser of its own.
    console.debug = () => {};
    Object.assign(globalThis, { DOMParser: (await import("linkedom")).DOMParser });
    const loader = new (await import("three/addons/loaders/ColladaLoader.js")).ColladaLoader();
    return (bytes) => loader.parse(decode(bytes), "")?.scene as Object3D;
  }),
  ...format("GLB", "a.glb", glb, async () => {
    const loader = new (await import("three/addons/loaders/GLTFLoader.js")).GLTFLoader();
    return async (bytes) => (await loader.parseAsync(bytes.buffer as ArrayBuffer, "")).scene;
  }),
];
