import { encodeBase64, InvalidArgumentError, quote, type ReadOnly } from "@orthoframe/core";
import { FramePointCloud3D } from "@orthoframe/frames";
import { codec, type EncodeOptions, type FrameSource } from "../messages/codec";
import { isWhole } from "../messages/fields";
import { readHeader, writeHeader } from "../messages/header";
import {
  ARRAY_TYPES,
  AXES,
  axisFields,
  type BigFieldArray,
  bytesOf,
  type FieldArray,
  FLOAT32,
  fieldBytes,
  isPadding,
  type PointCloud2Message,
  type PointField,
  pointCloud2Schema,
  readField,
  writeField,
} from "./point-cloud2-layout";

export interface Cloud {
  stamp: bigint;
  /** Every point, row by row, invalid ones included; single precision where that holds x, y and z exactly. */
  cloud: FramePointCloud3D;
  /** The number of rows: 1 unless the cloud is an image. */
  height: number;
  /** The other fields by name, each in an array of its own type (bytes for bool), with the field's `count` entries for each point. */
  fields: Map<string, FieldArray>;
  /** As `fields`, for those of 64-bit integers. It is there only if the cloud has any. */
  bigFields?: Map<string, BigFieldArray>;
}

export interface CloudInput {
  readonly stamp: bigint;
  readonly cloud: ReadOnly<FramePointCloud3D>;
  readonly height?: number;
  readonly fields?: ReadonlyMap<string, FieldArray>;
  readonly bigFields?: ReadonlyMap<string, BigFieldArray>;
}

export const pointCloud2 = codec(pointCloud2Schema, readCloud, writeCloud);

function readCloud(message: PointCloud2Message, frames: FrameSource): Cloud {
  const { stamp, frame } = readHeader(message.header, frames);
  const bytes = bytesOf(message);
  const count = message.height * message.width;
  const axes = count === 0 ? [] : axisFields(message);
  const fitsSingle = axes.every((field) => field.datatype === FLOAT32 || fieldBytes(field) < 4);
  const points = fitsSingle ? new Float32Array(3 * count) : new Float64Array(3 * count);
  for (const [axis, field] of axes.entries()) {
    const values = readField(message, bytes, field) as FieldArray;
    for (let i = 0; i < count; i++) points[3 * i + axis] = values[i];
  }
  const others = message.fields.filter((field) => !isAxis(field.name) && !isPadding(field));
  const height = count === 0 ? 1 : message.height;
  const result: Cloud = { stamp, cloud: FramePointCloud3D.wrap(frame, points), height, fields: new Map() };
  for (const field of others) {
    const values = readField(message, bytes, field);
    if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
      result.bigFields = (result.bigFields ?? new Map()).set(field.name, values);
    } else result.fields.set(field.name, values);
  }
  return result;
}

function writeCloud(
  { stamp, cloud, height = 1, fields, bigFields }: CloudInput,
  options: EncodeOptions,
): PointCloud2Message {
  const header = writeHeader(stamp, cloud.frame, options);
  const { count, data, layout } = cloud.value;
  if (!isWhole(height, 1, Infinity) || count % height !== 0) {
    throw new InvalidArgumentError(`A cloud of ${count} points cannot have a height of ${quote(height)} rows.`);
  }
  const columns = new Map<string, FieldArray | BigFieldArray>();
  let isDense = true;
  for (const [axis, name] of AXES.entries()) {
    const values = data.BYTES_PER_ELEMENT === 4 ? new Float32Array(count) : new Float64Array(count);
    for (let i = 0; i < count; i++) {
      values[i] = data[layout.offset + i * layout.stride + axis];
      isDense &&= Number.isFinite(values[i]);
    }
    columns.set(name, values);
  }
  for (const [name, values] of [...(fields ?? []), ...(bigFields ?? [])]) {
    if (isAxis(name)) throw new InvalidArgumentError(`The field ${quote(name)} comes from the cloud. Leave it out.`);
    columns.set(name, values);
  }

  const { pointFields, pointStep } = layOut(columns, count);
  const width = count / height;
  const grid = { height, width, is_bigendian: false, point_step: pointStep, row_step: width * pointStep };
  const bytes = new Uint8Array(count * pointStep);
  for (const field of pointFields) writeField(grid, bytes, field, columns.get(field.name) as FieldArray);
  return {
    header,
    ...grid,
    fields: pointFields,
    data: options.binary ? bytes : encodeBase64(bytes),
    is_dense: isDense,
  };
}

/** Places the fields in order, each aligned to its own size, as readers in C++ assume. */
function layOut(
  columns: Map<string, FieldArray | BigFieldArray>,
  points: number,
): { pointFields: PointField[]; pointStep: number } {
  const pointFields: PointField[] = [];
  let end = 0;
  let alignment = 1;
  for (const [name, values] of columns) {
    const datatype = ARRAY_TYPES.findIndex((type) => type.name === values?.[Symbol.toStringTag]) + 1;
    const count = points === 0 && values?.length === 0 ? 1 : values?.length / points;
    if (datatype === 0 || !isWhole(count, 1, Infinity)) {
      throw new InvalidArgumentError(
        `The field ${quote(name)} must be a typed array with equally many entries for each of ${points} points.`,
      );
    }
    const size = values.BYTES_PER_ELEMENT;
    const offset = Math.ceil(end / size) * size;
    pointFields.push({ name, offset, datatype, count });
    end = offset + size * count;
    alignment = Math.max(alignment, size);
  }
  return { pointFields, pointStep: Math.ceil(end / alignment) * alignment };
}

function isAxis(name: string): boolean {
  return name === "x" || name === "y" || name === "z";
}
