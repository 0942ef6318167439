import { AffineTransform } from "@orthoframe/core";
import { checkLimit } from "../limits";
import { addFace } from "./faces";
import { type Color, colorOf, MeshBuilder, type MeshFile, type ReadSibling } from "./mesh-builder";
import { NumberList } from "./number-list";
import { Scanner, textOf } from "./scanner";

/** Real files name one. */
const MOST_LIBRARIES = 16;

/** Reads OBJ, with the diffuse colours of those material files that `readSibling` finds. */
export async function readObj(bytes: Uint8Array, readSibling: ReadSibling): Promise<MeshFile> {
  const { positions, corners, runs, libraries } = scan(new Scanner(textOf(bytes)));
  const colors = new Map<string, Color | null>();
  for (const library of libraries) {
    readColors(await readSibling(library).then(textOf, () => ""), colors);
  }
  const builder = new MeshBuilder();
  const identity = new AffineTransform();
  for (const [index, { start, material }] of runs.entries()) {
    const part = {
      positions,
      corners: corners.subarray(start, runs[index + 1]?.start),
      color: colors.get(material) ?? null,
    };
    if (part.corners.length > 0) builder.add(part, identity);
  }
  return builder.build();
}

interface Scanned {
  readonly positions: Float64Array;
  readonly corners: Float64Array;
  /** Where in `corners` each material starts. */
  readonly runs: { start: number; material: string }[];
  readonly libraries: Set<string>;
}

function scan(scanner: Scanner): Scanned {
  const [positions, corners, face] = [new NumberList(), new NumberList(), new NumberList()];
  const runs = [{ start: 0, material: "" }];
  const libraries = new Set<string>();
  for (; scanner.hasMore(); scanner.skipLine()) {
    if (scanner.take("v")) {
      for (let axis = 0; axis < 3; axis++) {
        scanner.hasMoreOnLine();
        scanner.readNumber(positions);
      }
    } else if (scanner.take("f")) {
      for (face.length = 0; scanner.hasMoreOnLine(); scanner.skipWord()) {
        scanner.readNumber(face);
        const index = face.array[face.length - 1];
        face.array[face.length - 1] = index < 0 ? positions.length / 3 + index : index - 1;
      }
      addFace(corners, face, positions.array);
      checkLimit("triangles in one file", corners.length / 3);
    } else if (scanner.take("usemtl")) {
      checkLimit("parts in one mesh", runs.push({ start: corners.length, material: scanner.restOfLine() }));
    } else if (scanner.take("mtllib") && libraries.size < MOST_LIBRARIES) libraries.add(scanner.restOfLine());
  }
  return { positions: positions.view(), corners: corners.view(), runs, libraries };
}

function readColors(text: string, colors: Map<string, Color | null>): void {
  let material = "";
  for (const [, keyword, rest] of text.matchAll(/^[ \t]*(newmtl|Kd)[ \t](.*)/gm)) {
    if (keyword === "newmtl") material = rest.trim();
    else colors.set(material, colorOf(rest.trim().split(/\s+/, 3).map(Number)));
  }
}
