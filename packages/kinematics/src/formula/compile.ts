// Turns a program into straight-line JavaScript. Only numbers go into the text: no name from a file can reach it.
import type { NumberArray } from "@orthoframe/core";
import { LOAD, OPERATORS, type Program, STORE } from "./program";

/** A stretch of a program. */
export type Part = (out: NumberArray) => void;

/** V8 does not optimise a function of over 60 KB of bytecode, and a step takes up to 25 bytes. */
const STEPS_IN_A_PART = 2000;
/** A program that is longer than this would take V8 too long to compile. */
const MAX_STEPS = 100_000;

let isForbidden = false;

/** Returns functions that run the program when called in turn, or `null` if it has to be interpreted. */
export function compile(program: Program): Part[] | null {
  const { code, arrays, values } = program;
  if (isForbidden || code.length > 3 * MAX_STEPS) return null;
  const texts = writeParts(program);
  try {
    const names = arrays.map((_, index) => `a${index}`);
    return texts.map((text) => {
      const source = `"use strict"; const [values, ${names}] = arguments; return (out) => {\n${text}};`;
      return new Function(source)(values, ...arrays);
    });
  } catch {
    // A content security policy, or Node's --disallow-code-generation-from-strings.
    isForbidden = true;
    return null;
  }
}

/** Each step is a local constant. One that a later part needs is handed on through `values`. */
function writeParts({ code, values }: Program): string[] {
  const stepCount = code.length / 3;
  const partLength = Math.ceil(stepCount / Math.ceil(stepCount / STEPS_IN_A_PART));
  const lines: string[] = [];
  const handedOn = new Set<number>();
  const texts: string[] = [];
  for (let start = 0; start < stepCount; start += partLength) {
    const fetched = new Set<number>();
    for (let step = start; step < Math.min(start + partLength, stepCount); step++) {
      let line = "";
      const operand = (place: number): string => {
        if (place >= stepCount) return `(${values[place]})`;
        if (place < start && !fetched.has(place)) {
          fetched.add(place);
          handedOn.add(place);
          line += `const v${place} = values[${place}];`;
        }
        return `v${place}`;
      };
      const [operation, left, right] = code.subarray(3 * step, 3 * step + 3);
      const statement =
        operation === STORE
          ? `out[${left}] = ${operand(right)};`
          : `const v${step} = ${operation === LOAD ? `a${left}[${right}]` : `${operand(left)} ${OPERATORS[operation]} ${operand(right)}`};`;
      lines.push(line + statement);
    }
  }
  for (const place of handedOn) lines[place] += `values[${place}] = v${place};`;
  for (let start = 0; start < stepCount; start += partLength)
    texts.push(lines.slice(start, start + partLength).join("\n"));
  return texts;
}
