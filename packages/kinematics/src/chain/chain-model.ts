import { Pose3D, RigidBodyTransform, SinCos, type Twist, Vector3D } from "@orthoframe/core";
import type { Joint, JointLimits } from "../urdf/description";
import type { Route, Stretch } from "./route";

/** A step with its column of the Jacobian, the stretch that follows it, and where it was last found. */
class Stage {
  readonly column: number;
  readonly isSlide: boolean;
  readonly multiplier: number;
  readonly offset: number;
  readonly stretch = new Pose3D();
  /** In the base. Its z axis is the joint's. */
  readonly place = new Pose3D();

  constructor(column: number, isSlide: boolean, multiplier: number, offset: number) {
    this.column = column;
    this.isSlide = isSlide;
    this.multiplier = multiplier;
    this.offset = offset;
  }
}

/** A route folded into a pose a joint, which gives the tip's pose and Jacobian at any positions and moves no frame. */
export class ChainModel {
  /** For each column, the index of its joint in the robot's `jointNames`. */
  readonly jointIndices: readonly number[];
  readonly joints: readonly Joint[];
  readonly jointNames: readonly string[];
  readonly limits: readonly JointLimits[];
  readonly stages: readonly Stage[];
  /** The tip in the base, as the last `evaluate` left it. Its quaternion has w ≥ 0. */
  readonly pose = new Pose3D();
  readonly route: Route;
  private readonly firstStretch = new Pose3D();
  private readonly adjustable: { readonly stretch: Stretch; readonly folded: Pose3D }[] = [];
  private readonly halfTurn = new SinCos();

  constructor(route: Route) {
    this.route = route;
    this.jointIndices = [...new Set(route.steps.map(({ source }) => source.index))];
    this.joints = this.jointIndices.map((index) => route.mechanism.independentJoints[index]);
    this.jointNames = this.joints.map(({ name }) => name);
    this.limits = this.jointIndices.map((index) => route.mechanism.limits[index]);
    const columns = new Map(this.jointIndices.map((index, column) => [index, column]));
    this.stages = route.steps.map(
      ({ isSlide, source }) =>
        new Stage(columns.get(source.index) as number, isSlide, source.multiplier, source.offset),
    );
    for (const [place, stretch] of route.stretches.entries()) {
      const folded = place === 0 ? this.firstStretch : this.stages[place - 1].stretch;
      foldStretch(stretch, folded);
      if (stretch.isAdjustable) this.adjustable.push({ stretch, folded });
    }
  }

  /** Sets `out` to where the chain's joints are now, and returns it. */
  readPositions(out: Float64Array): Float64Array {
    const { jointIndices } = this;
    const { positions } = this.route.mechanism.drive;
    for (let i = 0; i < out.length; i++) out[i] = positions[jointIndices[i]];
    return out;
  }

  /** Moves the chain's joints to positions that have been checked. */
  moveTo(positions: Float64Array): void {
    const { jointIndices } = this;
    const { drive, root } = this.route.mechanism;
    root.node.checkInUse();
    for (let i = 0; i < positions.length; i++) drive.positions[jointIndices[i]] = positions[i];
    drive.apply();
  }

  /** Reads again whatever a user can move without a joint position. Call it before a run of `evaluate`. */
  refresh(): void {
    this.route.checkIntact();
    for (let i = 0; i < this.adjustable.length; i++) foldStretch(this.adjustable[i].stretch, this.adjustable[i].folded);
  }

