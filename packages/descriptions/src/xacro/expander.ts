import { nearestName, quote } from "@orthoframe/core";
import { match } from "ts-pattern";
import { checkLimit, fail } from "../limits";
import { isName } from "../python/tokens";
import { Namespace, type Value } from "../python/values";
import { type Element, isElement, type Node, parseDocument } from "../xml";
import { LazyProperty, Scope, stored } from "./scope";
import type { Session } from "./session";
import { Substitution } from "./substitution";

const PREFIX = "xacro:";
/** What an element costs in steps, mostly for its memory. */
const ELEMENT_COST = 8;

/** One of a macro's `params`: its name, the `^` that takes the caller's value, and its default. */
const PARAMETER =
  /([^\s:=]+)(?:\s*:?=\s*(\^\|?)?((?:\$\{[^}]*\}|\$\([^)]*\)|'[^']*'|"[^"]*"|[^\s'"$]|\$(?![{(]))*))?(?:\s+|$)/gy;

/** Expands a document once, from top to bottom. It builds a new tree, and leaves what it reads unchanged. */
export class Expander {
  private readonly substitution: Substitution;
  private readonly documents = new Map<string, Element>();

  constructor(private readonly session: Session) {
    this.substitution = new Substitution(session);
  }

  /** Gives the expanded root of the session's file. */
  async run(text: string): Promise<Element> {
    const root = this.parse(text, this.session.file);
    const namespace = root.attributes.get("xacro:targetNamespace");
    if (namespace) root.attributes.set("xmlns", namespace);
    return this.copy(root, new Scope(this.session.budget));
  }

  private parse(text: string, file: string): Element {
    const { session } = this;
    return parseDocument(text, file, {
      count: (isLarge) => session.budget.spend(isLarge ? ELEMENT_COST : 1),
      blame(error, place) {
        session.place = place;
        throw error;
      },
    });
  }

  /** Expands an ordinary element. */
  private async copy(element: Element, scope: Scope): Promise<Element> {
    this.session.place = element;
    const attributes = new Map<string, string>();
    for (const [name, value] of element.attributes) {
      if (name.startsWith(PREFIX) || name === "xmlns:xacro") continue;
      attributes.set(name, await this.substitution.text(value, scope));
    }
    return this.fill(element, scope, "", attributes);
  }

  /** Gives an element with `attributes` and the expanded children of `element`. `what` names it in an error's chain. */
  private fill(element: Element, scope: Scope, what = "", attributes = new Map<string, string>()): Promise<Element> {
    const { session } = this;
    const result: Element = { ...element, attributes, children: [] };
    return session.within(what, async () => {
      for (const node of element.children) {
        session.place = node;
        session.budget.spend(isElement(node) ? ELEMENT_COST + node.attributes.size : 0);
        const nodes = isElement(node) ? await this.expand(node, scope, result) : [await this.expandText(node, scope)];
        session.budget.spend(nodes.length / 16);
        for (const expanded of nodes) result.children.push(expanded);
      }
      return result;
    });
  }

  private async expandText(node: Exclude<Node, Element>, scope: Scope): Promise<Node> {
    const { file, line, text, isLiteral } = node;
    this.session.budget.spend(1 + text.length / 16);
    if (isLiteral || !text.includes("$")) return node;
    this.session.place = { file, line: line + text.slice(0, text.indexOf("$")).split("\n").length - 1 };
    return { ...node, text: await this.substitution.text(text, scope) };
  }

