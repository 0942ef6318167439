import { RigidBodyTransform } from "@orthoframe/core";
import { writeEdge } from "@orthoframe/frames";
import { sinCos } from "../robot/sin-cos";
import type { Route, Stretch } from "./route";

/** A step with its column of the Jacobian, the stretch that follows it, and where its axis was last found. */
class Stage {
  readonly column: number;
  readonly isSlide: boolean;
  readonly multiplier: number;
  readonly offset: number;
  /** The stretch in entries 0 to 11, as an edge. Then the axis in the base: a direction, and a point on it. */
  readonly numbers: Float64Array = new Float64Array(18);

  constructor(column: number, isSlide: boolean, multiplier: number, offset: number) {
    this.column = column;
    this.isSlide = isSlide;
    this.multiplier = multiplier;
    this.offset = offset;
  }
}

/** A route folded into flat numbers, which gives the tip's pose and Jacobian at any positions and moves no frame. */
export class ChainModel {
  /** For each column, the index of its joint in the robot's `jointNames`. */
  readonly jointIndices: readonly number[];
  readonly stages: readonly Stage[];
  /** `baseFromTip` as an edge, as the last `evaluate` left it. */
  readonly pose: Float64Array = new Float64Array(12);
  private readonly route: Route;
  private readonly firstStretch = new Float64Array(12);
  private readonly adjustable: { readonly stretch: Stretch; readonly edge: Float64Array }[] = [];
  private readonly amounts: Float64Array;
  private readonly sinesAndCosines: Float64Array;

  constructor(route: Route) {
    this.route = route;
    this.jointIndices = [...new Set(route.steps.map(({ source }) => source.index))];
    const columns = new Map(this.jointIndices.map((index, column) => [index, column]));
    this.stages = route.steps.map(
      ({ isSlide, source }) =>
        new Stage(columns.get(source.index) as number, isSlide, source.multiplier, source.offset),
    );
    this.amounts = new Float64Array(this.stages.length);
    this.sinesAndCosines = new Float64Array(2 * this.stages.length);
    for (const [place, stretch] of route.stretches.entries()) {
      const edge = place === 0 ? this.firstStretch : this.stages[place - 1].numbers;
      foldStretch(stretch, edge);
      if (stretch.isAdjustable) this.adjustable.push({ stretch, edge });
    }
  }

  /** Reads again whatever a user can move without a joint position. Call it before a run of `evaluate`. */
  refresh(): void {
    this.route.checkIntact();
    for (let i = 0; i < this.adjustable.length; i++) foldStretch(this.adjustable[i].stretch, this.adjustable[i].edge);
  }

  /** Finds `pose` and every axis for one position a column. */
  evaluate(positions: Float64Array): void {
    const { stages, amounts, sinesAndCosines, firstStretch, pose } = this;
    for (let i = 0; i < stages.length; i++) {
      const stage = stages[i];
      amounts[i] = stage.multiplier * positions[stage.column] + stage.offset;
    }
    sinCos(amounts, sinesAndCosines);

    let m00 = firstStretch[0];
    let m01 = firstStretch[1];
    let m02 = firstStretch[2];
    let x = firstStretch[3];
    let m10 = firstStretch[4];
    let m11 = firstStretch[5];
    let m12 = firstStretch[6];
    let y = firstStretch[7];
    let m20 = firstStretch[8];
    let m21 = firstStretch[9];
    let m22 = firstStretch[10];
    let z = firstStretch[11];
    for (let i = 0; i < stages.length; i++) {
      const { numbers: n, isSlide } = stages[i];
      n[12] = m02;
      n[13] = m12;
      n[14] = m22;
      n[15] = x;
      n[16] = y;
      n[17] = z;
      const sine = isSlide ? 0 : sinesAndCosines[2 * i];
      const cosine = isSlide ? 1 : sinesAndCosines[2 * i + 1];
      const along = isSlide ? n[11] + amounts[i] : n[11];
      const a0 = cosine * m00 + sine * m01;
      const b0 = cosine * m01 - sine * m00;
      const a1 = cosine * m10 + sine * m11;
      const b1 = cosine * m11 - sine * m10;
      const a2 = cosine * m20 + sine * m21;
      const b2 = cosine * m21 - sine * m20;
      x += a0 * n[3] + b0 * n[7] + m02 * along;
      y += a1 * n[3] + b1 * n[7] + m12 * along;
      z += a2 * n[3] + b2 * n[7] + m22 * along;
      m00 = a0 * n[0] + b0 * n[4] + m02 * n[8];
      m10 = a1 * n[0] + b1 * n[4] + m12 * n[8];
      m20 = a2 * n[0] + b2 * n[4] + m22 * n[8];
      m01 = a0 * n[1] + b0 * n[5] + m02 * n[9];
      m11 = a1 * n[1] + b1 * n[5] + m12 * n[9];
      m21 = a2 * n[1] + b2 * n[5] + m22 * n[9];
      m02 = a0 * n[2] + b0 * n[6] + m02 * n[10];
      m12 = a1 * n[2] + b1 * n[6] + m12 * n[10];
      m22 = a2 * n[2] + b2 * n[6] + m22 * n[10];
    }
    pose[0] = m00;
    pose[1] = m01;
    pose[2] = m02;
    pose[3] = x;
    pose[4] = m10;
    pose[5] = m11;
    pose[6] = m12;
    pose[7] = y;
    pose[8] = m20;
    pose[9] = m21;
    pose[10] = m22;
    pose[11] = z;
  }

  /** Writes the Jacobian at the positions last evaluated: row-major, in the base's axes, at the tip's origin. */
  writeJacobian(out: Float64Array): void {
    const { stages, pose } = this;
    const width = this.jointIndices.length;
    for (let i = 0; i < out.length; i++) out[i] = 0;
    for (let i = 0; i < stages.length; i++) {
      const { numbers, column, isSlide, multiplier } = stages[i];
      const ax = multiplier * numbers[12];
      const ay = multiplier * numbers[13];
      const az = multiplier * numbers[14];
      if (isSlide) {
        out[column] += ax;
        out[column + width] += ay;
        out[column + 2 * width] += az;
        continue;
      }
      const dx = pose[3] - numbers[15];
      const dy = pose[7] - numbers[16];
      const dz = pose[11] - numbers[17];
      out[column] += ay * dz - az * dy;
      out[column + width] += az * dx - ax * dz;
      out[column + 2 * width] += ax * dy - ay * dx;
      out[column + 3 * width] += ax;
      out[column + 4 * width] += ay;
      out[column + 5 * width] += az;
    }
  }

  /** Sets `out` to `pose`. */
  writePose(out: RigidBodyTransform): RigidBodyTransform {
    const { pose } = this;
    const { rotation, translation } = out;
    rotation.m00 = pose[0];
    rotation.m01 = pose[1];
    rotation.m02 = pose[2];
    rotation.m10 = pose[4];
    rotation.m11 = pose[5];
    rotation.m12 = pose[6];
    rotation.m20 = pose[8];
    rotation.m21 = pose[9];
    rotation.m22 = pose[10];
    translation.x = pose[3];
    translation.y = pose[7];
    translation.z = pose[11];
    return out;
  }
}

const folded = /* @__PURE__ */ new RigidBodyTransform();

function foldStretch({ before, start, end, after }: Stretch, edge: Float64Array): void {
  writeEdge(edge, folded.setProduct(before, end.transformTo(start)).multiply(after));
}
