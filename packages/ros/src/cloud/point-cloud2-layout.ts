// What a PointCloud2 must look like, and how one field of every point is copied out of its bytes and back.
import { quote } from "@orthoframe/core";
import type { z } from "zod";
import { byteCount, byteList, MAX_BYTES, readBytes } from "../messages/bytes";
import { flag, list, record, report, text, whole } from "../messages/fields";
import { headerSchema, uint32 } from "../messages/header";

export const POINT_CLOUD2 = "sensor_msgs/PointCloud2";
export const AXES = ["x", "y", "z"] as const;
export const FLOAT32 = 7;
export const FLOAT64 = 8;

const MAX_POINTS = 2 ** 23;
const MAX_FIELDS = 1000;

/** The array for each `datatype`, from 1 on. */
export const ARRAY_TYPES = [
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  Uint8Array, // bool
] as const;

/** One field of every point. */
export type FieldArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** One field of 64-bit integers of every point. */
export type BigFieldArray = BigInt64Array | BigUint64Array;

const fieldSchema = record({ name: text, offset: uint32, datatype: whole(1, ARRAY_TYPES.length), count: uint32 });

const unchecked = record({
  header: headerSchema,
  height: uint32,
  width: uint32,
  fields: list(fieldSchema, MAX_FIELDS),
  is_bigendian: flag,
  point_step: uint32,
  row_step: uint32,
  data: byteList,
  is_dense: flag,
});

export type PointField = z.infer<typeof fieldSchema>;
export type PointCloud2Message = z.infer<typeof unchecked>;

/** Where the points stand in the bytes. */
export type Grid = Pick<PointCloud2Message, "height" | "width" | "point_step" | "row_step" | "is_bigendian">;

export const pointCloud2Schema: z.ZodType<PointCloud2Message> = unchecked.superRefine((message, context) => {
  const fault = findFault(message);
  if (fault !== null) report(context, ...fault);
});

/** The bytes that one point has of `field`. As in PCL, a count of 0 stands for 1. */
export function fieldBytes({ datatype, count }: PointField): number {
  return ARRAY_TYPES[datatype - 1].BYTES_PER_ELEMENT * Math.max(count, 1);
}

/** Returns the fields x, y and z of a cloud that has points. */
export function axisFields({ fields }: PointCloud2Message): PointField[] {
  return AXES.map((axis) => fields.find(({ name }) => name === axis) as PointField);
}

/** Returns the message's own array, or else a new one. */
export function bytesOf({ data }: PointCloud2Message): Uint8Array {
  return readBytes(POINT_CLOUD2, data);
}

/** Returns `field` of every point, bit for bit, since packed colours are declared as floats and often read as NaN. */
export function readField(grid: Grid, bytes: Uint8Array, field: PointField): FieldArray | BigFieldArray {
  const column = new Uint8Array(grid.height * grid.width * fieldBytes(field));
  copyField(grid, bytes, field, column, false);
  return new ARRAY_TYPES[field.datatype - 1](column.buffer);
}

/** Undoes `readField`. */
export function writeField(grid: Grid, bytes: Uint8Array, field: PointField, values: FieldArray | BigFieldArray): void {
  copyField(grid, bytes, field, new Uint8Array(values.buffer, values.byteOffset, values.byteLength), true);
}

function copyField(grid: Grid, bytes: Uint8Array, field: PointField, column: Uint8Array, toBytes: boolean): void {
  if (column.length === 0) return;
  const { height, width, point_step: pointStep, row_step: rowStep } = grid;
  const size = fieldBytes(field);
  const entrySize = ARRAY_TYPES[field.datatype - 1].BYTES_PER_ELEMENT;
  const isLittleEndian = !grid.is_bigendian;
  const records = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = new DataView(column.buffer, column.byteOffset, column.length);
  // Entry sizes are powers of two, so this reverses the bytes of each entry.
  const flip = isLittleEndian ? 0 : entrySize - 1;
  let at = 0;
  for (let row = 0; row < height; row++) {
    let start = row * rowStep + field.offset;
    for (let left = width; left > 0; left--, start += pointStep, at += size) {
      if (size === 4 && entrySize === 4) {
        if (toBytes) records.setInt32(start, entries.getInt32(at, true), isLittleEndian);
        else entries.setInt32(at, records.getInt32(start, isLittleEndian), true);
      } else if (toBytes) {
        for (let i = 0; i < size; i++) bytes[start + (i ^ flip)] = column[at + i];
      } else {
        for (let i = 0; i < size; i++) column[at + i] = bytes[start + (i ^ flip)];
      }
    }
  }
}

function findFault(message: PointCloud2Message): [path: PropertyKey[], problem: string] | null {
  const { height, width, fields, point_step: pointStep, row_step: rowStep, data } = message;
  const length = byteCount(data);
  const count = height * width;
  if (length > MAX_BYTES) return [["data"], `may have ${MAX_BYTES} bytes, but has ${length}`];
  if (count > MAX_POINTS) return [["width"], `times height may be ${MAX_POINTS} points, but is ${count}`];
  // An empty cloud is often sent with no fields at all.
  if (count === 0) return null;

  const names = new Set<string>();
  for (const [index, field] of fields.entries()) {
    const end = field.offset + fieldBytes(field);
    if (end > pointStep) return [["fields", index], `ends at byte ${end}, past the point_step of ${pointStep}`];
    if (names.has(field.name) && !isPadding(field)) return [["fields", index, "name"], `repeats ${quote(field.name)}`];
    names.add(field.name);
  }
  for (const [axis, field] of axisFields(message).entries()) {
    if (field === undefined) return [["fields"], `must include "${AXES[axis]}"`];
    const index = fields.indexOf(field);
    if (field.count > 1) return [["fields", index, "count"], `must be 1 for a coordinate, but is ${field.count}`];
    if (field.datatype > FLOAT64)
      return [["fields", index, "datatype"], `must be 1 to 8 for a coordinate, not ${field.datatype}`];
    const other = fields.find((candidate) => candidate !== field && !isPadding(candidate) && overlap(candidate, field));
    if (other !== undefined) return [["fields", index], `shares bytes with the field ${quote(other.name)}`];
  }
  const total = fields.reduce((sum, field) => sum + fieldBytes(field), 0);
  if (total > 2 * pointStep) return [["fields"], `overlap so much that they give ${total} bytes of ${pointStep}`];
  if (height > 1 && rowStep < width * pointStep) {
    return [["row_step"], `must be at least width times point_step, ${width * pointStep}, but is ${rowStep}`];
  }
  const needed = (height - 1) * rowStep + width * pointStep;
  return length < needed ? [["data"], `must have ${needed} bytes for ${count} points, but has ${length}`] : null;
}

/** PCL names the gaps between fields "_". */
export function isPadding({ name }: PointField): boolean {
  return name === "_" || name === "";
}

function overlap(a: PointField, b: PointField): boolean {
  return a.offset < b.offset + fieldBytes(b) && b.offset < a.offset + fieldBytes(a);
}
