import { quote } from "@orthoframe/core";
import sax from "sax";
import { checkLimit, MeshFault } from "./limits";
import { NumberList } from "./number-list";
import { Scanner } from "./scanner";

export interface Element {
  readonly name: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
}

export interface ColladaDocument {
  readonly root: Element;
  /** Returns the element that a URL such as `#base-mesh` names. */
  resolve(url: string | undefined): Element | undefined;
}

/** Exporters write names into attributes without escaping them. */
const TOLERATED = /^Invalid character (entity|in entity name)/;

/** Reads the XML up to `</COLLADA>`. Files with stray bytes after that are in use. */
export function parseCollada(text: string): ColladaDocument {
  const end = text.lastIndexOf("</COLLADA");
  if (end < 0) throw new MeshFault('it has no "</COLLADA>". Is it cut short?');
  const parser = sax.parser(true, { position: true });
  const top: Element = { name: "", line: 0, attributes: {}, children: [], text: "" };
  const open = [top];
  const byUrl = new Map<string | undefined, Element>();
  let count = 0;
  parser.onopentag = ({ name, attributes }) => {
    checkLimit("XML elements", ++count);
    const element = {
      name,
      line: parser.line + 1,
      attributes: attributes as Element["attributes"],
      children: [],
      text: "",
    };
    open[open.length - 1].children.push(element);
    open.push(element);
    // Some exporters give a node the id of its geometry, and nothing refers to such a node.
    const url = `#${attributes.id}`;
    if (attributes.id !== undefined && (name !== "node" || !byUrl.has(url))) byUrl.set(url, element);
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = (part) => {
    open[open.length - 1].text += part;
  };
  parser.onerror = ({ message }) => {
    if (!TOLERATED.test(message))
      throw new MeshFault(`line ${parser.line + 1}: the XML is broken: ${quote(message.split("\n")[0])}.`);
    parser.resume();
  };
  parser.write(text.slice(0, end)).write("</COLLADA>").close();
  return { root: top.children[0] ?? top, resolve: (url) => byUrl.get(url) };
}

/** Returns the children that have a name. */
export function named(parent: Element | undefined, name: string): Element[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

/** Follows a path of names down from `parent`, to the first child of each. */
export function find(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((element, name) => element?.children.find((child) => child.name === name), parent);
}

/** Reads an element's text as numbers. */
export function numbersOf({ text, line }: Element): Float64Array {
  const scanner = new Scanner(text, line);
  const numbers = new NumberList();
  while (scanner.hasMore()) scanner.readNumber(numbers);
  return numbers.view();
}
