import { field, InvalidArgumentError, type Point3D, type Pose3D, type ReadOnly, type Vector3D } from "@orthoframe/core";
import {
  areColliding,
  checkSolid,
  collisionBetween,
  type Line3D,
  type LineSegment3D,
  type Ray3D,
  refuseSolid,
  type Solid3D,
  solidFromJSON,
} from "@orthoframe/shapes";
import { FrameBoundingBox3D } from "../flat/bounds/frame-bounding-box-3d";
import { FrameLineSegment3D } from "../flat/segment/frame-line-segment-3d";
import { FramePose3D } from "../pose/frame-pose-3d";
import { checkFrame, checkSameFrame, plainIn, refuseUnframed } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FramePoint3D } from "../tuple/frame-point-3d";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { checkOutput, checkStoredFrame, type Framed, relabel } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";
import { FrameCollision3D } from "./frame-collision-3d";

interface SolidReframing<S extends Solid3D & Movable> extends Reframing {
  readonly type: FrameSolid3D<this["frame"], S>;
}

/** A solid of any kind that is fixed in a frame, and moves with it. Its sizes are read and set on `value`. */
export class FrameSolid3D<
  in out F extends string = Open,
  S extends Solid3D & Movable = Solid3D,
> extends MovableFrameValue<F, S, SolidReframing<S>> {
  /** Copies `solid`, whose pose places it in `frame`; throws if it is framed in another. */
  constructor(frame: ReferenceFrame<F>, solid: S | ReadOnly<S> | Framed<NoInfer<F>, S>) {
    const plain = plainIn(frame, solid) as S;
    checkSolid(plain);
    super(frame, plain.clone() as S);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameSolid3D<F> {
    checkFrame(frame);
    checkStoredFrame(json, "frame", frame);
    return new FrameSolid3D(frame, solidFromJSON(field(json, "value")));
  }

  clone(): FrameSolid3D<F, S> {
    return new FrameSolid3D(this.frame, this.value);
  }

  /** Returns where the solid is in its frame. */
  pose(out: FramePose3D<F> = new FramePose3D(this.frame)): FramePose3D<F> {
    this.plainOut(out).setTransform(this.value.pose);
    return relabel(out, this.frame);
  }

  /** Moves the solid, within its frame, to `pose`. */
  setPose(pose: Framed<F, Pose3D>): this {
    this.value.pose.setPose(this.plainOf(pose));
    return this;
  }

  /** Returns the volume in cubic metres. */
  volume(): number {
    return this.value.volume();
  }

  /** Whether this is of a convex kind, as all but the torus are. */
  isConvex(): boolean {
    return this.value.isConvex();
  }

  /** Returns the centre of the volume. */
  centroid(out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.centroid(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the corners of a box, a ramp or a polytope; throws for a round solid. */
  vertices(): FramePoint3D<F>[] {
    const solid: Solid3D & { vertices?(): Point3D[] } = this.value;
    if (solid.vertices === undefined) throw new InvalidArgumentError(`A ${solid.type} has no vertices.`);
    return solid.vertices().map((vertex) => FramePoint3D.from(this.frame, vertex));
  }

  /** Returns the smallest box around this along the axes of its own frame. */
  boundingBox(out: FrameBoundingBox3D<F> = new FrameBoundingBox3D(this.frame)): FrameBoundingBox3D<F> {
    this.value.boundingBox(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the smallest box around this along the axes of `frame`; throws if that is in another tree. */
  boundingBoxIn<G extends string>(
    frame: ReferenceFrame<G>,
    out: FrameBoundingBox3D<NoInfer<G>> = new FrameBoundingBox3D(frame),
  ): FrameBoundingBox3D<G> {
    const solid = seenFrom(frame, this.frame, this.value);
    checkOutput(out, frame);
    solid.boundingBox(out.value);
    return relabel(out, frame);
  }

  /** Whether `point` is inside or on the surface. A positive `epsilon` grows the solid by that many metres. */
  isPointInside(point: Framed<F, Point3D>, epsilon = 0): boolean {
    return this.value.isPointInside(this.plainOf(point), epsilon);
  }

  /** Returns the distance from `point` to the surface, negative inside. */
  signedDistance(point: Framed<F, Point3D>): number {
    return this.value.signedDistance(this.plainOf(point));
  }

  /** Returns the distance from `point` to the solid, zero inside. */
  distance(point: Framed<F, Point3D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the point of the solid nearest to `point`, which is `point` itself if that is inside. */
  orthogonalProjection(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of the surface nearest to `point`, from inside too; one of them if several are as near. */
  closestSurfacePoint(point: Framed<F, Point3D>, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.closestSurfacePoint(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the outward unit normal at `closestSurfacePoint`. Off an edge or a corner it points at `point`. */
  surfaceNormal(point: Framed<F, Point3D>, out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    this.value.surfaceNormal(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns a point of the solid that is furthest along `direction`; throws if that is zero. */
  supportPoint(direction: Framed<F, Vector3D>, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.supportPoint(this.plainOf(direction), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the first point of the surface that `ray` meets, or `null`. From inside, that is where it leaves. */
  intersectionWithRay(
    ray: Framed<F, Ray3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first and last point of `line` on the surface, which are equal if there is one, or `null`. */
  crossingsWithLine(
    line: Framed<F, Line3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return this.value.crossingsWithLine(this.plainOf(line), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `crossingsWithLine`. A ray that starts inside a convex solid has one crossing. */
  crossingsWithRay(
    ray: Framed<F, Ray3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return this.value.crossingsWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(
    segment: Framed<F, LineSegment3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return this.value.crossingsWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `collisionBetween`, with this as A. Both must be in one frame; if they are not, use `collisionIn`. */
  collisionWith(
    other: Framed<F, Solid3D>,
    out: FrameCollision3D<F> = new FrameCollision3D(this.frame),
  ): FrameCollision3D<F> {
    const { frame } = this;
    checkSameFrame(frame, other.frame);
    checkOutput(out, frame);
    collisionBetween(this.value, other.value, out.value);
    return relabel(out, frame);
  }

  /** As `collisionWith`, for `other` in any frame of the tree, with the result in `frame`. Throws across trees. */
  collisionIn<G extends string>(
    frame: ReferenceFrame<G>,
    other: Framed<Open, Solid3D>,
    out: FrameCollision3D<NoInfer<G>> = new FrameCollision3D(frame),
  ): FrameCollision3D<G> {
    const { node } = this.frame;
    // Read once to throw before `out` is written, and again below, since a following frame may reuse the cache.
    node.transformTo(checkFrame(frame));
    checkOutput(out, frame);
    // The search runs in this solid's frame, so that a far-away result frame costs the distance no digits.
    collisionBetween(this.value, seenFrom(this.frame, other.frame, other.value), out.value);
    if (frame.node !== node) out.value.applyTransform(node.transformTo(frame.node));
    return relabel(out, frame);
  }

  /** As `areColliding`. Both must be in one frame; if they are not, use `isCollidingAcrossFrames`. */
  isCollidingWith(other: Framed<F, Solid3D>): boolean {
    return areColliding(this.value, this.plainOf(other));
  }

  /** As `isCollidingWith`, for `other` in any frame of the tree. Throws across trees. */
  isCollidingAcrossFrames(other: Framed<Open, Solid3D>): boolean {
    return areColliding(this.value, seenFrom(this.frame, other.frame, other.value));
  }
}

/** One scratch solid of each kind, made on first use. */
const standIns: (Solid3D | undefined)[] = [];

/** Returns `solid`, which is given in `source`, as seen from `target`. The next call may overwrite it. */
function seenFrom(target: ReferenceFrame, source: ReferenceFrame, solid: ReadOnly<Solid3D>): ReadOnly<Solid3D> {
  if (source === undefined) refuseUnframed();
  const targetFromSource = source.node.transformTo(checkFrame(target));
  if (source === target) return solid;
  const body = solid.body ?? refuseSolid(solid);
  const standIn = standIns[body.form] ?? solid.clone();
  standIns[body.form] = standIn;
  standIn.body.copySize(body).pose.setProduct(targetFromSource, body.pose);
  return standIn;
}
