// COLLADA as RViz reads it: the unit counts, and the up axis does not.
import { AffineTransform, AxisAngle, quote, Vector3D } from "@orthoframe/core";
import { match } from "ts-pattern";
import { checkLimit, fail } from "../limits";
import { type Element, isElement, type Place, parseDocument } from "../xml";
import { addFace, addRun } from "./faces";
import { type Color, colorOf, MeshBuilder, type MeshFile } from "./mesh-builder";
import { NumberList } from "./number-list";
import { Scanner, textOf } from "./scanner";

const FACE_LISTS = ["triangles", "polylist", "polygons", "trifans", "tristrips"];

export function readCollada(bytes: Uint8Array): MeshFile {
  const text = textOf(bytes);
  // Files with stray bytes after the end are in use.
  const end = text.indexOf("</COLLADA");
  if (end < 0) fail('It has no "</COLLADA>". Is it cut short?');
  let pieces = 0;
  const root = parseDocument(`${text.slice(0, end)}</COLLADA>`, "", {
    isLoose: true,
    count: () => checkLimit("pieces of XML in one mesh", ++pieces),
    blame: (error, place) => refuse(place, error.message),
  });
  return new ColladaReader(root).read();
}

class ColladaReader {
  private readonly builder = new MeshBuilder();
  /** The instances of a geometry share its parts. */
  private readonly parts = new Map<Element, ReturnType<typeof partsOf>>();
  /** Keyed as in `geometry#base`, since exporters give one id to things of different kinds. */
  private readonly byUrl = new Map<string, Element>();

  constructor(private readonly root: Element) {
    const elements = [root];
    for (const { children } of elements) for (const child of children) if (isElement(child)) elements.push(child);
    for (const element of elements.reverse())
      this.byUrl.set(`${element.name}#${element.attributes.get("id")}`, element);
  }

  read(): MeshFile {
    const { root } = this;
    const meter = find(root, "asset", "unit")?.attributes.get("meter") ?? "1";
    // Exporters write it with the decimal comma of their locale.
    const unit = Number(meter.replace(",", "."));
    if (!(unit > 0)) fail(`Its unit of ${quote(meter)} metres is not a length.`);
    const instance = find(root, "scene", "instance_visual_scene");
    const scene = instance ? this.target(instance) : find(root, "library_visual_scenes", "visual_scene");
    if (scene) this.walk(scene, new AffineTransform().appendScale(new Vector3D(unit, unit, unit)), 0);
    return this.builder.build();
  }

  private walk(node: Element, fileFromParent: AffineTransform, depth: number): void {
    const fileFromNode = fileFromParent.clone();
    const children = node.children.filter(isElement);
    for (const child of children) {
      this.builder.visit(depth);
      applyStep(fileFromNode, child);
    }
    for (const child of children) {
      if (child.name === "node") this.walk(child, fileFromNode, depth + 1);
      else if (child.name === "instance_node") this.walk(this.target(child), fileFromNode, depth + 1);
      else if (child.name === "instance_geometry") this.addGeometry(child, fileFromNode);
      else if (child.name === "instance_controller")
        refuse(child, "Skinned meshes are not supported. Export it without its armature.");
    }
  }

  private addGeometry(instance: Element, fileFromNode: AffineTransform): void {
    const bindings = named(find(instance, "bind_material", "technique_common"), "instance_material");
    const geometry = this.target(instance);
    const parts = this.parts.get(geometry) ?? partsOf(find(geometry, "mesh"));
    this.parts.set(geometry, parts);
    for (const { positions, corners, symbol } of parts) {
      const binding = bindings.find(({ attributes }) => attributes.get("symbol") === symbol);
      this.builder.add({ positions, corners, color: this.diffuseColor(binding) }, fileFromNode);
    }
  }

  /** A material that is missing, or is a texture, gives `null`. */
  private diffuseColor(binding: Element | undefined): Color | null {
    const material = this.byUrl.get(`material${binding?.attributes.get("target")}`);
    const effect = this.byUrl.get(`effect${find(material, "instance_effect")?.attributes.get("url")}`);
    const shaders = find(effect, "profile_COMMON", "technique")?.children.filter(isElement) ?? [];
    const color = shaders.map((shader) => find(shader, "diffuse", "color")).find(Boolean);
    // Exporters disagree on whether the fourth number is opacity or transparency.
    return color ? colorOf(contentOf(color).trim().split(/\s+/, 3).map(Number)) : null;
  }

  /** Returns what an element such as `<instance_node>` refers to. */
  private target(instance: Element): Element {
    const [kind, url] = [instance.name.replace("instance_", ""), instance.attributes.get("url")];
    return this.byUrl.get(kind + url) ?? refuse(instance, `The file has no <${kind}> ${quote(url)}.`);
  }
}

