import type { TriangleMesh3D } from "@orthoframe/shapes";
import { checkLimit, fail } from "../limits";
import { finishMesh, type MeshFile } from "./mesh-builder";
import { NumberList } from "./number-list";
import { Scanner, textOf } from "./scanner";

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** Reads binary or text STL. Its triangles share no vertices. */
export function readStl(bytes: Uint8Array): MeshFile {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length < HEADER_BYTES ? Infinity : view.getUint32(80, true);
  const spare = bytes.length - HEADER_BYTES - TRIANGLE_BYTES * count;
  // The length decides, since some binary files start with "solid" too. Some end in a few stray bytes.
  if (spare >= 0 && spare < TRIANGLE_BYTES) return { mesh: readBinary(view, count), colors: [] };
  const start = textOf(bytes.subarray(0, 1024));
  if (count === Infinity || !start.includes("\0")) return { mesh: finishMesh(readText(textOf(bytes))), colors: [] };
  const held = Math.floor((bytes.length - HEADER_BYTES) / TRIANGLE_BYTES);
  fail(`Its header promises ${count} triangles, but it has room for ${held}. Is it cut short?`);
}

function readBinary(view: DataView, count: number): TriangleMesh3D {
  checkLimit("triangles in one file", count);
  const vertices = new Float64Array(9 * count);
  let sum = 0;
  // In each triangle the normal comes first, and two spare bytes last.
  for (let at = HEADER_BYTES + 12, i = 0; i < vertices.length; at += TRIANGLE_BYTES) {
    for (let corner = at; corner < at + 36; corner += 12, i += 3) {
      vertices[i] = view.getFloat32(corner, true);
      vertices[i + 1] = view.getFloat32(corner + 4, true);
      vertices[i + 2] = view.getFloat32(corner + 8, true);
      sum += vertices[i] + vertices[i + 1] + vertices[i + 2];
    }
  }
  return finishMesh(vertices, undefined, sum);
}

function readText(text: string): Float64Array {
  const scanner = new Scanner(text);
  const numbers = new NumberList();
  let closed = 0;
  while (scanner.hasMore()) {
    if (scanner.take("vertex")) {
      for (let axis = 0; axis < 3; axis++) {
        scanner.hasMore();
        scanner.readNumber(numbers);
      }
    } else if (scanner.take("endloop")) {
      if (numbers.length !== closed + 9) scanner.refuse("A facet must have three vertices.");
      closed += 9;
      checkLimit("triangles in one file", closed / 9);
    } else if (scanner.take("solid") || scanner.take("endsolid")) scanner.skipLine();
    else scanner.skipWord();
  }
  const isWhole = closed === numbers.length && /end ?solid/i.test(text.slice(-4096));
  if (numbers.length > 0 && !isWhole) scanner.refuse('The file ends before "endsolid". Is it cut short?');
  return numbers.view();
}
