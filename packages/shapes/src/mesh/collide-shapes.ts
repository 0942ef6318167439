import { Collision3D } from "../collision/collision-3d";
import { collideWithin, isWithin, PairMemory } from "../collision/queries";
import type { Solid3D } from "../solid/solid-3d";
import { Enclosure } from "./enclosure";
import type { Surface } from "./surface";
import { SurfaceSearch } from "./surface-search";

/** A solid; or triangles or points, with a convex solid around them whose pose places them. */
export interface Shape {
  readonly solid: Solid3D;
  readonly surface: Surface | null;
}

/**
 * As `collideWithin`, for shapes of which only `b` may be a cloud. Triangles have no depth, so an overlap with a mesh
 * is measured on its hull. Without `out` it stops at the first proof; the bound is then not negative.
 */
export function collideShapes(a: Shape, b: Shape, memory: PairMemory, out: Collision3D | null): boolean {
  if (a.surface === null && b.surface === null) {
    return out === null ? isWithin(a.solid, b.solid, memory) : collideWithin(a.solid, b.solid, memory, out);
  }
  const { bound } = memory;
  if (!(bound < 0 ? collideWithin(a.solid, b.solid, memory, unused) : isWithin(a.solid, b.solid, memory))) return false;
  search ??= new SurfaceSearch();
  enclosure ??= new Enclosure();
  const isCloud = b.surface?.isCloud === true;
  const isExact = a.surface !== null || !isCloud;
  if (isExact) {
    search.limit = Math.max(bound, 0);
    search.enough = out === null ? Infinity : 0;
    const isFound = search.run(a, b);
    if (isFound && out === null) return true;
    hulls.bound = 0;
    const overlaps =
      (isFound && search.best.colliding) ||
      (isWithin(a.solid, b.solid, hulls) && (enclosure.holds(a, b) || enclosure.holds(b, a)));
    if (out === null) return overlaps;
    if (!overlaps) {
      if (isFound) out.copy(search.best);
      return isFound;
    }
  }

  hulls.bound = isExact && bound >= 0 ? Infinity : bound;
  if (isCloud) {
    search.limit = hulls.bound;
    search.enough = out === null ? Infinity : -Infinity;
    if (!search.runFrom(a.solid, b)) return false;
    out?.copy(search.best);
  } else if (!collideWithin(a.solid, b.solid, hulls, out ?? unused)) return false;
  if (isExact && out !== null && out.signedDistance > 0) out.signedDistance = 0;
  return true;
}

const unused = /* @__PURE__ */ new Collision3D();
const hulls = /* @__PURE__ */ new PairMemory();
let search: SurfaceSearch | undefined;
let enclosure: Enclosure | undefined;