/** Appends the transform that a node's child describes, if it is one. */
function applyStep(transform: AffineTransform, step: Element): void {
  const numbers = (count: number): Float64Array => {
    const all = numbersOf(step);
    return all.length === count ? all : refuse(step, `<${step.name}> needs ${count} numbers, but has ${all.length}.`);
  };
  match(step.name)
    .with("matrix", () => transform.multiply(AffineTransform.fromCompactRowMajor(numbers(16))))
    .with("translate", () => transform.appendTranslation(new Vector3D(...numbers(3))))
    .with("scale", () => transform.appendScale(new Vector3D(...numbers(3))))
    .with("rotate", () => {
      const [x, y, z, degrees] = numbers(4);
      const axis = new Vector3D(x, y, z);
      if (axis.norm() > 0) transform.appendRotation(new AxisAngle(axis.normalize(), (degrees * Math.PI) / 180));
    })
    // Cameras and lights are placed with these. A mesh below one is refused as not finite.
    .with("lookat", "skew", () => transform.setToNaN())
    .otherwise(() => {});
}

/** Returns each list of faces, with the name that an instance binds its material to. */
function partsOf(mesh: Element | undefined): { positions: Float64Array; corners: Float64Array; symbol?: string }[] {
  const lists = FACE_LISTS.flatMap((name) => named(mesh, name)).filter((list) => find(list, "p") ?? find(list, "ph"));
  if (mesh === undefined || lists.length === 0) return [];
  const positions = positionsOf(mesh);
  return lists.map((list) => ({
    positions,
    corners: cornersOf(list, positions),
    symbol: list.attributes.get("material"),
  }));
}

function positionsOf(mesh: Element): Float64Array {
  const input = inputOf(find(mesh, "vertices") ?? mesh, "POSITION");
  const url = input.attributes.get("source");
  const source = named(mesh, "source").find(({ attributes }) => `#${attributes.get("id")}` === url);
  if (source === undefined) refuse(input, `The mesh has no <source> ${quote(url)}.`);
  const numbers = numbersOf(find(source, "float_array") ?? refuse(source, "<source> has no <float_array>."));
  const layout = find(source, "technique_common", "accessor")?.attributes;
  const [step, start] = [Number(layout?.get("stride") ?? 3), Number(layout?.get("offset") ?? 0)];
  if (!(Number.isInteger(step) && Number.isInteger(start) && step >= 3 && start >= 0))
    refuse(source, "Its <accessor> does not give x, y and z.");
  return step === 3 ? numbers.subarray(start) : numbers.subarray(start).filter((_, index) => index % step < 3);
}

function cornersOf(list: Element, positions: Float64Array): Float64Array {
  const offsetOf = ({ attributes }: Element): number => Number(attributes.get("offset") ?? 0);
  const offset = offsetOf(inputOf(list, "VERTEX"));
  const stride = 1 + named(list, "input").reduce((most, each) => Math.max(most, offsetOf(each)), 0);
  if (find(list, "ph")) refuse(list, "Faces with holes are not supported. Export it as triangles.");
  const sizes = find(list, "vcount");
  const [out, face] = [new NumberList(), new NumberList()];
  for (const p of named(list, "p")) {
    const numbers = numbersOf(p);
    const count = numbers.length / stride;
    if (!Number.isInteger(count) || (list.name === "triangles" && count % 3 !== 0))
      refuse(p, "<p> ends in the middle of a face.");
    let next = 0;
    const take = (size: number, into: NumberList): void => {
      if (!(next + size <= count)) refuse(p, "<vcount> promises more corners than <p> holds.");
      for (const end = next + size; next < end; next++) into.push(numbers[next * stride + offset]);
    };
    if (list.name === "triangles") take(count, out);
    else {
      for (const size of sizes ? numbersOf(sizes) : [count]) {
        face.length = 0;
        take(size, face);
        if (list.name.startsWith("poly")) addFace(out, face, positions);
        else addRun(out, face.view(), list.name === "trifans" ? "fan" : "strip");
      }
    }
    checkLimit("triangles in one file", out.length / 3);
  }
  return out.view();
}

function inputOf(parent: Element, semantic: string): Element {
  const input = named(parent, "input").find(({ attributes }) => attributes.get("semantic") === semantic);
  return input ?? refuse(parent, `<${parent.name}> has no ${semantic} input.`);
}

function named(parent: Element | undefined, name: string): Element[] {
  return parent?.children.filter(isElement).filter((child) => child.name === name) ?? [];
}

/** Follows a path of names down from `parent`, to the first child of each. */
function find(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((element, name) => named(element, name).at(0), parent);
}

function contentOf({ children }: Element): string {
  return children.map((child) => (isElement(child) ? "" : child.text)).join("");
}

function numbersOf(element: Element): Float64Array {
  const scanner = new Scanner(contentOf(element), element.line);
  const numbers = new NumberList();
  while (scanner.hasMore()) scanner.readNumber(numbers);
  return numbers.view();
}

function refuse({ line }: Place, problem: string): never {
  return fail(`Line ${line}: ${problem}`);
}
