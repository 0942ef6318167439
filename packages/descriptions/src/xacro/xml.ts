import { quote } from "@orthoframe/core";
import sax from "sax";
import { checkLimit } from "../limits";
import { type Budget, fail } from "../python/values";

/** Where something is written. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Element extends Place {
  readonly name: string;
  readonly attributes: Map<string, string>;
  readonly children: Node[];
}

/** Text, or the content of a CDATA section, which is never expanded. */
export interface Text extends Place {
  readonly text: string;
  readonly isLiteral: boolean;
}

export type Node = Element | Text;

/** What an element costs in steps, mostly for its memory. */
export const ELEMENT_COST = 8;

/** sax checks the length of a name or value, against 64 KiB, only between writes. */
const WRITE_LENGTH = 16_384;

export function isElement(node: Node): node is Element {
  return "name" in node;
}

/** Reads XML strictly, as xacro does, and returns its root. Comments are dropped. `reach` is told the line of a fault. */
export function parseDocument(source: string, file: string, budget: Budget, reach: (place: Place) => void): Element {
  // Emptied comments keep their lines, and may be longer than sax allows.
  const text = source.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--(.*?)(-->|$)/gs, (whole, comment, end) =>
    comment === undefined ? whole : `<!--${comment.replace(/[^\n]+/g, "")}${end}`,
  );
  const parser = sax.parser(true, { position: true });
  const open: Element[] = [{ name: "", file, line: 1, attributes: new Map(), children: [] }];
  const add = (node: Node, cost: number): void => {
    budget.spend(cost);
    open[open.length - 1].children.push(node);
  };
  let [pending, textLine] = ["", 1];
  /** Ends the text before a piece of markup. sax hands over long text in parts. */
  const passMarkup = (): void => {
    if (pending !== "") add({ file, line: textLine, text: pending, isLiteral: false }, 1);
    [pending, textLine] = ["", parser.line + 1];
  };
  parser.onopentagstart = ({ name }) => {
    if (open.length === 1 && open[0].children.some(isElement)) fail("The XML has a second root element.");
    // The character that ends the name has been counted already, and may be a line break.
    const element = { name, file, line: parser.line + Math.sign(parser.column), attributes: new Map(), children: [] };
    passMarkup();
    add(element, ELEMENT_COST);
    open.push(element);
  };
  parser.onattribute = ({ name, value }) => {
    const { attributes } = open[open.length - 1];
    // sax silently drops an attribute that it has seen on this tag, so it must not remember any.
    delete parser.tag.attributes[name];
    if (attributes.has(name)) fail(`The attribute ${quote(name)} is given twice.`);
    budget.spend(1);
    // A tab or a line break counts as a space, unless it is written as a character reference.
    const end = parser.position - 1;
    const breaks =
      text.slice(text.lastIndexOf(text[end], end - 1), end).match(/[\t\n]|&#(?:0*9|0*10|x0*[9a]);/gi) ?? [];
    let count = 0;
    attributes.set(
      name,
      value.replace(/[\t\n]/g, (space) => (breaks[count++]?.startsWith("&") ? space : " ")),
    );
  };
  parser.onopentag = parser.oncomment = parser.onopencdata = passMarkup;
  parser.onclosetag = () => {
    passMarkup();
    open.pop();
  };
  parser.ontext = (part) => {
    pending += part;
  };
  parser.oncdata = (content) => add({ file, line: textLine, text: content, isLiteral: true }, 1);
  parser.onerror = ({ message }) => {
    const { name, line } = open[open.length - 1];
    const inside = name === "" ? "" : ` inside the ${quote(name)} of line ${line}`;
    fail(`The XML is broken${inside}: ${quote(message.split("\n")[0])}.`);
  };
  try {
    for (let start = 0; start < text.length; start += WRITE_LENGTH)
      parser.write(text.slice(start, start + WRITE_LENGTH));
    parser.close();
  } catch (error) {
    reach({ file, line: parser.line + 1 });
    throw error;
  }
  return open[0].children.find(isElement) ?? fail("The file has no XML element.");
}

/** Writes a document, indented, and gives the place that each of its lines comes from. */
export function writeDocument(root: Element): { text: string; places: Place[] } {
  const parts: string[] = [];
  const places: Place[] = [root];
  let length = 0;
  const put = (part: string, place: Place): void => {
    length += part.length;
    checkLimit("characters of output", length);
    parts.push(part);
    for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) places.push(place);
  };
  /** `indent` is empty amid text, where white space would change the content. */
  const write = (element: Element, indent: string): void => {
    const { name, attributes, children } = element;
    put(`${indent}<${name}`, element);
    for (const [key, value] of attributes) put(` ${key}="${value.replace(/[&<>"\t\n\r]/g, entityOf)}"`, element);
    const hasText = children.some((child) => !isElement(child) && child.text.trim() !== "");
    const shown = hasText ? children : children.filter(isElement);
    put(shown.length === 0 ? "/>" : ">", element);
    for (const child of shown) {
      if (isElement(child)) write(child, hasText || indent === "" ? "" : `${indent}  `.slice(0, 81));
      else put(child.text.replace(/[&<>\r]/g, entityOf), child);
    }
    if (shown.length > 0) put(`${hasText ? "" : indent}</${name}>`, element);
  };
  put('<?xml version="1.0"?>', root);
  write(root, "\n");
  return { text: `${parts.join("")}\n`, places };
}

function entityOf(character: string): string {
  return { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }[character] ?? `&#${character.charCodeAt(0)};`;
}
