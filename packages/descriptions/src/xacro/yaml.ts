import { quote } from "@orthoframe/core";
import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseDocument, type Scalar } from "yaml";
import { checkLimit, fail } from "../limits";
import type { Budget } from "../python/budget";
import { asFloat } from "../python/convert";
import { LONGEST_NUMBER, parseInteger, parseReal } from "../python/numbers";
import { Dict, type Value } from "../python/values";

/** xacro's tags, and the radians or metres that each unit is. */
const UNITS = new Map([
  ["!radians", 1],
  ["!degrees", Math.PI / 180],
  ["!meters", 1],
  ["!millimeters", 0.001],
  ["!foot", 0.3048],
  ["!inches", 0.0254],
]);

const STANDARD = "tag:yaml.org,2002:";

/** What reading needs of the expansion. */
interface Host {
  readonly budget: Budget;
  evaluate(expression: string): Value | Promise<Value>;
  /** Hears which line is being read. */
  reach(line: number): void;
}

/** Parses a YAML file, and returns a function that makes a new copy of its value, as PyYAML would give it. */
export function parseYaml(text: string, host: Host, isMended = false): () => Promise<Value> {
  const { budget, evaluate, reach } = host;
  checkLimit("bytes in one YAML file", text.length);
  budget.spend(text.length / 2);
  const lineCounter = new LineCounter();
  const { contents, errors } = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  if (errors.length > 0 && !isMended) return parseYaml(indentBrackets(text), host, true);
  for (const { message, pos } of errors) {
    // PyYAML takes a comment with no space before it.
    if (message.startsWith("Comments must be separated")) continue;
    reach(lineCounter.linePos(pos[0]).line);
    fail(`The YAML is broken: ${quote(message)}.`);
  }
  const anchors = new Map<string, Value>();

  const convert = async (node: ParsedNode | null, depth: number): Promise<Value> => {
    if (node === null) return null;
    reach(lineCounter.linePos(node.range[0]).line);
    checkLimit("levels in one expression or value", depth);
    if (isAlias(node)) {
      return anchors.has(node.source)
        ? (anchors.get(node.source) as Value)
        : fail(`No anchor is named ${quote(node.source)}.`);
    }
    let value: Value;
    if (isSeq(node)) {
      value = [];
      for (const item of node.items) value.push(await convert(item, depth + 1));
    } else if (isMap(node)) {
      const merged: Dict[] = [];
      const own: [Value, Value][] = [];
      for (const pair of node.items) {
        const [key, item] = [budget.inspect(await convert(pair.key, depth + 1)), await convert(pair.value, depth + 1)];
        if (key !== "<<" || !isScalar(pair.key) || pair.key.type !== "PLAIN") own.push([key, item]);
        // Of the mappings in one list, the first wins.
        else
          for (const part of [item].flat().reverse())
            merged.push(part instanceof Dict ? budget.keep(part) : fail("<< needs a mapping."));
      }
      value = new Dict([...merged.flatMap((dict) => dict.pairs()), ...own], "yaml");
    } else {
      const unit = UNITS.get(node.tag ?? "");
      value = unit === undefined ? scalarOf(node) : asFloat(await evaluate(node.source)) * unit;
    }
    if (node.anchor !== undefined) anchors.set(node.anchor, value);
    return budget.keep(value);
  };
  return () => {
    anchors.clear();
    return convert(contents, 0);
  };
}

/** Indents the lines inside `[…]` and `{…}`, which PyYAML lets start anywhere. */
function indentBrackets(text: string): string {
  let [depth, lineStart, indent] = [0, 0, ""];
  return text.replace(/(?<!\S)#.*|"[^"\n]*"|'[^'\n]*'|[[\]{}\n]/g, (token, at: number) => {
    if ("[{".includes(token) && depth++ === 0) indent = " ".repeat(Math.min(at - lineStart, 40));
    if ("]}".includes(token)) depth = Math.max(depth - 1, 0);
    if (token !== "\n") return token;
    lineStart = at;
    return depth > 0 ? token + indent : token;
  });
}

function scalarOf({ source, tag, type }: Scalar.Parsed): Value {
  if (tag === undefined) return type === "PLAIN" ? plainValue(source) : source;
  if (tag === `${STANDARD}str`) return source;
  const value = tag === `${STANDARD}float` ? (parseReal(source) ?? plainValue(source)) : plainValue(source);
  const isKnown = ["int", "float", "bool", "null"].some((name) => tag === STANDARD + name) && typeof value !== "string";
  return isKnown ? value : fail(`The YAML tag ${quote(tag)} is unknown, or does not fit ${quote(source)}.`);
}

/** PyYAML's reading of a scalar with no quotes and no tag. Dates stay text. */
function plainValue(text: string): Value {
  if (/^(?:~|[Nn]ull|NULL|)$/.test(text)) return null;
  if (/^(?:[Yy]es|YES|[Tt]rue|TRUE|[Oo]n|ON)$/.test(text)) return true;
  if (/^(?:[Nn]o|NO|[Ff]alse|FALSE|[Oo]ff|OFF)$/.test(text)) return false;
  if (/^(?:[-+]?\.(?:[Ii]nf|INF)|\.(?:nan|NaN|NAN))$/.test(text)) return parseReal(text.replace(".", ""));
  if (text.length > LONGEST_NUMBER) return text;
  const [digits, isNegative] = [text.replace(/^[-+]|_/g, ""), text.startsWith("-")];
  let size: bigint | number | null = null;
  if (/^[-+]?0(?:b_*[01][01_]*|x_*[\da-fA-F][\da-fA-F_]*)$/.test(text)) size = BigInt(digits);
  else if (/^[-+]?0[0-7_]*$/.test(text)) size = BigInt(`0o${digits}`);
  else if (/^[-+]?[1-9][\d_]*(?::[0-5]?\d)*$/.test(text)) {
    size = digits.split(":").reduce((sum, part) => 60n * sum + (parseInteger(part) as bigint), 0n);
  } else if (
    /^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$|^[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*$/.test(text)
  ) {
    size = digits.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  }
  return size === null ? text : isNegative ? -size : size;
}
