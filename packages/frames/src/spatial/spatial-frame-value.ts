import { InvalidArgumentError, type Orientation3D, type ReadOnly, type RigidBodyTransform } from "@orthoframe/core";
import { FrameTransform } from "../transform/frame-transform";
import { checkFrame, checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { checkOutput, checkSameType, FrameValue, relabel, type Wrappable } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";

/** Keys a field that only the compiler sees. It is not `reframing`, so that these types are not `Reframable`. */
export declare const spatialReframing: unique symbol;

type InFrame<R extends Reframing, F extends string> = (R & { readonly frame: F })["type"];

/** A frame to go to, or a transform into it, such as one looked up at a past time. */
type Destination<Target extends string, Source extends string> =
  ReferenceFrame<Target> | ReadOnly<FrameTransform<Target, Source>>;

/** A plain type that a rigid transform moves in two ways. */
export interface Spatial<V = Open> extends Wrappable<V> {
  turnAxes(targetFromSource: ReadOnly<Orientation3D>): unknown;
  turnAxesAndMoveOrigin(targetFromSource: ReadOnly<RigidBodyTransform>): unknown;
}

/**
 * A framed value that is taken at a reference point. It has no `in(frame)`: choose `inAxesOf`, which leaves that point
 * where it is, or `inAxesAndAtOriginOf`. Neither adds the motion of one frame against the other.
 */
export abstract class SpatialFrameValue<
  in out F extends string = Open,
  V extends Spatial<V> = Spatial,
  R extends Reframing = Reframing,
> extends FrameValue<F, V> {
  declare readonly [spatialReframing]: R;

  /**
   * Returns this in the axes of `target`, a frame or a transform into one, still taken at the same point in space.
   * The result does not record that point, so do not go on to `inAxesAndAtOriginOf` with it.
   */
  inAxesOf<G extends string>(target: Destination<G, F>, out?: InFrame<R, NoInfer<G>>): InFrame<R, G> {
    return move(this as SpatialFrameValue<Open, Open>, target, false, out) as InFrame<R, G>;
  }

  /** Returns this, which is taken at its own frame's origin, in the axes and at the origin of `target`. */
  inAxesAndAtOriginOf<G extends string>(target: Destination<G, F>, out?: InFrame<R, NoInfer<G>>): InFrame<R, G> {
    return move(this as SpatialFrameValue<Open, Open>, target, true, out) as InFrame<R, G>;
  }

  /** @internal Tells JavaScript callers, who have no compiler, what to choose from. */
  in(): never {
    throw new InvalidArgumentError(
      `${this} can change frame in two ways. inAxesOf(frame) only turns the axes; ` +
        "inAxesAndAtOriginOf(frame) also moves the reference point.",
    );
  }
}

function move(source: SpatialFrameValue, target: Destination<Open, Open>, movesOrigin: boolean, out: unknown): unknown {
  let frame: ReferenceFrame;
  let transform: ReadOnly<RigidBodyTransform>;
  if (target instanceof FrameTransform) {
    checkSameFrame(target.source, source.frame);
    frame = target.target;
    transform = target.value;
  } else {
    frame = target as ReferenceFrame;
    transform = source.frame.node.transformTo(checkFrame(frame));
  }
  const result = (out ?? source.clone()) as SpatialFrameValue;
  checkOutput(result, frame);
  checkSameType(source, result);
  result.value.copy(source.value);
  if (movesOrigin) result.value.turnAxesAndMoveOrigin(transform);
  else result.value.turnAxes(transform.rotation);
  return relabel(result, frame);
}
