// The part of glTF that shapes a mesh or gives it a plain colour. Parsing drops the rest.
import { quote } from "@orthoframe/core";
import { z } from "zod";
import { fail } from "../limits";

const whole = z.int().nonnegative();
const numbers = (count: number) => z.array(z.number()).length(count).optional();
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);
const place = { bufferView: whole, byteOffset: whole.default(0) };
const componentType = z.literal([5120, 5121, 5122, 5123, 5125, 5126]);

export const ACCESSOR = z.object({
  ...place,
  bufferView: whole.optional(),
  type: z.enum(["SCALAR", "VEC3"]),
  componentType,
  count: whole,
  normalized: z.boolean().optional(),
  sparse: z
    .object({ count: whole, indices: z.object({ ...place, componentType }), values: z.object(place) })
    .optional(),
});

const PRIMITIVE = z.object({
  attributes: z.object({ POSITION: whole.optional() }),
  indices: whole.optional(),
  material: whole.optional(),
  mode: whole.max(6).default(4),
});

export type Primitive = z.output<typeof PRIMITIVE>;
export type Gltf = z.output<typeof GLTF>;

export const GLTF = z.object({
  asset: z.object({ version: z.literal("2.0") }),
  extensionsRequired: list(z.string()),
  scene: whole.default(0),
  scenes: list(z.object({ nodes: list(whole) })),
  nodes: list(
    z.object({
      children: list(whole),
      mesh: whole.optional(),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
    }),
  ),
  meshes: list(z.object({ primitives: list(PRIMITIVE) })),
  materials: list(z.object({ pbrMetallicRoughness: z.object({ baseColorFactor: numbers(4) }).optional() })),
  accessors: list(z.unknown()),
  bufferViews: list(
    z.object({ buffer: whole, byteOffset: whole.default(0), byteLength: whole, byteStride: whole.min(4).optional() }),
  ),
  buffers: list(z.object({ uri: z.string().optional() })),
});

export function parse<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  return fail(`It is not valid glTF 2.0 at ${quote(path.join("."))}: ${quote(message)}.`);
}
