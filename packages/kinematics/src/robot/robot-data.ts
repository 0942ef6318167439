import { RigidBodyTransform, Vector3D } from "@orthoframe/core";
import type { TriangleMesh3D } from "@orthoframe/shapes";
import type { Joint, LinkGeometry, LinkShape } from "../urdf/description";
import { Robot } from "./robot";

/** A link's shape as plain data. `Mesh` is whatever the caller stands in for a mesh, such as its place in a list. */
export interface ShapeData<Mesh> {
  readonly origin: unknown;
  readonly geometry: LinkGeometry;
  readonly mesh: Mesh | null;
}

/** What it takes to move a robot and measure its clearance, as data that passes through JSON. It is not for storing. */
export interface RobotData<Mesh = never> {
  readonly name: string;
  readonly rootLink: string;
  readonly links: readonly { name: string; visuals: ShapeData<Mesh>[]; collisions: ShapeData<Mesh>[] }[];
  /** The limits are text, since JSON has no infinity. */
  readonly joints: readonly (Omit<Joint, "origin" | "axis" | "limits"> & {
    origin: unknown;
    axis: number[];
    limits: string[];
  })[];
  /** `jointsFromRoot`, as places in `joints`. */
  readonly order: readonly number[];
  readonly linksWithLostCollisions: readonly string[];
  readonly disabledPairs: Robot["disabledPairs"];
}

/** Returns a robot's joints and shapes as plain data. `writeMesh` is called for each collision mesh. */
export function robotToData<Mesh = never>(
  robot: Robot,
  writeMesh: (mesh: TriangleMesh3D) => Mesh | null = () => null,
): RobotData<Mesh> {
  const { name, rootLink, links, joints, jointsFromRoot, linksWithLostCollisions } = robot.description;
  const places = new Map(joints.map((joint, place) => [joint, place]));
  const write = ({ origin, geometry }: LinkShape, mesh: Mesh | null): ShapeData<Mesh> => ({
    origin: origin.toJSON(),
    geometry: geometry.type === "mesh" ? { ...geometry, filename: "" } : geometry,
    mesh,
  });
  return {
    name,
    rootLink,
    links: links.map(({ name, visuals, collisions }) => ({
      name,
      visuals: visuals.map((shape) => write(shape, null)),
      collisions: collisions.map((shape) => write(shape, shape.mesh && writeMesh(shape.mesh))),
    })),
    joints: joints.map(({ origin, axis, limits: { lower, upper, velocity, effort }, ...joint }) => ({
      ...joint,
      origin: origin.toJSON(),
      axis: axis.toArray(),
      limits: [lower, upper, velocity, effort].map(String),
    })),
    order: jointsFromRoot.map((joint) => places.get(joint) as number),
    linksWithLostCollisions: [...linksWithLostCollisions],
    disabledPairs: robot.disabledPairs,
  };
}

/** Builds a robot, at zero and with no mass or colours, from what `robotToData` gave. */
export function robotFromData<Mesh>(
  data: RobotData<Mesh>,
  readMesh: (mesh: Mesh) => TriangleMesh3D | null = () => null,
): Robot {
  const read = ({ origin, geometry, mesh }: ShapeData<Mesh>): LinkShape => ({
    origin: RigidBodyTransform.fromJSON(origin),
    geometry,
    color: null,
    mesh: mesh === null ? null : readMesh(mesh),
    meshColors: [],
  });
  const joints = data.joints.map((joint): Joint => {
    const [lower, upper, velocity, effort] = joint.limits.map(Number);
    const [origin, axis] = [RigidBodyTransform.fromJSON(joint.origin), Vector3D.fromArray(joint.axis)];
    return { ...joint, origin, axis, limits: { lower, upper, velocity, effort } };
  });
  return Robot.fromDescription({
    name: data.name,
    rootLink: data.rootLink,
    links: data.links.map(({ name, visuals, collisions }) => ({
      name,
      inertial: null,
      visuals: visuals.map(read),
      collisions: collisions.map(read),
    })),
    joints,
    jointsFromRoot: data.order.map((place) => joints[place]),
    linksWithLostCollisions: new Set(data.linksWithLostCollisions),
    warnings: [],
    semantics: { disabledPairs: data.disabledPairs, groups: [], states: [] },
  });
}
