import { Point3D } from "@orthoframe/core";
import { ConvexPolytope3D } from "../solid/convex-polytope-3d";
import { BoxTree } from "./box-tree";

/** The triangles of a mesh, or the points of a cloud, as queries use them. It never changes, so copies share it. */
export class Surface {
  /** x, y, z of each point, or of each corner of each triangle. */
  readonly points: Float64Array;
  readonly isCloud: boolean;
  /** Whether there is a point, and all are finite. Otherwise there is no tree and no hull to ask for. */
  readonly isUsable: boolean;
  private builtTree: BoxTree | null = null;
  private builtHull: ConvexPolytope3D | null = null;

  /** Takes `points` as they are. */
  constructor(points: Float64Array, isCloud: boolean) {
    this.points = points;
    this.isCloud = isCloud;
    let zero = 0;
    for (let i = 0; i < points.length; i++) zero += 0 * points[i];
    this.isUsable = points.length > 0 && zero === 0;
  }

  get tree(): BoxTree {
    this.builtTree ??= new BoxTree(this.points, this.isCloud ? 3 : 9);
    return this.builtTree;
  }

  /** A convex solid around the points: their hull for a mesh, and their box for a cloud. Clone it to change it. */
  get hull(): ConvexPolytope3D {
    this.builtHull ??= hullOfCoordinates(this.isCloud ? cornersOf(this.tree.boxes) : this.points);
    return this.builtHull;
  }
}

function hullOfCoordinates(points: Float64Array): ConvexPolytope3D {
  return new ConvexPolytope3D(Array.from({ length: points.length / 3 }, (_, i) => Point3D.fromArray(points, 3 * i)));
}

function cornersOf(box: Float64Array): Float64Array {
  return new Float64Array(24).map((_, i) => box[i % 3] + box[3 + (i % 3)] * ((i / 3) & (1 << (i % 3)) ? 1 : -1));
}
