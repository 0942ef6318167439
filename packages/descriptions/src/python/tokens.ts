import { quote } from "@orthoframe/core";
import { checkLimit, fail } from "../limits";
import { parseInteger, parseReal } from "./numbers";
import type { Value } from "./values";

const TOKEN =
  /r?'(?:[^'\\]|\\.)*'|r?"(?:[^"\\]|\\.)*"|0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?|not\s+in\b|is\s+not\b|[\p{L}_][\p{L}\p{N}_]*|\*\*|\/\/|<<|>>|[<>=!]=|#.*|\S/gisu;

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' };

/** Whether `text` can name a value. Names that begin with two underscores cannot. */
export function isName(text: string): boolean {
  return /^(?!__)[\p{L}_][\p{L}\p{N}_]*$/u.test(text) && !KEYWORDS.has(text);
}

/** Returns the value of a number, a text in quotes, `True`, `False` or `None`, and `undefined` for other tokens. */
export function literalOf(token: string): Value | undefined {
  if (token === "True" || token === "False") return token === "True";
  if (token === "None") return null;
  if (/^r['"]./is.test(token)) return token.slice(2, -1);
  if (/^['"]./s.test(token)) {
    return token
      .slice(1, -1)
      .replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/gs, (whole, code: string) =>
        code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? whole),
      );
  }
  if (/^0(?:x[\da-f_]*[\da-f]|o[0-7_]*[0-7]|b[01_]*[01])$/i.test(token)) return BigInt(token.replaceAll("_", ""));
  if (!/^\.?\d/.test(token) || /^0+[1-9]\d*$/.test(token)) return undefined;
  return parseInteger(token) ?? parseReal(token) ?? undefined;
}

/** The words and signs of one expression, read from left to right. */
export class Tokens {
  private readonly tokens: string[];
  private place = 0;

  constructor(source: string) {
    checkLimit("characters in one expression", source.length);
    this.tokens = (source.match(TOKEN) ?? [])
      .filter((token) => !token.startsWith("#"))
      .map((token) => (/^(?:not|is)\s/.test(token) ? token.replace(/\s+/, " ") : token));
  }

  /** Returns a token that is yet to be read, or empty text past the end. */
  peek(ahead = 0): string {
    return this.tokens[this.place + ahead] ?? "";
  }

  next(): string {
    return this.tokens[this.place++];
  }

  /** Reads the next token if it is one of `wanted`. */
  take(...wanted: string[]): string | null {
    return wanted.includes(this.peek()) ? this.next() : null;
  }

  expect(wanted: string): void {
    if (this.peek() !== wanted) this.refuse();
    this.place++;
  }

  name(): string {
    return isName(this.peek()) ? this.next() : this.refuse();
  }

  refuse(): never {
    if (this.peek().startsWith("__")) fail(`Names that begin with "__" are refused: ${quote(this.peek())}.`);
    return fail(
      this.peek() === "" ? "The expression ends too soon." : `The expression cannot have ${quote(this.peek())} there.`,
    );
  }
}
