// COLLADA as RViz reads it: the unit counts, and the up axis does not.
import { AffineTransform, AxisAngle, quote, Vector3D } from "@orthoframe/core";
import { match } from "ts-pattern";
import { type ColladaDocument, type Element, find, named, numbersOf, parseCollada } from "./collada-document";
import { addFace, addRun } from "./faces";
import { checkLimit, MeshFault } from "./limits";
import { type Color, colorOf, MeshBuilder, type MeshFile } from "./mesh-builder";
import { NumberList } from "./number-list";
import { textOf } from "./scanner";

const FACE_LISTS = ["triangles", "polylist", "polygons", "trifans", "tristrips"];

export function readCollada(bytes: Uint8Array): MeshFile {
  return new ColladaReader(parseCollada(textOf(bytes))).read();
}

class ColladaReader {
  private readonly builder = new MeshBuilder();
  /** What was made of each element, so that instances share it. */
  private readonly made = new Map<Element, Float64Array>();
  private readonly document: ColladaDocument;

  constructor(document: ColladaDocument) {
    this.document = document;
  }

  read(): MeshFile {
    const { root } = this.document;
    const meter = find(root, "asset", "unit")?.attributes.meter ?? "1";
    // Exporters write it with the decimal comma of their locale.
    const unit = Number(meter.replace(",", "."));
    if (!(unit > 0)) throw new MeshFault(`its unit of ${quote(meter)} metres is not a length.`);
    const instance = find(root, "scene", "instance_visual_scene");
    const scene = instance ? this.target(instance, "url") : find(root, "library_visual_scenes", "visual_scene");
    if (scene) this.walk(scene, new AffineTransform().appendScale(new Vector3D(unit, unit, unit)), 0);
    return this.builder.build();
  }

  private walk(node: Element, fileFromParent: AffineTransform, depth: number): void {
    const fileFromNode = fileFromParent.clone();
    for (const child of node.children) {
      this.builder.visit(depth);
      applyStep(fileFromNode, child);
    }
    for (const child of node.children) {
      if (child.name === "node") this.walk(child, fileFromNode, depth + 1);
      else if (child.name === "instance_node") this.walk(this.target(child, "url"), fileFromNode, depth + 1);
      else if (child.name === "instance_geometry") this.addGeometry(child, fileFromNode);
      else if (child.name === "instance_controller")
        refuse(child, "skinned meshes are not supported. Export it without its armature.");
    }
  }

  private addGeometry(instance: Element, fileFromNode: AffineTransform): void {
    const bindings = named(find(instance, "bind_material", "technique_common"), "instance_material");
    for (const list of find(this.target(instance, "url"), "mesh")?.children ?? []) {
      this.builder.visit(0);
      if (!FACE_LISTS.includes(list.name)) continue;
      const input = inputOf(list, "VERTEX");
      const source = this.target(inputOf(this.target(input, "source"), "POSITION"), "source");
      const positions = this.once(source, () => positionsOf(source));
      const corners = this.once(list, () => cornersOf(list, input, positions));
      const binding = bindings.find(({ attributes }) => attributes.symbol === list.attributes.material);
      this.builder.add({ positions, corners, color: this.diffuseColor(binding) }, fileFromNode);
    }
  }

  /** A material that is missing, or is a texture, gives `null`. */
  private diffuseColor(binding: Element | undefined): Color | null {
    const material = this.document.resolve(binding?.attributes.target);
    const effect = this.document.resolve(find(material, "instance_effect")?.attributes.url);
    const shaders = find(effect, "profile_COMMON", "technique")?.children ?? [];
    const color = shaders.map((shader) => find(shader, "diffuse", "color")).find(Boolean);
    // Exporters disagree on whether the fourth number is opacity or transparency.
    return color ? colorOf(color.text.trim().split(/\s+/, 3).map(Number)) : null;
  }

  private target(element: Element, attribute: string): Element {
    const url = element.attributes[attribute];
    return (
      this.document.resolve(url) ??
      refuse(element, `<${element.name}> refers to ${quote(url)}, which is not in the file.`)
    );
  }

  private once(element: Element, make: () => Float64Array): Float64Array {
    const numbers = this.made.get(element) ?? make();
    this.made.set(element, numbers);
    return numbers;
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
      const length = Math.hypot(x, y, z);
      if (length > 0)
        transform.appendRotation(
          new AxisAngle(new Vector3D(x / length, y / length, z / length), (degrees * Math.PI) / 180),
        );
    })
    // Cameras and lights are placed with these. A mesh below one is refused as not finite.
    .with("lookat", "skew", () => transform.setToNaN())
    .otherwise(() => {});
}

function positionsOf(source: Element): Float64Array {
  const numbers = numbersOf(find(source, "float_array") ?? refuse(source, "<source> has no <float_array>."));
  const { stride = "3", offset = "0" } = find(source, "technique_common", "accessor")?.attributes ?? {};
  const [step, start] = [Number(stride), Number(offset)];
  if (!(Number.isInteger(step) && Number.isInteger(start) && step >= 3 && start >= 0))
    refuse(source, "its <accessor> does not give x, y and z.");
  return step === 3 ? numbers.subarray(start) : numbers.subarray(start).filter((_, index) => index % step < 3);
}

function cornersOf(list: Element, input: Element, positions: Float64Array): Float64Array {
  const offsetOf = ({ attributes }: Element): number => Number(attributes.offset ?? 0);
  const offset = offsetOf(input);
  const stride = 1 + named(list, "input").reduce((most, each) => Math.max(most, offsetOf(each)), 0);
  if (find(list, "ph")) refuse(list, "faces with holes are not supported. Export it as triangles.");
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
    checkLimit("triangles", out.length / 3);
  }
  return out.view();
}

function inputOf(parent: Element, semantic: string): Element {
  const input = named(parent, "input").find(({ attributes }) => attributes.semantic === semantic);
  return input ?? refuse(parent, `<${parent.name}> has no ${semantic} input.`);
}

function refuse({ line }: Element, problem: string): never {
  throw new MeshFault(`line ${line}: ${problem}`);
}
