import {
  checkPlain,
  field,
  INSPECT,
  InvalidArgumentError,
  Matrix3D,
  Point3D,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  RotationMatrix,
  Vector3D,
  wrapAngle,
} from "@orthoframe/core";
import {
  checkFrame,
  checkOutput,
  checkSameFrame,
  checkStoredFrame,
  type Framed,
  FrameMatrix3D,
  FramePoint3D,
  type Open,
  type ReferenceFrame,
  relabel,
} from "@orthoframe/frames";
import { enuFromNed } from "../axes";
import { checkChoice, checkFinite } from "../checks";
import {
  checkPlace,
  DEGREE,
  ecefFromGeodetic,
  type GeodeticPosition,
  geodeticFromEcef,
  type HorizontalPosition,
} from "./wgs84";

/** The stored form of a geo-reference. */
export interface GeoReferenceJSON {
  frame: string;
  origin: GeodeticPosition;
  axes: "enu" | "ned";
}

/**
 * Ties a frame to a place on Earth. It never changes. The frame is rigid, not a map projection: a kilometre from the origin,
 * the ground is 8 cm below its xy plane.
 */
export class GeoReference<in out F extends string = Open> {
  /** The frame that points are in. */
  readonly frame: ReferenceFrame<F>;
  /** Where the frame's origin is. */
  readonly origin: Readonly<GeodeticPosition>;
  /** Whether x, y and z point east, north and up at the origin, or north, east and down. */
  readonly axes: "enu" | "ned";
  /** Takes the frame's coordinates to Earth-centred, Earth-fixed ones: `map` in `earth`, as ROS names them. */
  readonly ecefFromFrame: ReadOnly<RigidBodyTransform>;

  constructor(frame: ReferenceFrame<F>, origin: Readonly<GeodeticPosition>, axes: "enu" | "ned" = "enu") {
    checkFrame(frame);
    checkChoice(axes, "axes", ["enu", "ned"]);
    const place = Vector3D.from(ecefFromGeodetic(origin));
    const ecefFromEnu = new RigidBodyTransform(setEcefFromEnu(origin, new RotationMatrix()), place);
    const { latitudeDegrees, longitudeDegrees, altitude } = origin;
    this.frame = frame;
    this.origin = Object.freeze({ latitudeDegrees, longitudeDegrees, altitude });
    this.axes = axes;
    this.ecefFromFrame = axes === "ned" ? ecefFromEnu.multiply(enuFromNed()) : ecefFromEnu;
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): GeoReference<F> {
    checkStoredFrame(json, "frame", checkFrame(frame).frame);
    return new GeoReference(frame, field(json, "origin") as GeodeticPosition, field(json, "axes") as "enu");
  }

  /** Returns where `position` is in the frame. Throws if it has no altitude. */
  pointAt(position: Readonly<GeodeticPosition>, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    checkOutput(out, this.frame);
    this.ecefFromFrame.inverseTransformPoint(ecefFromGeodetic(position, ecef), out.value);
    return relabel(out, this.frame);
  }

  /** Returns where `point` is on Earth. */
  positionOf(point: Framed<F, Point3D>, out?: GeodeticPosition): GeodeticPosition {
    checkSameFrame(this.frame, point?.frame);
    return geodeticFromEcef(this.ecefFromFrame.transformPoint(point.value, ecef), out);
  }

  /** Returns, in the frame's axes, a covariance that is given east, north and up at `place`, as that of a fix is. */
  covarianceFromEnu(
    covariance: ReadOnly<Matrix3D>,
    place: Readonly<HorizontalPosition>,
    out: FrameMatrix3D<F> = new FrameMatrix3D(this.frame),
  ): FrameMatrix3D<F> {
    checkOutput(out, this.frame);
    checkPlain(covariance);
    if (!(covariance instanceof Matrix3D)) {
      throw new InvalidArgumentError(
        `Expected a Matrix3D, but got ${quote(covariance)}. A fix may have no covariance.`,
      );
    }
    const frameFromEnu = this.frameFromEnu(place);
    out.value.copy(covariance).rotate(frameFromEnu);
    return relabel(out, this.frame);
  }

  /** Undoes `covarianceFromEnu`. */
  covarianceToEnu(
    covariance: Framed<F, Matrix3D>,
    place: Readonly<HorizontalPosition>,
    out: Matrix3D = new Matrix3D(),
  ): Matrix3D {
    checkSameFrame(this.frame, covariance?.frame);
    checkPlain(out);
    const enuFromFrame = this.frameFromEnu(place).invert();
    return out.copy(covariance.value).rotate(enuFromFrame);
  }

  /**
   * Returns the yaw in the frame, in (−π, π], of a `heading` in radians clockwise from true north. Away from the origin north
   * turns, so give the `place` where the heading was taken.
   */
  yawFromHeading(heading: number, place: Readonly<HorizontalPosition> = this.origin): number {
    checkFinite(heading, "heading");
    const { x, y } = this.frameFromEnu(place).transformVector(
      forward.set(Math.sin(heading), Math.cos(heading), 0),
      forward,
    );
    return wrapAngle(Math.atan2(y, x));
  }

  /** Undoes `yawFromHeading`. The heading is from 0 up to 2π. */
  headingFromYaw(yaw: number, place: Readonly<HorizontalPosition> = this.origin): number {
    const { m00, m01, m10, m11, m22 } = this.frameFromEnu(place);
    const [x, y] = [Math.cos(checkFinite(yaw, "yaw")), Math.sin(yaw)];
    // This inverts the upper left 2 × 2, whose determinant is m22.
    return (Math.atan2((m11 * x - m01 * y) * m22, (m00 * y - m10 * x) * m22) + 2 * Math.PI) % (2 * Math.PI);
  }

  /** Returns plain data that `fromJSON` reads back without loss. */
  toJSON(): GeoReferenceJSON {
    return { frame: this.frame.name, origin: this.origin, axes: this.axes };
  }

  /** Returns the origin, the axes and the frame as readable text. */
  toString(): string {
    const { latitudeDegrees, longitudeDegrees, altitude } = this.origin;
    return `GeoReference(${latitudeDegrees}°, ${longitudeDegrees}°, ${altitude} m, ${this.axes}) of ${quote(this.frame.name)}`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  private frameFromEnu(place: Readonly<HorizontalPosition>): RotationMatrix {
    checkPlace(place);
    return turn.setInverseTimes(this.ecefFromFrame.rotation, setEcefFromEnu(place, turn));
  }
}

function setEcefFromEnu(
  { latitudeDegrees, longitudeDegrees }: Readonly<HorizontalPosition>,
  out: RotationMatrix,
): RotationMatrix {
  return out.setYawPitchRoll(((longitudeDegrees % 360) + 90) * DEGREE, 0, (90 - latitudeDegrees) * DEGREE);
}

const ecef = /* @__PURE__ */ new Point3D();
const forward = /* @__PURE__ */ new Vector3D();
const turn = /* @__PURE__ */ new RotationMatrix();
