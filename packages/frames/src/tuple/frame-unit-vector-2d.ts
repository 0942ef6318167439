import { checkOrientation2D, type ReadOnly, type RigidBodyTransform, UnitVector2D, Vector2D } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, adoptPart, type NotAny, readFramedJSON } from "../value/frame-value";
import type { InFrame, Reframing } from "../value/movable-frame-value";
import { FrameUnitVector } from "./frame-unit-vector";
import { FrameVector2D } from "./frame-vector-2d";
import { projectInto, projectVector } from "./projection";

interface UnitVector2DReframing extends Reframing {
  readonly type: FrameUnitVector2D<this["frame"]>;
}

/** A direction in the xy plane of a frame that stays of unit length. Every write normalises, and throws for zero. */
export class FrameUnitVector2D<in out F extends string = Open> extends FrameUnitVector<
  F,
  UnitVector2D,
  Vector2D,
  UnitVector2DReframing
> {
  /** This direction, live, for wherever a framed vector is read. */
  declare readonly vector: ReadOnly<FrameVector2D<F>>;

  constructor(frame: ReferenceFrame<F>, x = 1, y = 0) {
    super(frame, new UnitVector2D(x, y));
    adoptPart(this, "vector", new FrameVector2D(frame));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FrameUnitVector2D<F>;
  /** Copies any plain object with the numbers x, y, such as a `UnitVector2D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y", number>>,
  ): FrameUnitVector2D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FrameUnitVector2D<F> {
    const { x, y } = UnitVector2D.from(object as never);
    return new FrameUnitVector2D(frame, x, y);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameUnitVector2D<F> {
    return readFramedJSON(json, new FrameUnitVector2D(frame), UnitVector2D);
  }

  /** @internal */
  override moveValue(transform: ReadOnly<RigidBodyTransform>, out: UnitVector2D): void {
    checkOrientation2D(transform.rotation);
    super.moveValue(transform, out);
  }

  clone(): FrameUnitVector2D<F> {
    return new FrameUnitVector2D(this.frame).copy(this);
  }

  /** Sets this to the direction of (x, y). */
  set(x: number, y: number): this {
    this.value.set(x, y);
    return this;
  }

  /** As `in`, but also for a tilted `frame`: the direction of what is left in its xy plane. Throws if nothing is. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectDirection);
  }
}

const flat = /* @__PURE__ */ new Vector2D();

/** What is left of a unit vector along z after rounding. */
const MIN_PROJECTED_LENGTH = 1e-14;

function projectDirection(transform: ReadOnly<RigidBodyTransform>, direction: UnitVector2D, out: UnitVector2D): void {
  projectVector(transform, flat.copy(direction.vector), flat);
  out.setDirection(flat.norm() < MIN_PROJECTED_LENGTH ? flat.setToZero() : flat);
}
