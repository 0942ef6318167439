import { InvalidArgumentError, Pose3D, quote } from "@orthoframe/core";
import type { ReferenceFrame } from "@orthoframe/frames";
import { z } from "zod";
import type { EncodeOptions } from "./codec";
import { finite, list, mustBe, record, text, whole } from "./fields";
import { type HeaderMessage, type TimeMessage, writeHeader, writeTime } from "./header";
import { figureOf } from "./marker-figure";
import { parse } from "./message-error";
import * as plain from "./plain-geometry";

const TYPE = "visualization_msgs/Marker";

/** A shape to show. A marker replaces the earlier one with its `namespace` and `id`. */
export interface MarkerInput {
  readonly stamp: bigint;
  /** A framed point, vector, orientation, pose, line, ray, segment, triangle, polygon, plane, bounding box, solid, mesh or cloud. */
  readonly shape: { readonly frame: ReferenceFrame; readonly value: object };
  /** Empty by default. */
  readonly namespace?: string;
  /** 0 by default. */
  readonly id?: number;
  /** Each from 0 to 1; opaque orange by default. */
  readonly color?: Readonly<Record<"r" | "g" | "b", number> & { a?: number }>;
  /** How thick points and lines are, in metres; 0.02 by default. */
  readonly thickness?: number;
  /** How far lines, rays, planes and axes are drawn from their point, in metres; 1 by default. */
  readonly extent?: number;
  /** 0, the default, is for ever. */
  readonly lifetimeSeconds?: number;
}

/** A Marker as it travels. The fields for text, textures and mesh files are empty, or left to the receiver's defaults. */
export interface MarkerMessage {
  header: HeaderMessage;
  ns: string;
  id: number;
  type: number;
  action: number;
  pose: { position: Record<"x" | "y" | "z", number>; orientation: Record<"x" | "y" | "z" | "w", number> };
  scale: Record<"x" | "y" | "z", number>;
  color: Record<"r" | "g" | "b" | "a", number>;
  lifetime: TimeMessage;
  frame_locked: boolean;
  points: Record<"x" | "y" | "z", number>[];
  colors: Record<"r" | "g" | "b" | "a", number>[];
  text: string;
  mesh_resource: string;
  mesh_use_embedded_materials: boolean;
}

const share = z.custom<number>((value) => typeof value === "number" && value >= 0 && value <= 1, mustBe("from 0 to 1"));
const length = finite.positive(mustBe("positive"));
const style = record({
  namespace: text.default(""),
  id: whole(-(2 ** 31), 2 ** 31 - 1).default(0),
  color: record({ r: share, g: share, b: share, a: share.default(1) }).default({ r: 1, g: 0.5, b: 0, a: 1 }),
  thickness: length.default(0.02),
  extent: length.default(1),
  lifetimeSeconds: finite.nonnegative(mustBe("at least 0")).default(0),
});
const geometry = record({
  pose: plain.pose.schema,
  scale: plain.point.schema,
  points: list(plain.point.schema, Infinity),
});

export function writeMarker(input: MarkerInput, options: EncodeOptions): MarkerMessage {
  const { namespace, id, color, thickness, extent, lifetimeSeconds } = parse(TYPE, style, input);
  const { stamp, shape } = input;
  const figure = shape?.frame === undefined ? null : figureOf(shape.value, thickness, extent);
  if (figure === null)
    throw new InvalidArgumentError(`A Marker needs a framed, finite shape, but got ${quote(shape)}.`);
  const {
    type,
    pose = new Pose3D(),
    scale: [x, y, z],
    points = [],
    colors = [],
  } = figure;
  const marker = {
    header: writeHeader(stamp, shape.frame, options),
    ns: namespace,
    id,
    type,
    action: 0,
    pose: plain.pose.write(pose, options),
    scale: { x, y, z },
    color,
    lifetime: writeTime(BigInt(Math.round(lifetimeSeconds * 1e9)), options),
    frame_locked: false,
    points: points.map(plain.writeXYZ),
    colors: colors.map(([r, g, b]) => ({ r, g, b, a: color.a })),
    text: "",
    mesh_resource: "",
    mesh_use_embedded_materials: false,
  };
  parse(TYPE, geometry, marker);
  return marker;
}
