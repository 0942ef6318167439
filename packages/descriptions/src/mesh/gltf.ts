import { GLB_BUFFER, type JSONDocument, Logger, PlatformIO } from "@gltf-transform/core";
import { AffineTransform, GeometryError, Quaternion, quote, Vector3D } from "@orthoframe/core";
import { checkLimit, fail } from "../limits";
import { addRun } from "./faces";
import { ACCESSOR, GLTF, type Gltf, type Primitive, parse } from "./gltf-schema";
import { type Color, colorOf, MeshBuilder, type MeshFile, type Part, type ReadSibling } from "./mesh-builder";
import { NumberList } from "./number-list";
import { textOf } from "./scanner";

const [TRIANGLES, TRIANGLE_STRIP] = [4, 5];
const IMAGE = /\.(png|jpe?g|webp|avif|ktx2)$/i;
/** Required extensions that leave the shape as it is read. */
const HARMLESS = /^KHR_mesh_quantization$|_(materials?|textures?|lights)_/;
const ARRAYS = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5125: Uint32Array,
  5126: Float32Array,
};

/** Reads glTF or GLB. With `yUp`, its y axis becomes z, as the standard has it. */
export async function readGltf(bytes: Uint8Array, readSibling: ReadSibling, yUp: boolean): Promise<MeshFile> {
  // The library only unpacks the file: its model of a document trusts every count, and takes longer than all the rest.
  const io = new SiblingIO(bytes, readSibling).setStrictResources(false).setLogger(new Logger(Logger.Verbosity.SILENT));
  const { json, resources } = await io.readAsJSON("").catch((error: Error) => {
    if (error instanceof GeometryError) throw error;
    return fail(`It is not whole glTF 2.0: ${quote(error.message)}.`);
  });
  const gltf = parse(GLTF, json);
  const lacking = gltf.extensionsRequired.find((name) => !HARMLESS.test(name));
  if (lacking) fail(`It needs the extension ${quote(lacking)}, which is not supported. Export it without compression.`);

  const builder = new MeshBuilder();
  const readAccessor = accessorReader(gltf, resources);
  const walk = (index: number, fileFromParent: AffineTransform, depth: number): void => {
    builder.visit(depth);
    const { matrix, translation, rotation, scale, mesh, children } = gltf.nodes[index] ?? fail("A node is missing.");
    const fileFromNode = fileFromParent.clone();
    if (matrix) fileFromNode.multiply(AffineTransform.fromColumnMajor(matrix));
    if (translation) fileFromNode.appendTranslation(new Vector3D(...translation));
    if (rotation) fileFromNode.appendRotation(new Quaternion(...rotation));
    if (scale) fileFromNode.appendScale(new Vector3D(...scale));
    const primitives = mesh === undefined ? [] : (gltf.meshes[mesh] ?? fail("A node's mesh is missing.")).primitives;
    for (const primitive of primitives) builder.add(partOf(primitive, gltf, readAccessor), fileFromNode);
    for (const child of children) walk(child, fileFromNode, depth + 1);
  };
  const axes = yUp ? AffineTransform.fromCompactRowMajor([1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0]) : new AffineTransform();
  for (const node of gltf.scenes[gltf.scene]?.nodes ?? []) walk(node, axes, 1);
  return builder.build();
}

function partOf({ attributes, indices, material = -1, mode }: Primitive, gltf: Gltf, read: ReadAccessor): Part {
  if (attributes.POSITION === undefined || mode < TRIANGLES) return { positions: [], corners: [], color: null };
  const positions = read(attributes.POSITION, "VEC3");
  const given =
    indices === undefined ? new Uint32Array(positions.length / 3).map((_, i) => i) : read(indices, "SCALAR");
  const run = new NumberList();
  if (mode !== TRIANGLES) addRun(run, given, mode === TRIANGLE_STRIP ? "strip" : "fan");
  else if (given.length % 3 !== 0) fail("A list of triangles ends in the middle of one.");
  const color = plainColor(gltf.materials[material]?.pbrMetallicRoughness?.baseColorFactor);
  return { positions, corners: mode === TRIANGLES ? given : run.view(), color };
}

