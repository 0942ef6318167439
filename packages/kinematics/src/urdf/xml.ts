import { quote } from "@orthoframe/core";
import sax from "sax";
import { LIMITS } from "./limits";
import { tag, UrdfError, type Warnings } from "./urdf-error";

/** An element without its text, which URDF never uses. */
export interface XmlElement {
  readonly name: string;
  readonly line: number;
  readonly parent: XmlElement | null;
  readonly attributes: Map<string, string>;
  readonly children: XmlElement[];
}

/** The top-level elements of a file, and where xacro's macros or substitutions first appear in it. */
export interface XmlDocument {
  readonly roots: XmlElement[];
  firstXacro: XmlElement | null;
}

/** sax checks the length of a name or value, against 64 KiB, only between writes. */
const WRITE_LENGTH = 16_384;

/** sax's complaints about what urdfdom reads regardless, and what to tell the user of each. */
const TOLERATED: Readonly<Record<string, string>> = {
  "Non-whitespace before first tag.": "text outside <robot> was skipped",
  "Text data outside of root node.": "text outside <robot> was skipped",
  "CDATA section outside of root node.": "text outside <robot> was skipped",
  "Inappropriately located doctype declaration": "a misplaced DOCTYPE was skipped",
  "Malformed comment": 'a comment holds "--", which strict XML parsers refuse',
  "Unencoded <": 'a "<" that starts no tag was skipped',
  "Unquoted attribute value": "an attribute's value has no quotes",
  "No whitespace between attributes": "two attributes have no space between them",
  "Invalid character entity": "a character reference is not valid, and was kept as written",
};

/** Reads XML as loosely as urdfdom does. Only the five built-in entities are expanded, and nothing is fetched. */
export function parseXml(text: string, warnings: Warnings): XmlDocument {
  return new XmlReader(warnings).read(text);
}

class XmlReader {
  private readonly parser = sax.parser(true, { position: true });
  private readonly document: XmlDocument = { roots: [], firstXacro: null };
  private readonly reported = new Set<string>();
  private open: XmlElement | null = null;
  private depth = 0;
  private elementCount = 0;
  private faultCount = 0;

  constructor(private readonly warnings: Warnings) {
    const { parser } = this;
    parser.onopentagstart = ({ name }) => this.openElement(name);
    parser.onattribute = ({ name, value }) => this.addAttribute(name, value);
    parser.onclosetag = () => {
      this.open = this.open?.parent ?? null;
      this.depth--;
    };
    parser.onerror = ({ message }) => {
      this.judge(message.split("\n")[0]);
      parser.resume();
    };
  }

  /** Stops wherever sax would silently swallow markup: `--->`, a declaration without its `?`, and `name=a/>`. */
  read(text: string): XmlDocument {
    const stops = /<!--|<\?xml\s|(?<!["'\s])\/>/gi;
    let written = 0;
    for (let stop = stops.exec(text); stop !== null; stop = stops.exec(text)) {
      this.write(text.slice(written, stop.index));
      written = stop.index;
      if (stop[0] === "/>") {
        if (this.isIn("ATTRIB_VALUE_UNQUOTED")) this.write(" ");
      } else if (this.isIn("TEXT") || this.isIn("BEGIN") || this.isIn("BEGIN_WHITESPACE")) {
        const closer = stop[0] === "<!--" ? "-->" : ">";
        const end = text.indexOf(closer, stops.lastIndex);
        if (end < 0 && (this.open !== null || this.document.roots.length === 0)) {
          this.refuse(`this ${quote(stop[0].trim())} is never closed with "${closer}".`);
        }
        written = stops.lastIndex = end < 0 ? text.length : end + closer.length;
        for (let index = stop.index; index < written; index++) if (text[index] === "\n") this.parser.line++;
      }
    }
    this.write(text.slice(written));
    if (this.open !== null) this.refuse(`the file ends before ${this.describeOpen()} is closed. Is it cut short?`);
    this.parser.close();
    return this.document;
  }

  private isIn(state: string): boolean {
    const { STATE } = sax as unknown as { STATE: Record<string, number> };
    return (this.parser as unknown as { state: number }).state === STATE[state];
  }

  /** Escapes each stray `&` first, since sax would take the character after it, even a closing quote, as text. */
  private write(text: string): void {
    for (const [index, part] of text
      .split(/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/, LIMITS.xmlFaults + 2)
      .entries()) {
      if (index > 0) {
        if (this.isIn("CDATA")) this.countFault();
        else this.tolerate('an "&" that starts no built-in entity was kept as written');
        this.parser.write("&amp;");
      }
      for (let start = 0; start < part.length; start += WRITE_LENGTH) {
        this.parser.write(part.slice(start, start + WRITE_LENGTH));
      }
    }
  }

  private openElement(name: string): void {
    const { open: parent, parser } = this;
    // The character that ends the name has been counted already, and may be a line break.
    const line = parser.line + (parser.column === 0 ? 0 : 1);
    const element: XmlElement = { name, line, parent, attributes: new Map(), children: [] };
    (parent?.children ?? this.document.roots).push(element);
    this.open = element;
    if (++this.depth > LIMITS.nesting) this.refuse(`elements nest deeper than the limit of ${LIMITS.nesting}.`);
    if (++this.elementCount > LIMITS.elements)
      this.refuse(`the file is past the limit of ${LIMITS.elements} elements.`);
    if (name.startsWith("xacro:")) this.document.firstXacro ??= element;
  }

  private addAttribute(name: string, value: string): void {
    const element = this.open as XmlElement;
    // sax silently drops an attribute that it has seen on this tag, so it must not remember any.
    delete this.parser.tag.attributes[name];
    if (element.attributes.has(name)) this.refuse(`${tag(element.name)} has ${quote(name)} twice. Remove one.`);
    if (this.isIn("ATTRIB_VALUE_UNQUOTED") && /["']/.test(value)) {
      this.refuse(`the value of ${quote(name)} in ${tag(element.name)} has no opening quote.`);
    }
    element.attributes.set(name, value);
    if (/\$[{(]/.test(value)) this.document.firstXacro ??= element;
  }

  private judge(complaint: string): void {
    if (Object.hasOwn(TOLERATED, complaint)) {
      this.tolerate(TOLERATED[complaint]);
    } else if (this.open === null && complaint.startsWith("Unmatched closing tag")) {
      this.tolerate("a closing tag outside <robot> was skipped");
    } else if (complaint === "Unexpected close tag") {
      this.refuse(`this closing tag does not match ${this.describeOpen()}.`);
    } else if (complaint.startsWith("Max buffer length")) {
      this.refuse("a name, value or declaration is longer than the limit of 64 KiB. Is a closing quote missing?");
    } else {
      const place = this.open === null ? "" : ` in ${this.describeOpen()}`;
      this.refuse(`the XML is broken${place}: ${quote(complaint)}.`);
    }
  }

  private tolerate(oddity: string): void {
    this.countFault();
    if (!this.reported.has(oddity)) this.warnings.add(`Line ${this.parser.line + 1}: ${oddity}.`);
    this.reported.add(oddity);
  }

  private countFault(): void {
    if (++this.faultCount > LIMITS.xmlFaults) {
      this.refuse(`the file is past the limit of ${LIMITS.xmlFaults} XML faults. Check that it is a URDF.`);
    }
  }

  private describeOpen(): string {
    return this.open === null ? "any element" : `the ${tag(this.open.name)} of line ${this.open.line}`;
  }

  private refuse(problem: string): never {
    const line = this.parser.line + 1;
    throw new UrdfError(`Line ${line}: ${problem}`, this.open?.name ?? null, line);
  }
}
