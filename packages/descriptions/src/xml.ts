import { GeometryError, quote } from "@orthoframe/core";
import sax from "sax";
import { fail } from "./limits";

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

/** What a format adds to the reading of XML. */
interface Format {
  /** Whether a stray `&` and a repeated attribute are let pass. */
  readonly isLoose?: boolean;
  /** Hears each element, attribute and text, and throws if there are too many. */
  count(isElement: boolean): void;
  /** Throws `error`, which arose at `place`. */
  blame(error: GeometryError, place: Place): never;
}

/** sax checks the length of a name or value, against 64 KiB, only between writes. */
const WRITE_LENGTH = 16_384;

export function isElement(node: Node): node is Element {
  return "name" in node;
}

/** Returns the root of a xacro or COLLADA document. Comments are dropped. */
export function parseDocument(source: string, file: string, { isLoose, count, blame }: Format): Element {
  // Emptied comments keep their lines, and may be longer than sax allows.
  const text = source.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--(.*?)(-->|$)/gs, (whole, comment, end) =>
    comment === undefined ? whole : `<!--${comment.replace(/[^\n]+/g, "")}${end}`,
  );
  const parser = sax.parser(true, { position: true });
  const open: Element[] = [{ name: "", file, line: 1, attributes: new Map(), children: [] }];
  const add = (node: Node): void => {
    count(isElement(node));
    open[open.length - 1].children.push(node);
  };
  let [pending, textLine, markupEnd] = ["", 1, -1];
  /** Ends the text before a piece of markup. sax hands over long text in parts. */
  const passMarkup = (): void => {
    if (pending !== "") add({ file, line: textLine, text: pending, isLiteral: false });
    [pending, textLine] = ["", parser.line + 1];
  };
  parser.onopentagstart = ({ name }) => {
    if (open.length === 1 && open[0].children.some(isElement)) fail("The XML has a second root element.");
    // The character that ends the name has been counted already, and may be a line break.
    const element = { name, file, line: parser.line + Math.sign(parser.column), attributes: new Map(), children: [] };
    passMarkup();
    add(element);
    open.push(element);
  };
  parser.onattribute = ({ name, value }) => {
    const { attributes } = open[open.length - 1];
    // sax silently drops an attribute that it has seen on this tag, so it must not remember any.
    delete parser.tag.attributes[name];
    if (attributes.has(name) && !isLoose) fail(`The attribute ${quote(name)} is given twice.`);
    count(false);
    // A tab or a line break counts as a space, unless it is written as a character reference.
    const end = parser.position - 1;
    const breaks = text.slice(text.lastIndexOf(text[end], end - 1), end).match(/[\t\n]|&#(?:0*9|0*10|x0*[9a]);/gi);
    const spaced = value.replace(/[\t\n]/g, (space) => (breaks?.shift()?.startsWith("&") ? space : " "));
    attributes.set(name, spaced);
  };
  parser.oncomment = parser.onopencdata = passMarkup;
  parser.onopentag = ({ isSelfClosing }) => {
    passMarkup();
    if (!isSelfClosing) markupEnd = parser.position;
  };
  parser.onclosetag = () => {
    passMarkup();
    open.pop();
  };
  parser.ontext = (part) => {
    pending += part;
  };
  parser.oncdata = (content) => add({ file, line: textLine, text: content, isLiteral: true });
  parser.onerror = ({ message }) => {
    if (isLoose && message.startsWith("Invalid character ") && message.includes("entity")) return void parser.resume();
    const { name, line } = open[open.length - 1];
    const inside = name === "" ? "" : ` inside the ${quote(name)} of line ${line}`;
    fail(`The XML is broken${inside}: ${quote(message.split("\n")[0])}.`);
  };
  try {
    for (let at = 0; at < text.length; at = parser.position) {
      // The text after a start tag can be megabytes of numbers, which sax would take a character at a time.
      const plain = at === markupEnd ? text.slice(at, text.indexOf("<", at)) : "";
      if (plain.length > 0 && !plain.includes("&")) {
        pending = plain;
        parser.position += plain.length;
        for (let i = plain.indexOf("\n"); i >= 0; i = plain.indexOf("\n", i + 1)) parser.line++;
      } else parser.write(text.slice(at, at + (text.slice(at, at + WRITE_LENGTH).indexOf(">") + 1 || WRITE_LENGTH)));
    }
    parser.close();
    return open[0].children.find(isElement) ?? fail("The file has no XML element.");
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    return blame(error, { file, line: parser.line + 1 });
  }
}