type ReadAccessor = (index: number, type: "SCALAR" | "VEC3") => ArrayLike<number>;

/** Returns a function that gives the numbers of an accessor, which it reads once. */
function accessorReader({ accessors, bufferViews, buffers }: Gltf, resources: JSONDocument["resources"]): ReadAccessor {
  const known = new Map<string, ArrayLike<number>>();
  let total = 0;
  /** Without a buffer view the numbers are zeros. */
  const itemsAt = (at: Items, count: number, width: number): Record<number, number> & ArrayLike<number> => {
    const size = width * ARRAYS[at.componentType].BYTES_PER_ELEMENT;
    const view = bufferViews[at.bufferView ?? -1];
    const stride = view?.byteStride ?? size;
    const buffer = resources[buffers[view?.buffer]?.uri ?? GLB_BUFFER];
    const source = view && buffer?.subarray(view.byteOffset, view.byteOffset + view.byteLength).subarray(at.byteOffset);
    if (at.bufferView !== undefined && !(source?.length >= (count - 1) * stride + size)) {
      fail(`An accessor promises ${count} items, which its buffer does not hold. Is it cut short?`);
    }
    total += count * width;
    checkLimit("numbers in one list", total);
    const packed = new Uint8Array(count * size);
    if (source && stride === size) packed.set(source.subarray(0, packed.length));
    else if (source)
      for (let i = 0; i < packed.length; i++) packed[i] = source[Math.floor(i / size) * stride + (i % size)];
    return new ARRAYS[at.componentType](packed.buffer);
  };
  const read: ReadAccessor = (index, type) => {
    const accessor = parse(ACCESSOR, accessors[index]);
    const { componentType, sparse } = accessor;
    if (accessor.type !== type) fail(`An accessor is a ${accessor.type} where a ${type} belongs.`);
    const width = type === "VEC3" ? 3 : 1;
    const numbers = itemsAt(accessor, accessor.count, width);
    if (sparse) {
      const places = itemsAt(sparse.indices, sparse.count, 1);
      const values = itemsAt({ ...sparse.values, componentType }, sparse.count, width);
      for (let i = 0; i < values.length; i++) numbers[places[Math.floor(i / width)] * width + (i % width)] = values[i];
    }
    const largest = { 5120: 127, 5121: 255, 5122: 32_767, 5123: 65_535, 5125: 1, 5126: 1 }[componentType];
    return accessor.normalized ? new Float64Array(numbers).map((value) => Math.max(value / largest, -1)) : numbers;
  };
  return (index, type) => {
    const numbers = known.get(type + index) ?? read(index, type);
    known.set(type + index, numbers);
    return numbers;
  };
}

interface Items {
  readonly bufferView?: number;
  readonly byteOffset: number;
  readonly componentType: keyof typeof ARRAYS;
}

/** glTF's colours are linear. White is its default, which a texture usually covers. */
function plainColor(factors: number[] | undefined): Color | null {
  if (factors === undefined || factors.every((value) => value === 1)) return null;
  const toSrgb = (value: number): number => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
  return colorOf([...factors.slice(0, 3).map(toSrgb), factors[3]]);
}

/** Serves the file itself as "", and its buffers through `readSibling`. Textures are not read. */
class SiblingIO extends PlatformIO {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly readSibling: ReadSibling,
  ) {
    super();
    // JSON may have been saved with a byte order mark, or as UTF-16.
    if (bytes[0] >= 0x80) this.bytes = new TextEncoder().encode(textOf(bytes));
  }

  protected readURI(uri: string, type: "view"): Promise<Uint8Array<ArrayBuffer>>;
  protected readURI(uri: string, type: "text"): Promise<string>;
  protected async readURI(uri: string): Promise<Uint8Array | string> {
    if (IMAGE.test(uri)) return new Uint8Array();
    const bytes = uri === "" ? this.bytes : await this.readSibling(uri);
    // The library needs a buffer that starts and ends where the file does.
    return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  }

  protected resolve(_base: string, path: string): string {
    return decodeURIComponent(path);
  }

  protected dirname(): string {
    return "";
  }
}
