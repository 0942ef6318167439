import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Point3D } from "../tuple/point-3d";
import { checkOut, checkPlain, plain3D, refuseType } from "../value/arguments";
import { GeometryValue } from "../value/geometry-value";
import { field, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { quote } from "../value/text";
import { decodeEntries, encodeEntries } from "./entry-bytes";
import { countPoints, PACKED, type PointArray, type PointLayout } from "./point-layout";

const PRINTED_POINTS = 3;

/** The stored form of a point cloud. */
export interface PointCloud3DJSON {
  type: "float32" | "float64";
  stride: number;
  offset: number;
  /** Every entry's little-endian bytes in base64, which keeps the bits of packed fields such as colour. */
  data: string;
}

/** Many points, in metres, in one typed array, with any other fields (intensity, colour) between them. */
export class PointCloud3D extends GeometryValue<"PointCloud3D"> {
  private entries: PointArray;
  private places: Required<PointLayout>;
  private size: number;

  /** Copies `data`, which is packed x, y, z unless `layout` says otherwise; throws if the layout does not fit. */
  constructor(data: PointArray = new Float32Array(0), layout: PointLayout = PACKED) {
    super();
    const { stride = PACKED.stride, offset = PACKED.offset } = layout;
    this.size = countPoints(data, stride, offset);
    this.places = Object.freeze({ stride, offset });
    this.entries = data.slice();
  }

  /** Returns a cloud that works on `data` itself instead of a copy, and so keeps its size and precision for good. */
  static wrap(data: PointArray, layout: PointLayout = PACKED): PointCloud3D {
    const cloud = new PointCloud3D(undefined, layout);
    cloud.size = countPoints(data, cloud.places.stride, cloud.places.offset);
    cloud.entries = data;
    wrapping.add(cloud);
    return cloud;
  }

  /** Returns a packed double-precision cloud of `points`. */
  static fromPoints(points: readonly ReadOnly<Point3D>[]): PointCloud3D {
    return new PointCloud3D(Float64Array.from(points.flatMap((point) => Point3D.from(point).toArray())));
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): PointCloud3D {
    const type = field(json, "type");
    if (type !== "float32" && type !== "float64") {
      throw new InvalidArgumentError(`"type" must be "float32" or "float64", but is ${quote(type)}.`);
    }
    const data = decodeEntries(field(json, "data"), type === "float32" ? Float32Array : Float64Array);
    return new PointCloud3D(data, { stride: numberField(json, "stride"), offset: numberField(json, "offset") });
  }

  /** The array that holds the points. `copy` replaces it when the size changes. */
  get data(): PointArray {
    return this.entries;
  }

  /** Where the points stand in `data`. */
  get layout(): Required<PointLayout> {
    return this.places;
  }

  /** The number of points. */
  get count(): number {
    return this.size;
  }

  clone(): PointCloud3D {
    return new PointCloud3D(this.entries, this.places);
  }

  /**
   * Takes on the points, other fields and layout of `other`; throws if a wrapped array is of another length.
   * The precision stays, except that an empty single-precision cloud, as a new one is, takes on that of `other`.
   */
  copy(other: ReadOnly<PointCloud3D>): this {
    this.takeShapeOf(other);
    if (other.data !== this.entries) this.entries.set(other.data);
    return this;
  }

  /** @internal As `copy` and then `applyTransform`, but a point is only rounded once it has moved. */
  setTransformed(other: ReadOnly<PointCloud3D>, transform: ReadOnly<RigidBodyTransform>): this {
    const { data, layout } = other;
    if (layout.stride === 3 && layout.offset === 0) this.takeShapeOf(other);
    else if (this.copy(other).entries.BYTES_PER_ELEMENT === data.BYTES_PER_ELEMENT)
      return this.applyTransform(transform);
    transform.transformPoints(data, this.entries, layout);
    return this;
  }

  /** Returns the point at `index`; throws outside 0 to `count − 1`. */
  getPoint(index: number, out: Point3D = new Point3D()): Point3D {
    return checkOut(out, Point3D).setFromArray(this.entries, this.start(index));
  }

  /** Replaces the point at `index`; throws outside 0 to `count − 1`. */
  setPoint(index: number, point: ReadOnly<Point3D>): this {
    plain3D(point).toArray(this.entries, this.start(index));
    return this;
  }

  /** Moves every point to the origin. Other fields stay. */
  setToZero(): this {
    return this.fill(ours.setToZero());
  }

  /** Sets every point to NaN. Other fields stay. */
  setToNaN(): this {
    return this.fill(ours.setToNaN());
  }

  /** Rotates every point, then translates it. Other fields stay. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkPlain(transform);
    transform.transformPoints(this.entries, this.entries, this.places);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.applyTransform(inverse.copy(transform).invert());
  }

  /** Whether any point holds NaN. Other fields play no part. */
  containsNaN(): boolean {
    return !this.equals(this);
  }

  /** Whether the points are exactly equal, in order. Layout and other fields play no part. */
  equals(other: ReadOnly<PointCloud3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate differs by more than `epsilon`, in order. */
  epsilonEquals(other: ReadOnly<PointCloud3D>, epsilon: number): boolean {
    return this.matches(other, "epsilonEquals", epsilon);
  }

  /** Whether each point is at most `epsilon` metres from the one at the same index. */
  geometricallyEquals(other: ReadOnly<PointCloud3D>, epsilon: number): boolean {
    return this.matches(other, "geometricallyEquals", epsilon);
  }

  toJSON(): PointCloud3DJSON {
    const type = this.entries.BYTES_PER_ELEMENT === 4 ? "float32" : "float64";
    return { type, ...this.places, data: encodeEntries(this.entries) };
  }

  toString(digits?: number): string {
    const parts = [`count ${this.size}`];
    for (let i = 0; i < Math.min(this.size, PRINTED_POINTS); i++) parts.push(this.getPoint(i).toString(digits));
    if (this.size > PRINTED_POINTS) parts.push("…");
    return `PointCloud3D(${parts.join(", ")})`;
  }

  private takeShapeOf(other: ReadOnly<PointCloud3D>): void {
    if (!(other instanceof PointCloud3D)) refuseType("a PointCloud3D", other);
    const { data } = other;
    const { length, BYTES_PER_ELEMENT } = this.entries;
    if (data.length !== length && wrapping.has(this)) {
      throw new OutOfRangeError(
        `A cloud that wraps ${length} entries cannot take ${data.length}. ` +
          "Wrap a matching array, or use a cloud that owns its array.",
      );
    }
    const widens = length === 0 && data.BYTES_PER_ELEMENT > BYTES_PER_ELEMENT && !wrapping.has(this);
    if (data.length !== length || widens) {
      this.entries = widens || BYTES_PER_ELEMENT === 8 ? new Float64Array(data.length) : new Float32Array(data.length);
    }
    this.places = other.layout;
    this.size = other.count;
  }

  private start(index: number): number {
    if (!(Number.isInteger(index) && index >= 0 && index < this.size)) {
      throw new OutOfRangeError(`A cloud of ${this.size} points has none at index ${quote(index)}.`);
    }
    return this.places.offset + index * this.places.stride;
  }

  private fill(point: ReadOnly<Point3D>): this {
    for (let i = 0; i < this.size; i++) this.setPoint(i, point);
    return this;
  }

  private matches(
    other: ReadOnly<PointCloud3D>,
    test: "epsilonEquals" | "geometricallyEquals",
    epsilon: number,
  ): boolean {
    checkPlain(other);
    if (other.count !== this.size) return false;
    for (let i = 0; i < this.size; i++) {
      if (!this.getPoint(i, ours)[test](other.getPoint(i, theirs), epsilon)) return false;
    }
    return true;
  }
}

/** The clouds that work on a caller's array. It is no field, so that such a cloud is deeply equal to its clone. */
const wrapping = /* @__PURE__ */ new WeakSet<PointCloud3D>();
const ours = /* @__PURE__ */ new Point3D();
const theirs = /* @__PURE__ */ new Point3D();
const inverse = /* @__PURE__ */ new RigidBodyTransform();
