import { match } from "ts-pattern";
import { checkLength, fail } from "../limits";
import { asFloat, asInt } from "./convert";
import { absolute, floatText, isNegative, scaledToInteger, toInteger } from "./numbers";
import { Dict, numberOf, Tuple, typeName, type Value } from "./values";

/** Python's `str`. */
export function str(value: Value): string {
  return typeof value === "string" ? value : repr(value);
}

/** Python's `repr`. */
export function repr(value: Value): string {
  if (typeof value === "number") return floatText(value);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") {
    const mark = value.includes("'") && !value.includes('"') ? '"' : "'";
    const escaped = value.replace(/[\p{Cc}\\]/gu, (character) =>
      /[\\\n\r\t]/.test(character)
        ? JSON.stringify(character).slice(1, -1)
        : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
    return mark + escaped.replaceAll(mark, `\\${mark}`) + mark;
  }
  if (Array.isArray(value)) return `[${value.map(repr).join(", ")}]`;
  if (value instanceof Tuple) return `(${value.items.map(repr).join(", ")}${value.items.length === 1 ? "," : ""})`;
  if (!(value instanceof Dict)) return value === null ? "None" : `<${typeName(value)}>`;
  const entries = value.pairs().map(([key, item]) => repr(key) + (value.kind === "set" ? "" : `: ${repr(item)}`));
  return value.kind === "set" && entries.length === 0 ? "set()" : `{${entries.join(", ")}}`;
}

/** Python's `template % operand`. */
export function formatPercent(template: string, operand: Value): string {
  const values = operand instanceof Tuple ? operand.items : [operand];
  let used = 0;
  let length = 0;
  const text = template.replace(
    /%(?:\(([^()]*)\))?([-+ 0]*)(\d*)(?:\.(\d*))?(.?)/gs,
    (_, key, flags, width, digits, type) => {
      if (type === "%") return "%";
      const value = key === undefined ? values[used++] : operand instanceof Dict ? operand.get(key) : undefined;
      if (value === undefined) fail("The % format has more places than values.");
      const field = convert(value, flags, Number(width), digits, type);
      length += field.length;
      checkLength(length);
      return field;
    },
  );
  return used < values.length && !(operand instanceof Dict) ? fail("The % format has more values than places.") : text;
}

function convert(value: Value, flags: string, width: number, digits: string | undefined, type: string): string {
  checkLength(width);
  const pad = (text: string): string => (flags.includes("-") ? text.padEnd(width) : text.padStart(width));
  if (type === "s" || type === "r") {
    return pad((type === "s" ? str(value) : repr(value)).slice(0, digits === undefined ? undefined : Number(digits)));
  }
  if (!/[dioxXefgEFG]/.test(type)) fail(`The format type "${type}" is not supported.`);
  const number = match(type)
    .with("d", "i", () => toInteger(numberOf(value) ?? asFloat(value)))
    .with("o", "x", "X", () => asInt(value))
    .otherwise(() => asFloat(value));
  checkLength(Number(digits ?? 0));
  const size =
    typeof number === "bigint"
      ? absolute(number)
          .toString({ o: 8, x: 16, X: 16 }[type] ?? 10)
          .padStart(Number(digits ?? 0), "0")
      : sizeText(Math.abs(number), Number(digits ?? 6), type.toLowerCase());
  const sign = isNegative(Number(number)) ? "-" : (/\+/.exec(flags)?.[0] ?? / /.exec(flags)?.[0] ?? "");
  const text = pad(sign + size.padStart(flags.includes("0") && !flags.includes("-") ? width - sign.length : 0, "0"));
  return /[A-Z]/.test(type) ? text.toUpperCase() : text;
}

/** Writes a float that is not negative as `%f`, `%e` or `%g` does. */
function sizeText(size: number, digits: number, type: string): string {
  if (!Number.isFinite(size)) return floatText(size);
  const pointed = (integer: bigint, decimals: number): string => {
    const text = String(integer).padStart(decimals + 1, "0");
    return decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
  };
  if (type === "f") return pointed(scaledToInteger(size, digits), digits);
  const decimals = type === "e" ? digits : Math.max(digits - 1, 0);
  let exponent = Number(size.toExponential(40).split("e")[1]);
  if (String(scaledToInteger(size, decimals - exponent)).length > decimals + 1) exponent++;
  const mantissa = scaledToInteger(size, decimals - exponent);
  const isPlain = type === "g" && exponent >= -4 && exponent <= decimals;
  const text = pointed(mantissa, isPlain ? decimals - exponent : decimals);
  const suffix = isPlain ? "" : `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return (type === "g" && text.includes(".") ? text.replace(/\.?0*$/, "") : text) + suffix;
}
