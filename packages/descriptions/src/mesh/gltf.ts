import { type Accessor, Logger, type Material, type Node, PlatformIO, type Primitive } from "@gltf-transform/core";
import { AffineTransform, GeometryError, quote } from "@orthoframe/core";
import { addRun } from "./faces";
import { keepGeometry } from "./gltf-schema";
import { MeshFault } from "./limits";
import { type Color, colorOf, MeshBuilder, type MeshFile, type Part } from "./mesh-builder";
import { NumberList } from "./number-list";
import { textOf } from "./scanner";

const [TRIANGLES, TRIANGLE_STRIP] = [4, 5];
const IMAGE = /\.(png|jpe?g|webp|avif|ktx2)$/i;

/** Reads glTF or GLB. With `yUp`, its y axis becomes z, as the standard has it. */
export async function readGltf(
  bytes: Uint8Array,
  readSibling: (path: string) => Promise<Uint8Array>,
  yUp: boolean,
): Promise<MeshFile> {
  const io = new SiblingIO(bytes, readSibling).setStrictResources(false).setLogger(new Logger(Logger.Verbosity.SILENT));
  const document = await io
    .readAsJSON("")
    .then((whole) => io.readJSON(keepGeometry(whole)))
    .catch((error: Error) => {
      if (error instanceof MeshFault || error instanceof GeometryError) throw error;
      throw new MeshFault(`it is not whole glTF 2.0: ${quote(error.message)}.`);
    });
  const builder = new MeshBuilder();
  const parts = new Map<Primitive, Part>();
  const walk = (node: Node, fileFromParent: AffineTransform, depth: number): void => {
    builder.visit(depth);
    const fileFromNode = fileFromParent.clone().multiply(AffineTransform.fromColumnMajor(node.getMatrix()));
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const part = parts.get(primitive) ?? partOf(primitive);
      parts.set(primitive, part);
      builder.add(part, fileFromNode);
    }
    for (const child of node.listChildren()) walk(child, fileFromNode, depth + 1);
  };
  const axes = yUp ? AffineTransform.fromCompactRowMajor([1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0]) : new AffineTransform();
  const root = document.getRoot();
  for (const node of (root.getDefaultScene() ?? root.listScenes()[0])?.listChildren() ?? []) walk(node, axes, 1);
  return builder.build();
}

function partOf(primitive: Primitive): Part {
  const mode = primitive.getMode();
  const accessor = primitive.getAttribute("POSITION");
  if (accessor === null || mode < TRIANGLES) return { positions: [], corners: [], color: null };
  const positions = numbersOf(accessor);
  const given = primitive.getIndices()?.getArray() ?? new Uint32Array(accessor.getCount()).map((_, index) => index);
  const run = new NumberList();
  if (mode !== TRIANGLES) addRun(run, given, mode === TRIANGLE_STRIP ? "strip" : "fan");
  else if (given.length % 3 !== 0) throw new MeshFault("a list of triangles ends in the middle of one.");
  return { positions, corners: mode === TRIANGLES ? given : run.view(), color: plainColor(primitive.getMaterial()) };
}

function numbersOf(accessor: Accessor): ArrayLike<number> {
  if (accessor.getType() !== "VEC3") throw new MeshFault("its positions are not of x, y and z.");
  if (!accessor.getNormalized()) return accessor.getArray() ?? [];
  const numbers = new Float64Array(3 * accessor.getCount());
  for (let i = 0; i < accessor.getCount(); i++) numbers.set(accessor.getElement(i, []), 3 * i);
  return numbers;
}

/** glTF's colours are linear. White is its default, which a texture usually covers. */
function plainColor(material: Material | null): Color | null {
  const factors = material?.getBaseColorFactor();
  if (factors === undefined || factors.every((value) => value === 1)) return null;
  const toSrgb = (value: number): number => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
  return colorOf([...factors.slice(0, 3).map(toSrgb), factors[3]]);
}

/** Serves the file itself as "", and its buffers through `readSibling`. Textures are not read. */
class SiblingIO extends PlatformIO {
  private readonly bytes: Uint8Array;
  private readonly readSibling: (path: string) => Promise<Uint8Array>;

  constructor(bytes: Uint8Array, readSibling: (path: string) => Promise<Uint8Array>) {
    super();
    // JSON may have been saved with a byte order mark, or as UTF-16.
    this.bytes = bytes[0] < 0x80 ? bytes : new TextEncoder().encode(textOf(bytes));
    this.readSibling = readSibling;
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