  /** Gives the nodes that take the place of `element` in `parent`. */
  private async expand(element: Element, scope: Scope, parent: Element): Promise<Node[]> {
    if (!element.name.startsWith(PREFIX)) return [await this.copy(element, scope)];
    const name = element.name.slice(PREFIX.length);
    const text = (attribute: string): Promise<string> => this.substitution.text(required(element, attribute), scope);
    const nodes = await match<string, Promise<Node[] | unknown>>(name)
      .with("property", () => this.defineProperty(element, scope))
      .with("macro", async () => scope.macros.set(macroName(element), element))
      .with("arg", async () => {
        const [{ args }, arg] = [this.session, required(element, "name")];
        if (!args.has(arg) && element.attributes.has("default")) args.set(arg, await text("default"));
      })
      .with("if", "unless", async () => {
        if ((await this.substitution.boolean(required(element, "value"), scope)) !== (name === "if")) return;
        return this.childrenOf(await this.fill(element, scope));
      })
      .with("include", () => this.include(element, scope, parent))
      .with("insert_block", async () => this.insertBlock(await text("name"), scope))
      .with("attribute", async () => parent.attributes.set(xmlName(await text("name")), await text("value")))
      .with("element", async () => {
        const renamed = { ...without(element, "xacro:name"), name: xmlName(await text("xacro:name")) };
        return this.expand(renamed, scope, parent);
      })
      .with("call", async () => this.call(await text("macro"), without(element, "macro"), scope, parent))
      .otherwise(() => this.call(name, element, scope, parent));
    return Array.isArray(nodes) ? nodes : [];
  }

  /** Unwraps an element that is not itself in the output. Only its XML namespaces pass to a `parent`. */
  private childrenOf(wrapper: Element, parent?: Element): Node[] {
    for (const [name, value] of wrapper.attributes) {
      if (!name.startsWith("xmlns:"))
        this.session.warn(
          `As in ROS, the attribute ${quote(name)} is lost: <xacro:attribute> must stand directly in its element.`,
        );
      else if (parent?.attributes.has(name) === false) parent.attributes.set(name, value);
    }
    return wrapper.children;
  }

  private async defineProperty(element: Element, scope: Scope): Promise<void> {
    const { substitution } = this;
    const { value, default: fallback, remove, scope: reach, lazy_eval: lazy } = Object.fromEntries(element.attributes);
    const name = await substitution.text(required(element, "name"), scope);
    if (!isName(name))
      fail(`${quote(name)} cannot name a property: it must be a Python name that does not begin with "__".`);
    const isRemoved = await substitution.boolean(remove || "false", scope);
    if ([value !== undefined, fallback !== undefined, isRemoved].filter(Boolean).length > 1) {
      fail(`The property ${quote(name)} may have only one of value, default and remove.`);
    }
    for (const outer of isRemoved ? scope.outwards() : []) outer.properties.delete(name);
    if (isRemoved || (fallback !== undefined && substitution.isDefined(name, scope))) return;

    const home = match(reach)
      .with("global", () => [...scope.outwards()].at(-1))
      .with("parent", () =>
        scope.parent?.find((outer) => (outer.isNamespace && !scope.isNamespace ? undefined : outer)),
      )
      .otherwise(() => scope);
    const text = value ?? fallback;
    if (home === undefined)
      this.session.warn(`The property ${quote(name)} is left out, as there is no parent scope here.`);
    else if (text === undefined) home.blocks.set(`**${name}`, element);
    else if (reach === "global" || reach === "parent" || !(await substitution.boolean(lazy || "true", scope))) {
      home.properties.set(name, stored(await substitution.value(text, scope)));
    } else {
      const first = stored(text);
      home.properties.set(name, typeof first === "string" ? new LazyProperty(first, scope, element) : first);
    }
  }

  private async include(element: Element, scope: Scope, parent: Element): Promise<Node[]> {
    const { session, substitution, documents } = this;
    const pattern = await session.locate(await substitution.text(required(element, "filename"), scope));
    const isOptional = await substitution.boolean(element.attributes.get("optional") ?? "false", scope);
    const namespace = await substitution.text(element.attributes.get("ns") ?? "", scope);
    const home = namespace === "" ? scope : new Scope(session.budget, scope, true);
    if (namespace !== "") {
      scope.namespaces.set(namespace, home);
      scope.properties.set(namespace, new Namespace((name) => substitution.lookup(name, home)));
    }
    const files = await session.match(pattern);
    if (files.length === 0 && !isOptional) session.warn(`No file matches ${quote(pattern)}.`);
    const parts: Node[][] = [];
    for (const file of files) {
      const text = await (isOptional ? session.tryRead(file) : session.read(file));
      if (text === null) continue;
      const expandFile = (): Promise<Element> => {
        const root = documents.get(file) ?? this.parse(text, file);
        documents.set(file, root);
        return this.fill(root, home, "", namespacesOf(root));
      };
      parts.push(this.childrenOf(await session.within("included at", expandFile, file), parent));
    }
    return parts.flat();
  }

