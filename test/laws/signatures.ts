// Reads the public signatures of the plain API from its source, and makes an argument for each type that they name.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import * as library from "../../packages/index";
import * as draw from "../support/draw";

const modules = Object.values(import.meta.glob("./samples/*.ts", { eager: true }));
const samples = Object.assign({}, ...modules.map((module) => module.samples));

const lens = { fovY: 1, aspect: 1.5, near: 0.1, far: 10 };
const bounds = (point) => (next) => ({ min: point(next).absolute().negate(), max: point(next).absolute() });

/** Makers for the types that are no value types. A type with no maker gets `undefined`, so it must be optional. */
const MAKERS = {
  number: draw.fraction,
  boolean: () => true,
  Orientation3D: (next) => library.Quaternion.fromYawPitchRoll(next(), 0, 0),
  AffineTransform: (next) => library.AffineTransform.fromTransform(draw.planarRigid(next)),
  RigidBodyTransform: draw.planarRigid,
  Placement: draw.planarRigid,
  Solid3D: samples.Box3D.make,
  Linear2D: samples.Line2D.make,
  Linear3D: samples.Line3D.make,
  Points: (next) => Array.from({ length: 5 }, () => draw.point3(next)),
  "Bounds<Point2D>": bounds(draw.point2),
  "Bounds<Point3D>": bounds(draw.point3),
  "ArrayLike<number>": (next) => Array.from({ length: 36 }, next),
  PointArray: (next) => Float64Array.from({ length: 9 }, next),
  Viewport: () => ({ x: 0, y: 0, width: 640, height: 480 }),
  AngularAxes: () => "body",
  EulerConvention: () => "intrinsic-zxz",
  Frustum: () => new library.Frustum(library.perspectiveProjection(lens)),
  Frustum2D: () => new library.Frustum2D(),
  PerspectiveOptions: () => lens,
};

/** Returns the maker of a parameter's type. `owner` names the class of the receiver. */
export function makerOf(type, owner) {
  const bare = type.replace(/ReadOnly<([^<>]*(<[^<>]*>)?)>/g, "$1").replace(/^readonly /, "");
  const element = /^(\w+)\[\]$|^Iterable<(\w+)>$/.exec(bare);
  if (element) return (next) => Array.from({ length: 5 }, () => makerOf(element[1] ?? element[2], owner)(next));
  const name = /\bKind\b/.test(bare)
    ? owner
    : (/<"(\w+)">/.exec(bare)?.[1] ?? bare.replace(" | null", "").split(" | ").at(-1));
  return MAKERS[name] ?? MAKERS[bare.split(" | ")[0]] ?? samples[name]?.make ?? (() => undefined);
}

/** Maps the name of each class, function and object of functions to its members' parameters. */
const declarations = new Map();

function parametersOf(node) {
  return node.parameters.map((parameter) => ({
    name: parameter.name.getText(),
    type: parameter.type?.getText() ?? (/^(true|false)$/.test(parameter.initializer.getText()) ? "boolean" : "number"),
  }));
}

function membersOf(nodes) {
  const members = nodes.filter((node) => ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node));
  const has = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;
  return members
    .filter((node) => !has(node, ts.ModifierFlags.NonPublicAccessibilityModifier))
    .filter((node) => !node.jsDoc?.some((comment) => comment.getText().includes("@internal")))
    .map((node) => ({
      name: node.name?.getText() ?? "constructor",
      isStatic: has(node, ts.ModifierFlags.Static),
      parameters: parametersOf(node),
    }));
}

for (const name of ["core", "shapes"]) {
  const folder = new URL(`../../packages/${name}/src/`, import.meta.url);
  for (const file of readdirSync(folder, { recursive: true }).filter((path) => /(?<!\.test)\.ts$/.test(path))) {
    const source = ts.createSourceFile(file, readFileSync(new URL(file, folder), "utf8"), ts.ScriptTarget.Latest, true);
    for (const node of source.statements) {
      if (ts.isClassDeclaration(node)) {
        const parent = node.heritageClauses?.[0].types[0];
        declarations.set(node.name.text, {
          base: parent?.expression.getText(),
          typeArguments: parent?.typeArguments?.map((argument) => argument.getText()) ?? [],
          typeParameters: node.typeParameters?.map(({ name }) => name.text) ?? [],
          members: membersOf(node.members),
        });
      } else if (ts.isFunctionDeclaration(node) && node.modifiers !== undefined) {
        declarations.set(node.name.text, { parameters: parametersOf(node) });
      } else if (ts.isVariableStatement(node)) {
        const { name, initializer } = node.declarationList.declarations[0];
        const methods = initializer?.expression?.properties;
        if (methods) declarations.set(name.text, { members: membersOf(methods) });
      }
    }
  }
}

/** Lists the calls of the export `owner`, inherited ones too: `call` takes the receiver and the arguments as a list. */
function callsOf(owner) {
  const exported = library[owner];
  const { parameters } = declarations.get(owner);
  if (parameters) return [{ title: owner, owner, parameters, call: ([, ...args]) => exported(...args) }];
  const calls = new Map();
  // What each type parameter of a base class stands for, such as the `Vector` of a square matrix.
  const bound = new Map();
  const resolve = (text) => text.replace(/\w+/g, (word) => (word !== "Kind" && bound.get(word)) || word);
  for (let type = declarations.get(owner); type !== undefined; type = declarations.get(type.base)) {
    for (const { name, isStatic, parameters: declared } of type.members) {
      const parameters = declared.map((parameter) => ({ ...parameter, type: resolve(parameter.type) }));
      const isMethod = !isStatic && name !== "constructor" && typeof exported === "function";
      const call = ([receiver, ...args]) =>
        name === "constructor" ? new exported(...args) : (receiver ?? exported)[name](...args);
      const title = `${owner}.${name}`;
      if (!calls.has(title)) calls.set(title, { title, owner, parameters, call, isMethod });
    }
    const names = declarations.get(type.base)?.typeParameters ?? [];
    for (const [index, name] of names.entries()) bound.set(name, resolve(type.typeArguments[index] ?? name));
  }
  return [...calls.values()];
}

/** Every public constructor, method and function of core and shapes that takes arguments. */
export const plainCalls = Object.keys(library)
  .filter((name) => declarations.has(name) && !name.endsWith("Error"))
  .flatMap(callsOf)
  .filter(({ parameters }) => parameters.length > 0);
