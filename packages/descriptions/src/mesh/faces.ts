// Turns faces of any number of corners into triangles: n corners always give n − 2.
import earcut from "earcut";
import { checkLimit } from "../limits";
import { NumberList } from "./number-list";

/** Adds the triangles of one flat face to `out`. */
export function addFace(out: NumberList, face: NumberList, positions: ArrayLike<number>): void {
  if (face.length > 3) checkLimit("corners in one face", face.length);
  const order = face.length > 3 ? splitIfConcave(face.view(), positions) : null;
  const { array } = face;
  for (let i = 0; i < face.length - 2; i++) {
    // earcut leaves out triangles that have no area, which are then made of the first corner.
    out.push(array[order?.[3 * i] ?? 0]);
    out.push(array[order === null ? i + 1 : (order[3 * i + 1] ?? 0)]);
    out.push(array[order === null ? i + 2 : (order[3 * i + 2] ?? 0)]);
  }
}

/** Adds the triangles of a fan or a strip to `out`. */
export function addRun(out: NumberList, corners: ArrayLike<number>, kind: "fan" | "strip"): void {
  for (let i = 0; i < corners.length - 2; i++) {
    const isFlipped = kind === "strip" && i % 2 === 1;
    out.push(corners[kind === "fan" ? 0 : i]);
    out.push(corners[isFlipped ? i + 2 : i + 1]);
    out.push(corners[isFlipped ? i + 1 : i + 2]);
  }
}

/** Returns triangles as places in `face`, or `null` where the fan from its first corner stays inside it. */
function splitIfConcave(face: Float64Array, positions: ArrayLike<number>): number[] | null {
  const offset = (corner: number, axis: number): number =>
    positions[3 * face[corner] + axis] - positions[3 * face[0] + axis];
  /** Twice the signed area of a triangle, seen along an axis. */
  const area = (axis: number, a: number, b: number, c: number): number => {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    return (
      (offset(b, u) - offset(a, u)) * (offset(c, v) - offset(a, v)) -
      (offset(b, v) - offset(a, v)) * (offset(c, u) - offset(a, u))
    );
  };
  let [along, total, isFan] = [0, 0, true];
  for (let axis = 0; axis < 3; axis++) {
    let [sum, least, most] = [0, 0, 0];
    for (let i = 1; i < face.length - 1; i++) {
      const part = area(axis, 0, i, i + 1);
      sum += part;
      least = Math.min(least, part);
      most = Math.max(most, part);
    }
    if (Math.abs(sum) > Math.abs(total)) [along, total, isFan] = [axis, sum, least === 0 || most === 0];
  }
  if (isFan) return null;

  const flat = new NumberList();
  for (let i = 0; i < face.length; i++) for (const step of [1, 2]) flat.push(offset(i, (along + step) % 3));
  const order = earcut(flat.view());
  for (let i = 0; i < order.length; i += 3) {
    if (area(along, order[i], order[i + 1], order[i + 2]) * total < 0)
      [order[i + 1], order[i + 2]] = [order[i + 2], order[i + 1]];
  }
  return order;
}