  private async insertBlock(name: string, scope: Scope): Promise<Node[]> {
    const many = scope.find(({ blocks }) => blocks.get(`**${name}`));
    if (many !== undefined) return (await this.fill(many, scope, `in the block ${quote(name)}, inserted at`)).children;
    const one = scope.find(({ blocks }) => blocks.get(`*${name}`)) ?? fail(`There is no block ${quote(name)}.`);
    return [await this.copy(one, scope)];
  }

  private async call(name: string, element: Element, scope: Scope, parent: Element): Promise<Node[]> {
    const [macro, home] = scope.findMacro(name) ?? unknownMacro(name, scope);
    const inner = new Scope(this.session.budget, home);
    const refuse = (problem: string): never => fail(`The macro ${quote(name)} ${problem}.`);
    const parameters = parametersOf(macro);
    this.session.budget.spend(ELEMENT_COST + (macro.attributes.get("params")?.length ?? 0) / 8);
    for (const [key, text] of element.attributes) {
      if (key.startsWith("xmlns:")) continue;
      if (!parameters.has(key))
        refuse(`has no parameter ${quote(key)}. It has ${quote([...parameters.keys()].join(" "))}`);
      inner.properties.set(key, stored(await this.substitution.value(text, scope)));
    }
    const blocks = (await this.fill(element, scope)).children.filter(isElement);
    for (const [key, { isForwarded, fallback }] of parameters) {
      if (key.startsWith("*"))
        inner.blocks.set(key, blocks.shift() ?? refuse(`needs a child element for ${quote(key)}`));
      else if (!inner.properties.has(key)) {
        let value: Value | undefined = isForwarded ? await this.substitution.lookup(key, scope) : undefined;
        if (value === undefined && fallback) value = await this.substitution.value(fallback, scope);
        inner.properties.set(key, stored(value === undefined ? refuse(`needs the parameter ${quote(key)}`) : value));
      }
    }
    if (blocks.length > 0) refuse(`has no block parameter left for the child element ${quote(blocks[0].name)}`);
    const body = await this.fill(macro, inner, `in the macro ${quote(name)}, called at`, namespacesOf(macro));
    return this.childrenOf(body, parent);
  }
}

function required({ name, attributes }: Element, attribute: string): string {
  return attributes.get(attribute) ?? fail(`<${name}> needs the attribute "${attribute}".`);
}

function without(element: Element, attribute: string): Element {
  return { ...element, attributes: new Map([...element.attributes].filter(([name]) => name !== attribute)) };
}

function namespacesOf({ attributes }: Element): Map<string, string> {
  return new Map([...attributes].filter(([name]) => name.startsWith("xmlns:") && name !== "xmlns:xacro"));
}

function xmlName(name: string): string {
  return /^[\p{L}_:][\p{L}\p{N}_:.-]*$/u.test(name)
    ? name
    : fail(`${quote(name)} cannot name an element or attribute.`);
}

function macroName(macro: Element): string {
  const name = required(macro, "name").replace(/^xacro:/, "");
  return name === "call" || name.includes(".") ? fail(`${quote(name)} cannot name a macro.`) : name;
}

function parametersOf(macro: Element): Map<string, { isForwarded: boolean; fallback?: string }> {
  const text = macro.attributes.get("params")?.trim() ?? "";
  checkLimit("characters in one expression", text.length);
  const found = [...text.matchAll(PARAMETER)];
  const rest = text.slice(found.reduce((length, [whole]) => length + whole.length, 0));
  if (rest !== "") fail(`The params of the macro on line ${macro.line} cannot be read from ${quote(rest)} on.`);
  return new Map(found.map(([, name, caret, fallback]) => [name, { isForwarded: caret !== undefined, fallback }]));
}

function unknownMacro(name: string, scope: Scope): never {
  const known = [...scope.outwards()].flatMap(({ macros }) => [...macros.keys()]);
  const nearest = nearestName(name, known);
  return fail(
    `No macro ${quote(name)} is defined before here.${nearest === null ? "" : ` The nearest is ${quote(nearest)}.`}`,
  );
}
