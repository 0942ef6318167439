import { type ConvexPolytope3D, hullOfCoordinates } from "../solid/convex-polytope-3d";
import { BoxTree } from "./box-tree";

/** The triangles of a mesh, or the points of a cloud, as queries use them. They never move, so copies share it. */
export class Surface {
  readonly isCloud: boolean;
  /** That of the ball about each point of a cloud. */
  readonly radius: number;
  /** Whether there is a point, and all are finite. Otherwise there is no tree and no hull to ask for. */
  readonly isUsable: boolean;
  /** Where the item that was last found nearest starts. The next search tries it first, which only saves time. */
  lastNearest = 0;
  private builtTree: BoxTree | null = null;
  private builtHull: ConvexPolytope3D | null = null;

  /** Takes `points` as they are. With a `radius` they are a cloud. */
  constructor(
    /** x, y, z of each point, or of each corner of each triangle. */
    readonly points: Float64Array,
    radius?: number,
  ) {
    this.isCloud = radius !== undefined;
    this.radius = radius ?? 0;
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
    this.builtHull ??= hullOfCoordinates(this.isCloud ? cornersOf(this.tree.boxes, this.radius) : this.points);
    return this.builtHull;
  }
}

function cornersOf(box: Float64Array, margin: number): Float64Array {
  const sideOf = (i: number): number => (Math.floor(i / 3) & (1 << (i % 3)) ? 1 : -1);
  return new Float64Array(24).map((_, i) => box[i % 3] + sideOf(i) * (box[3 + (i % 3)] + margin));
}
