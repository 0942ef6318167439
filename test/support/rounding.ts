// The ways in which users' points arrive rounded. Each takes a source of numbers, and gives a function of a point.
import { Point3D, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { quaternion } from "./draw";

const trip = (x, y, z) => (next) => {
  const away = new RigidBodyTransform(quaternion(next), new Vector3D(x, y, z));
  return (point) => away.inverseTransformPoint(away.transformPoint(point));
};

/** `error` bounds how far a point within a few metres of the origin is moved. */
export const ROUNDINGS = [
  { name: "left alone", error: 2e-15, make: () => (point) => point.clone() },
  { name: "taken to a frame 10 m away and back", error: 1e-14, make: trip(10, 4, 2) },
  { name: "taken to a frame 5,000 km away and back", error: 2e-9, make: trip(5e5, 5.4e6, 300) },
  {
    name: "stored in single precision",
    error: 3e-7,
    make: () => (p) => Point3D.fromArray(Float32Array.of(p.x, p.y, p.z)),
  },
];
