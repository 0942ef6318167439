import { GeometryError } from "@orthoframe/core";

/** No collision query exists for these two kinds of solid. Code `"unsupported"`. */
export class UnsupportedCollisionError extends GeometryError {
  override name = "UnsupportedCollisionError";

  constructor(typeA: string, typeB: string) {
    super(
      "unsupported",
      `Collision between a ${typeA} and a ${typeB} is not supported: a torus is not convex, and only collides with ` +
        "a Sphere3D. Model the ring with capsules instead.",
    );
  }
}