  /** Finds `pose` and every axis for one position a column. The product is a quaternion, so it fits in registers. */
  evaluate(positions: Float64Array): void {
    const { stages, halfTurn } = this;
    let { x: qx, y: qy, z: qz, w: qw } = this.firstStretch.orientation;
    let { x, y, z } = this.firstStretch.position;
    for (let i = 0; i < stages.length; i++) {
      const { column, isSlide, multiplier, offset, stretch, place } = stages[i];
      const amount = multiplier * positions[column] + offset;
      const slide = isSlide === true ? amount : 0;
      halfTurn.angle = (amount - slide) / 2;
      halfTurn.update();
      const { sine, cosine } = halfTurn;
      const ax = cosine * qx + sine * qy;
      const ay = cosine * qy - sine * qx;
      const az = cosine * qz + sine * qw;
      const aw = cosine * qw - sine * qz;
      const { position, orientation } = place;
      orientation.x = ax;
      orientation.y = ay;
      orientation.z = az;
      orientation.w = aw;
      position.x = x;
      position.y = y;
      position.z = z;

      const { x: tx, y: ty } = stretch.position;
      const tz = stretch.position.z + slide;
      const cx = 2 * (ay * tz - az * ty);
      const cy = 2 * (az * tx - ax * tz);
      const cz = 2 * (ax * ty - ay * tx);
      x += tx + aw * cx + (ay * cz - az * cy);
      y += ty + aw * cy + (az * cx - ax * cz);
      z += tz + aw * cz + (ax * cy - ay * cx);
      const { x: bx, y: by, z: bz, w: bw } = stretch.orientation;
      qx = aw * bx + ax * bw + (ay * bz - az * by);
      qy = aw * by + ay * bw + (az * bx - ax * bz);
      qz = aw * bz + az * bw + (ax * by - ay * bx);
      qw = aw * bw - ax * bx - (ay * by + az * bz);
    }
    const { position, orientation } = this.pose;
    const sign = 1 - 2 * +(qw < 0);
    orientation.x = sign * qx;
    orientation.y = sign * qy;
    orientation.z = sign * qz;
    orientation.w = sign * qw;
    position.x = x;
    position.y = y;
    position.z = z;
  }

  /** Sets `out` to J̇ times `velocities` at the positions last evaluated: the tip's acceleration if no joint has any. */
  writeBias(velocities: Float64Array, { linear, angular }: Twist): void {
    linear.setToZero();
    angular.setToZero();
    carried.setToZero();
    for (let i = 0; i < this.stages.length; i++) {
      const { place, column, isSlide, multiplier } = this.stages[i];
      rate.setToZero().z = multiplier * velocities[column];
      place.orientation.transformVector(rate, rate);
      if (isSlide) sweep.copy(rate);
      else sweep.setCross(rate, sweep.setDifference(this.pose.position, place.position));
      // The Coriolis term of this joint's motion in the turn of those before it, then its centripetal term.
      linear.add(term.setCross(carried, sweep)).add(term);
      if (isSlide) continue;
      linear.add(term.setCross(rate, sweep));
      angular.add(term.setCross(carried, rate));
      carried.add(rate);
    }
  }

  /** Writes the Jacobian at the positions last evaluated: row-major, in the base's axes, at the tip's origin. */
  writeJacobian(out: Float64Array): void {
    const { stages } = this;
    const tip = this.pose.position;
    const width = this.jointIndices.length;
    // Columns are numbered as they first occur, and a mimic adds to its leader's.
    for (let i = 0, written = 0; i < stages.length; i++) {
      const { place, column, isSlide, multiplier } = stages[i];
      const { x, y, z, w } = place.orientation;
      const ax = multiplier * 2 * (x * z + y * w);
      const ay = multiplier * 2 * (y * z - x * w);
      const az = multiplier * (1 - 2 * (x * x + y * y));
      const dx = tip.x - place.position.x;
      const dy = tip.y - place.position.y;
      const dz = tip.z - place.position.z;
      const turns = isSlide === false;
      const adds = column < written;
      if (!adds) written++;
      let at = column;
      out[at] = (adds ? out[at] : 0) + (turns ? ay * dz - az * dy : ax);
      at += width;
      out[at] = (adds ? out[at] : 0) + (turns ? az * dx - ax * dz : ay);
      at += width;
      out[at] = (adds ? out[at] : 0) + (turns ? ax * dy - ay * dx : az);
      at += width;
      out[at] = (adds ? out[at] : 0) + (turns ? ax : 0);
      at += width;
      out[at] = (adds ? out[at] : 0) + (turns ? ay : 0);
      at += width;
      out[at] = (adds ? out[at] : 0) + (turns ? az : 0);
    }
  }
}

const carried = /* @__PURE__ */ new Vector3D();
const rate = /* @__PURE__ */ new Vector3D();
const sweep = /* @__PURE__ */ new Vector3D();
const term = /* @__PURE__ */ new Vector3D();
const product = /* @__PURE__ */ new RigidBodyTransform();

function foldStretch({ before, start, end, after }: Stretch, out: Pose3D): void {
  out.setTransform(product.setProduct(before, end.transformTo(start)).multiply(after));
}
