import { quote } from "@orthoframe/core";
import { fail } from "../limits";
import type { NumberList } from "./number-list";

const [LINE_FEED, RETURN, SPACE, HASH, PLUS, MINUS, DOT, SLASH, ZERO, BACKSLASH, LETTER_E] = Array.from(
  "\n\r #+-./0\\e",
  (character) => character.charCodeAt(0),
);

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Returns the text of a file in UTF-8 or, with a byte order mark, UTF-16. */
export function textOf(bytes: Uint8Array): string {
  const mark = 256 * bytes[0] + bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

/** Reads words and numbers from text, without making a string of each number. */
export class Scanner {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly firstLine = 1,
  ) {}

  /** Skips white space and line ends, and says whether anything is left. */
  hasMore(): boolean {
    const { text } = this;
    let { at } = this;
    while (at < text.length && text.charCodeAt(at) <= SPACE) at++;
    this.at = at;
    return at < text.length;
  }

  /** Skips white space, and says whether the line goes on. `#` starts a comment; `\` joins the next line. */
  hasMoreOnLine(): boolean {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === LINE_FEED || code === RETURN || code === HASH) return false;
      if (code === BACKSLASH && text.charCodeAt(this.at + 1) <= SPACE) {
        this.restOfLine();
        if (text.startsWith("\r\n", this.at)) this.at++;
      } else if (code > SPACE) return true;
    }
    return false;
  }

  skipLine(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length && text.charCodeAt(at) !== LINE_FEED && text.charCodeAt(at) !== RETURN) at++;
    this.at = at;
  }

  restOfLine(): string {
    const start = this.at;
    this.skipLine();
    return this.text.slice(start, this.at).trim();
  }

  /** Skips up to the next white space. */
  skipWord(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length && text.charCodeAt(at) > SPACE) at++;
    this.at = at;
  }

  /** Skips the next word if it is `word`, in either case, and says whether it did. */
  take(word: string): boolean {
    const { text, at } = this;
    if (at + word.length > text.length) return false;
    for (let i = 0; i < word.length; i++) if ((text.charCodeAt(at + i) | SPACE) !== word.charCodeAt(i)) return false;
    if (at + word.length < text.length && text.charCodeAt(at + word.length) > SPACE) return false;
    this.at += word.length;
    return true;
  }

  /** Adds the number that starts here to `list`, rounded as `Number` rounds it. White space, `/` or `#` ends it. */
  readNumber(list: NumberList): void {
    const { text, at: start } = this;
    let at = start;
    let code = this.codeAt(at);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = this.codeAt(++at);
    let digits = 0;
    let mantissa = 0;
    let power = 0;
    for (; isDigit(code); code = this.codeAt(++at), digits++) mantissa = 10 * mantissa + (code - ZERO);
    if (code === DOT) {
      for (code = this.codeAt(++at); isDigit(code); code = this.codeAt(++at), power--)
        mantissa = 10 * mantissa + (code - ZERO);
      digits -= power;
    }
    if ((code | SPACE) === LETTER_E) {
      code = this.codeAt(++at);
      const direction = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) code = this.codeAt(++at);
      if (!isDigit(code)) digits = 0;
      let exponent = 0;
      for (; isDigit(code); code = this.codeAt(++at)) exponent = 10 * exponent + (code - ZERO);
      power += direction * exponent;
    }
    if (digits === 0 || !(code <= SPACE || code === SLASH || code === HASH)) this.refuseNumber();
    this.at = at;
    // Two exact doubles give a correctly rounded product or quotient.
    if (mantissa >= 2 ** 53 || Math.abs(power) >= POWERS.length) list.push(Number(text.slice(start, at)));
    else list.push(sign * (power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power]));
  }

  /** Throws for a fault at the present line. */
  refuse(problem: string): never {
    let line = this.firstLine;
    for (let at = this.text.indexOf("\n"); at >= 0 && at < this.at; at = this.text.indexOf("\n", at + 1)) line++;
    fail(`Line ${line}: ${problem}`);
  }

  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : SPACE;
  }

  private refuseNumber(): never {
    const [word] = this.text.slice(this.at, this.at + 40).split(/\s/, 1);
    if (word === "") this.refuse("A number is missing. Is the file cut short?");
    this.refuse(`${quote(word)} is not a number.${/\d,\d/.test(word) ? " Decimals need a point, not a comma." : ""}`);
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}
