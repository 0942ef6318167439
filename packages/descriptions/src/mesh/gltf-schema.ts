// The glTF library trusts every count and offset in a file, so they are checked here before it sees them.
import { Accessor, GLB_BUFFER, type JSONDocument } from "@gltf-transform/core";
import { quote } from "@orthoframe/core";
import { z } from "zod";
import { checkLimit, MeshFault } from "./limits";

const whole = z.int().nonnegative();
const numbers = (count: number) => z.array(z.number()).length(count).optional();
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);
const place = { bufferView: whole, byteOffset: whole.default(0) };
const componentType = z.literal([5120, 5121, 5122, 5123, 5125, 5126]);

const ACCESSOR = z.object({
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

/** What shapes a mesh or gives it a plain colour. Parsing drops the rest. */
const GEOMETRY = z.object({
  asset: z.object({ version: z.literal("2.0") }),
  extensionsRequired: list(z.string()),
  scene: whole.optional(),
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
  meshes: list(
    z.object({
      primitives: list(
        z.object({
          attributes: z.object({ POSITION: whole.optional() }),
          indices: whole.optional(),
          material: whole.optional(),
          mode: whole.max(6).optional(),
        }),
      ),
    }),
  ),
  materials: list(z.object({ pbrMetallicRoughness: z.object({ baseColorFactor: numbers(4) }).optional() })),
  accessors: list(z.unknown()),
  bufferViews: list(
    z.object({ buffer: whole, byteOffset: whole.default(0), byteLength: whole, byteStride: whole.min(4).optional() }),
  ),
  buffers: list(z.object({ uri: z.string().optional(), byteLength: whole })),
});

/** Required extensions that leave the shape as it is read. */
const HARMLESS = /^KHR_mesh_quantization$|_(materials?|textures?|lights)_/;

/** Returns a document of only the geometry, whose accessors lie within the bytes that the file has. */
export function keepGeometry({ json, resources }: JSONDocument): JSONDocument {
  const { extensionsRequired, ...kept } = parse(GEOMETRY, json);
  const lacking = extensionsRequired.find((name) => !HARMLESS.test(name));
  if (lacking !== undefined) {
    throw new MeshFault(
      `it needs the extension ${quote(lacking)}, which is not supported. Export it without compression.`,
    );
  }
  const primitives = kept.meshes.flatMap((mesh) => mesh.primitives);
  checkLimit("nodes", kept.nodes.length + kept.scenes.length + kept.meshes.length + kept.materials.length);
  checkLimit("parts", Math.max(primitives.length, kept.accessors.length));
  if (kept.nodes.some(({ mesh = -1 }) => mesh >= kept.meshes.length)) throw new MeshFault("a node's mesh is missing.");

  const checkRoom = (at: { bufferView?: number; byteOffset: number }, count: number, size: number): void => {
    if (at.bufferView === undefined) return;
    const view = kept.bufferViews[at.bufferView];
    const held = resources[kept.buffers[view?.buffer]?.uri ?? GLB_BUFFER]?.length;
    const end = at.byteOffset + (count - 1) * (view?.byteStride ?? size) + size;
    if (!(end <= view?.byteLength && view.byteOffset + view.byteLength <= held)) {
      throw new MeshFault(`an accessor promises ${count} items, which its buffer does not hold. Is it cut short?`);
    }
  };
  const accessors = kept.accessors.map((): unknown => ({ type: "SCALAR", componentType: 5126, count: 0 }));
  let total = 0;
  for (const index of new Set(
    primitives.flatMap(({ attributes, indices }) => [attributes.POSITION ?? [], indices ?? []].flat()),
  )) {
    const accessor = parse(ACCESSOR, kept.accessors[index]);
    const { type, count, sparse } = accessor;
    const size = Accessor.getElementSize(type) * Accessor.getComponentSize(accessor.componentType);
    checkRoom(accessor, count, size);
    if (sparse) checkRoom(sparse.values, sparse.count, size);
    if (sparse) checkRoom(sparse.indices, sparse.count, Accessor.getComponentSize(sparse.indices.componentType));
    total += (count + (sparse?.count ?? 0)) * Accessor.getElementSize(type);
    checkLimit("numbers in one list", total);
    accessors[index] = accessor;
  }
  return { json: { ...kept, accessors } as JSONDocument["json"], resources };
}

function parse<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new MeshFault(`it is not valid glTF 2.0 at ${quote(path.join("."))}: ${quote(message)}.`);
}
