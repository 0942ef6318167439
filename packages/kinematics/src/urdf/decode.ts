import { InvalidArgumentError, quote } from "@orthoframe/core";
import { checkFileSize } from "./limits";
import { UrdfError, type Warnings } from "./urdf-error";

/** Room for a licence comment before a late declaration. */
const DECLARATION_WINDOW = 16_384;

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some Node releases decode the two alike. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Returns the text of a URDF, with no byte order mark and with every line ending in `\n`. */
export function decode(source: string | Uint8Array | ArrayBuffer, warnings: Warnings): string {
  checkFileSize(typeof source === "string" ? source.length : toBytes(source).length);
  const text = typeof source === "string" ? source : decodeBytes(toBytes(source), warnings);
  if (text.slice(0, 8).includes("\0") && text.includes("<")) {
    throw new UrdfError(
      typeof source === "string"
        ? "The text holds NUL characters, as UTF-16 does when it is read as UTF-8. Pass the file's bytes instead."
        : "The file is binary, or in an encoding such as UTF-32. A URDF is text: save it as UTF-8.",
    );
  }
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

function toBytes(source: unknown): Uint8Array {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (Object.prototype.toString.call(source) === "[object ArrayBuffer]") return new Uint8Array(source as ArrayBuffer);
  throw new InvalidArgumentError(`Expected the text or the bytes of a URDF, but got ${quote(source)}.`);
}

function decodeBytes(bytes: Uint8Array, warnings: Warnings): string {
  const marked = markedEncoding(bytes);
  if (marked !== null && marked !== "utf-8") {
    return tryDecode(bytes, marked) ?? refuse(`The file starts as ${marked}, but is cut short or damaged.`);
  }
  const label = marked === null ? declaredEncoding(bytes) : null;
  const declared = label === null ? "utf-8" : standardName(label);
  const asUtf8 = tryDecode(bytes, "utf-8");
  if (declared === null) {
    if (asUtf8 === null) refuse(`The file declares the unknown encoding ${quote(label)}.`);
    warnings.add(`The file declares the unknown encoding ${quote(label)}, and was read as UTF-8.`);
    return asUtf8;
  }
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  if (!declared.startsWith("utf-")) {
    // Latin text is all but never valid UTF-8 by chance: an editor saved it anew and left the declaration.
    if (declared === "windows-1252" && asUtf8 !== null && asUtf8.length < bytes.length) {
      warnings.add(`The file declares the encoding ${quote(label)}, but is UTF-8 and was read as that.`);
      return asUtf8;
    }
    return tryDecode(bytes, declared) ?? refuse(`The file is not in the encoding ${quote(label)} that it declares.`);
  }
  if (asUtf8 !== null) return asUtf8;
  warnings.add("The file is not valid UTF-8, and was read as windows-1252. If names look wrong, save it as UTF-8.");
  return decodeWindows1252(bytes.subarray(marked === null ? 0 : 3));
}

function markedEncoding([first, second, third]: Uint8Array): string | null {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return null;
}

function declaredEncoding(bytes: Uint8Array): string | null {
  const head = decodeWindows1252(bytes.subarray(0, DECLARATION_WINDOW));
  return /<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([^"'>]{1,50})["']/i.exec(head)?.[1] ?? null;
}

function standardName(label: string): string | null {
  try {
    return new TextDecoder(label.replace(/^latin[-_]/i, "latin")).encoding;
  } catch {
    return null;
  }
}

function tryDecode(bytes: Uint8Array, encoding: string): string | null {
  if (encoding === "windows-1252") return decodeWindows1252(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS[character.charCodeAt(0) - 0x80]);
}

function refuse(problem: string): never {
  throw new UrdfError(`${problem} Save it as UTF-8.`);
}
