import { fail } from "../limits";
import type { Budget } from "./budget";
import { type Callable, type Value, wrongType } from "./values";

/**
 * Makes a function that Python can call. `signature` names its parameters: one that ends in "?" may be left out, and
 * one that starts with "*" takes a list of the arguments that remain.
 */
export function define(signature: string, body: (...args: Value[]) => Value | Promise<Value>): Callable {
  return (args, keywords) => {
    const parameters = signature.match(/\S+/g) ?? [];
    const names = parameters.map((parameter) => parameter.replace("?", ""));
    const bound: Value[] = [...args];
    const rest = names.findIndex((name) => name.startsWith("*"));
    if (rest >= 0 && rest <= bound.length) bound.push(bound.splice(rest));
    for (const [name, value] of keywords) {
      const place = names.indexOf(name);
      if (place < 0 || bound[place] !== undefined) fail(`The function does not expect the keyword "${name}".`);
      bound[place] = value;
    }
    if (bound.length > names.length || parameters.some((name, i) => bound[i] === undefined && !name.endsWith("?"))) {
      fail(`The function takes the arguments (${names.join(", ")}), but got ${args.length + keywords.size}.`);
    }
    return body(...bound);
  };
}

export async function call(budget: Budget, callee: Value, args: Value[], keywords = NO_KEYWORDS): Promise<Value> {
  if (typeof callee !== "function") return wrongType("a function", callee);
  budget.spend(1);
  budget.inspect([...args, ...keywords.values()]);
  return budget.keep(await callee(args, keywords));
}

const NO_KEYWORDS: ReadonlyMap<string, Value> = /* @__PURE__ */ new Map();
