import { expect, test } from "vitest";
import { InvalidArgumentError, OutOfRangeError, Point3D, PointCloud3D } from "../public";

test("the constructor copies its array, and wrap does not", () => {
  const data = Float32Array.of(1, 2, 3);
  const [copied, wrapped] = [new PointCloud3D(data), PointCloud3D.wrap(data)];
  data[0] = 9;
  expect([copied.getPoint(0).x, wrapped.getPoint(0).x]).toEqual([1, 9]);
});

test("points are read and written around the other fields", () => {
  const cloud = new PointCloud3D(Float32Array.of(7, 1, 2, 3, 8, 4, 5, 6), { stride: 4, offset: 1 });
  expect([cloud.count, cloud.getPoint(1).toArray()]).toEqual([2, [4, 5, 6]]);
  expect([...cloud.setToZero().setPoint(0, new Point3D(1, 1, 1)).data]).toEqual([7, 1, 1, 1, 8, 0, 0, 0]);
  for (const index of [-1, 2, 0.5, NaN]) expect(() => cloud.getPoint(index)).toThrow(OutOfRangeError);
});

test("a cloud takes on another's size, unless it wraps the caller's array", () => {
  const two = new PointCloud3D(new Float64Array(6));
  expect(new PointCloud3D().copy(two).count).toBe(2);
  const wrapped = PointCloud3D.wrap(Float32Array.of(1, 2, 3));
  expect(() => wrapped.copy(two)).toThrow(OutOfRangeError);
  expect([...wrapped.data]).toEqual([1, 2, 3]);
});

test("JSON keeps the bits of other fields, and refuses broken data", () => {
  const bits = Uint32Array.of(0, 0, 0, 0xff_80_10_20);
  const json = new PointCloud3D(new Float32Array(bits.buffer), { stride: 4 }).toJSON();
  expect(new Uint32Array(PointCloud3D.fromJSON(json).data.buffer)).toEqual(bits);
  for (const data of ["%%%", "AAA=", 5])
    expect(() => PointCloud3D.fromJSON({ ...json, data })).toThrow(InvalidArgumentError);
});
