import {
  encodeBase64,
  InvalidArgumentError,
  moveRecordsWithSimd,
  quote,
  type ReadOnly,
  type RigidBodyTransform,
} from "@orthoframe/core";
import { dropSlash, type ReferenceFrame, type TransformBuffer } from "@orthoframe/frames";
import { parseFromDriver } from "../messages/from-driver";
import { readTime } from "../messages/header";
import { MessageError } from "../messages/message-error";
import {
  axisFields,
  bytesOf,
  type FieldArray,
  FLOAT32,
  FLOAT64,
  fieldBytes,
  POINT_CLOUD2,
  type PointCloud2Message,
  type PointField,
  pointCloud2Schema,
  readField,
  writeField,
} from "./point-cloud2-layout";

/** What form the data of a moved cloud takes. Without either it is base64, which roslib needs. */
export interface TransformPointCloud2Options {
  /** Gives new bytes, for a native client. */
  readonly binary?: boolean;
  /** Gives the bytes in the start of this array, which may be the message's own. */
  readonly out?: Uint8Array;
  /** The name of the cloud's frame, if the message leaves it empty. */
  readonly frame?: string;
}

/**
 * Returns a PointCloud2 with the points of `message` in `target`, as the frames stood at the message's stamp. The
 * layout and every other field stay bit for bit, so normals are not turned. Throws unless x, y and z are floats.
 */
export function transformPointCloud2(
  message: unknown,
  buffer: TransformBuffer,
  target: string | ReferenceFrame,
  { binary = false, out, frame }: TransformPointCloud2Options = {},
): PointCloud2Message {
  const cloud = parseFromDriver(POINT_CLOUD2, pointCloud2Schema, message, { frame });
  const axes = cloud.height * cloud.width === 0 ? [] : axisFields(cloud);
  const integer = axes.find(({ datatype }) => datatype !== FLOAT32 && datatype !== FLOAT64);
  if (integer !== undefined) {
    const path = `fields[${cloud.fields.indexOf(integer)}].datatype`;
    throw new MessageError(
      POINT_CLOUD2,
      path,
      "is an integer type, which cannot hold a moved point; decode it instead",
    );
  }
  const transform = buffer.lookup(target, dropSlash(cloud.header.frame_id), readTime(cloud.header.stamp));

  const source = bytesOf(cloud);
  if (out !== undefined && !(out?.[Symbol.toStringTag] === "Uint8Array" && out.length >= source.length)) {
    throw new InvalidArgumentError(
      `out must be a Uint8Array of at least ${source.length} bytes, but is ${quote(out)}.`,
    );
  }
  const bytes = out?.subarray(0, source.length) ?? (source === cloud.data ? new Uint8Array(source.length) : source);
  if (!tryMoveRecords(transform.value, cloud, axes, source, bytes))
    moveByFields(transform.value, cloud, axes, source, bytes);
  return {
    ...cloud,
    header: {
      ...(message as PointCloud2Message).header,
      stamp: { ...cloud.header.stamp },
      frame_id: transform.target.name,
    },
    fields: cloud.fields.map((field) => ({ ...field })),
    data: binary || out !== undefined ? bytes : encodeBase64(bytes),
  };
}

/** Serves the layouts that sensors send: little-endian, with x, y and z side by side. Returns whether it could. */
function tryMoveRecords(
  transform: ReadOnly<RigidBodyTransform>,
  { height, width, point_step: stride, row_step: rowStep, is_bigendian: isBigEndian }: PointCloud2Message,
  axes: readonly PointField[],
  source: Uint8Array,
  target: Uint8Array,
): boolean {
  if (isBigEndian || axes.length === 0) return false;
  const { offset, datatype } = axes[0];
  const size = fieldBytes(axes[0]);
  if (axes.some((field, axis) => field.datatype !== datatype || field.offset !== offset + axis * size)) return false;
  const distance = Math.abs(source.byteOffset - target.byteOffset);
  const overlaps = source.buffer === target.buffer && distance > 0 && distance < source.length;
  const input = overlaps ? new Uint8Array(source) : source;

  // Rows with no gap between them are one run.
  const runs = rowStep === width * stride ? 1 : height;
  const records = { count: (height * width) / runs, stride, offset, size };
  for (let run = 0; run < runs; run++) {
    const start = run * rowStep;
    // All runs are alike, so only the first can be declined.
    if (!moveRecordsWithSimd(transform, input.subarray(start), target.subarray(start), records)) return false;
    const end = start + records.count * stride;
    target.set(input.subarray(end, run === runs - 1 ? source.length : start + rowStep), end);
  }
  return true;
}

/** Serves any layout, by way of a packed copy of the points. */
function moveByFields(
  transform: ReadOnly<RigidBodyTransform>,
  cloud: PointCloud2Message,
  axes: readonly PointField[],
  source: Uint8Array,
  target: Uint8Array,
): void {
  const count = cloud.height * cloud.width;
  const points = new Float64Array(3 * count);
  const columns = axes.map((field) => readField(cloud, source, field) as FieldArray);
  for (const [axis, values] of columns.entries()) for (let i = 0; i < count; i++) points[3 * i + axis] = values[i];
  transform.transformPoints(points);
  target.set(source);
  for (const [axis, values] of columns.entries()) {
    for (let i = 0; i < count; i++) values[i] = points[3 * i + axis];
    writeField(cloud, target, axes[axis], values);
  }
}
