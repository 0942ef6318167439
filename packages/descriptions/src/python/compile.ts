import { quote } from "@orthoframe/core";
import { checkLimit, fail } from "../limits";
import type { Budget } from "./budget";
import { asFloat, asInt, asText, isTrue, itemsOf } from "./convert";
import { call, define } from "./functions";
import { attributeOf } from "./methods";
import { holds, itemAt, operate, slice } from "./operators";
import { isName, literalOf, Tokens } from "./tokens";
import { Dict, type Lookup, numberOf, Tuple, type Value, wrongType } from "./values";

/** Works out a value from names. It is asynchronous because `load_yaml` reads a file. */
export type Expression = (names: Lookup) => Value | Promise<Value>;

/** What follows a value: a call, an index or an attribute. */
type Trailer = (value: Value, names: Lookup) => Promise<Value>;

/** The name after `for`, or the names that an item is unpacked into. */
type Target = string | Target[];

/** The binary operators, from the loosest to the tightest. */
const LEVELS = [["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "//", "%"]];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">=", "in", "not in", "is", "is not"];

/** Parses one Python expression. Its work, now and whenever it runs, is charged to `budget`. */
export function compile(source: string, budget: Budget): Expression {
  budget.spend(source.length);
  return new Parser(new Tokens(source), budget).whole();
}

/** Each method reads one rule of Python's grammar, and returns the function that works it out. */
class Parser {
  private depth = 0;
  /** The calls of this expression's lambdas that have not returned. */
  private calls = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly budget: Budget,
  ) {}

  whole(): Expression {
    return this.tokens.peek() === "" ? this.tokens.refuse() : this.display("");
  }

  private conditional(): Expression {
    const { tokens } = this;
    return this.nested(() => {
      if (tokens.take("lambda")) return this.lambda();
      const value = this.condition();
      if (!tokens.take("if")) return value;
      const condition = this.condition();
      tokens.expect("else");
      const otherwise = this.conditional();
      return async (names) => (isTrue(await condition(names)) ? value(names) : otherwise(names));
    });
  }

  private condition(): Expression {
    return this.logic("or", () => this.logic("and", () => this.negation()));
  }

  private lambda(): Expression {
    const parameters = this.listed(":", () => this.tokens.name());
    const body = this.conditional();
    return (names) =>
      define(parameters.join(" "), async (...args) => {
        checkLimit("levels in one expression or value", ++this.calls);
        const result = await body(this.bind(parameters, args, names));
        this.calls--;
        return result;
      });
  }

  private logic(word: "and" | "or", operand: () => Expression): Expression {
    return this.chain([word], operand, async (value, rest, names) => {
      let result = value;
      for (const [, next] of rest) if (isTrue(result) === (word === "and")) result = await next(names);
      return result;
    });
  }

  private negation(): Expression {
    if (this.tokens.take("not")) {
      const operand = this.nested(() => this.negation());
      return async (names) => !isTrue(await operand(names));
    }
    return this.chain(
      COMPARISONS,
      () => this.binary(0),
      async (value, rest, names) => {
        let left = value;
        for (const [operator, next] of rest) {
          const right = await next(names);
          if (!holds(this.budget, operator, left, right)) return false;
          left = right;
        }
        return true;
      },
    );
  }

  private binary(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    return this.chain(
      LEVELS[level],
      () => this.binary(level + 1),
      async (value, rest, names) => {
        let result = value;
        for (const [operator, next] of rest) result = operate(this.budget, operator, result, await next(names));
        return result;
      },
    );
  }

  /** Reads operands with any of `operators` between them. */
  private chain(
    operators: string[],
    operand: () => Expression,
    combine: (first: Value, rest: [string, Expression][], names: Lookup) => Promise<Value>,
  ): Expression {
    const first = operand();
    const rest: [string, Expression][] = [];
    while (operators.includes(this.tokens.peek())) rest.push([this.tokens.next(), operand()]);
    return rest.length === 0 ? first : async (names) => combine(await first(names), rest, names);
  }

  private unary(): Expression {
    const sign = this.tokens.take("-", "+", "~");
    if (sign !== null) {
      const operand = this.nested(() => this.unary());
      return async (names) => {
        const value = await operand(names);
        const number = numberOf(value) ?? asFloat(value);
        return { "-": -number, "+": number }[sign] ?? ~asInt(number);
      };
    }
    const base = this.primary();
    if (!this.tokens.take("**")) return base;
    const exponent = this.nested(() => this.unary());
    return async (names) => operate(this.budget, "**", await base(names), await exponent(names));
  }

  private primary(): Expression {
    const atom = this.atom();
    const trailers: Trailer[] = [];
    for (let mark = this.tokens.take(".", "(", "["); mark !== null; mark = this.tokens.take(".", "(", "[")) {
      const name = mark === "." ? this.tokens.name() : "";
      if (mark === ".") trailers.push((value) => attributeOf(this.budget, value, name));
      else trailers.push(mark === "(" ? this.call() : this.subscript());
    }
    return async (names) => {
      this.budget.spend(1 + trailers.length);
      let value = await atom(names);
      for (const trailer of trailers) value = await trailer(value, names);
      return value;
    };
  }

  private atom(): Expression {
    const { tokens } = this;
    if (tokens.take("(")) return this.display(")");
    if (tokens.take("[")) return this.display("]");
    let literal = literalOf(tokens.peek());
    if (literal !== undefined) {
      tokens.next();
      while (typeof literal === "string" && typeof literalOf(tokens.peek()) === "string")
        literal += literalOf(tokens.next());
      return () => literal as Value;
    }
    const name = tokens.name();
    return async (names) => {
      const value = await names(name);
      return value === undefined ? fail(`The name ${quote(name)} is not defined.`) : value;
    };
  }

  /** Reads a list, a tuple, or one value in brackets, up to `closer`. */
  private display(closer: string): Expression {
    let isSingle = closer !== "]";
    let comprehension: Expression | null = null;
    const parts = this.listed(closer, () => {
      const part = this.conditional();
      if (this.tokens.peek() === "for") comprehension = this.comprehension(part, closer);
      isSingle &&= this.tokens.peek() !== ",";
      return part;
    });
    if (comprehension !== null) return parts.length === 1 ? comprehension : this.tokens.refuse();
    if (isSingle && parts.length === 1) return parts[0];
    return async (names) => {
      const items: Value[] = [];
      for (const part of parts) items.push(await part(names));
      return closer === "]" ? items : new Tuple(items);
    };
  }

  /** Reads the `for` and `if` clauses after `element`. */
  private comprehension(element: Expression, closer: string): Expression {
    const { tokens, budget } = this;
    const clauses = (): ((names: Lookup, results: Value[]) => Promise<unknown>) => {
      if (tokens.peek() === closer) return async (names, results) => results.push(await element(names));
      const target = tokens.take("if") ? null : tokens.take("for") ? this.target("in") : tokens.refuse();
      const [source, rest] = [this.condition(), this.nested(clauses)];
      return async (names, results) => {
        const value = await source(names);
        if (target === null) return isTrue(value) && rest(names, results);
        for (const item of budget.keep(itemsOf(value))) await rest(this.bind(target, item, names), results);
      };
    };
    const run = clauses();
    return async (names) => {
      const results: Value[] = [];
      await run(names, results);
      return results;
    };
  }

  private target(closer: string): Target {
    const { tokens } = this;
    const isSingle = tokens.peek(1) === closer;
    const parts = this.listed(closer, () => (tokens.take("(") ? this.nested(() => this.target(")")) : tokens.name()));
    return parts.length === 1 && (isSingle || Array.isArray(parts[0])) ? parts[0] : parts;
  }

  /** Returns `names` with those of `target` in front. */
  private bind(target: Target, value: Value, names: Lookup): Lookup {
    const bound = new Map<string, Value>();
    const assign = (part: Target, item: Value): void => {
      this.budget.spend(1);
      if (typeof part === "string") return void bound.set(part, item);
      const items = itemsOf(item);
      if (items.length !== part.length) fail(`${items.length} values cannot be unpacked into ${part.length} names.`);
      for (const [i, inner] of part.entries()) assign(inner, items[i]);
    };
    assign(target, value);
    return (name) => (bound.has(name) ? bound.get(name) : names(name));
  }

  private call(): Trailer {
    const { tokens, budget } = this;
    const parts = this.listed(")", () => {
      const keyword = isName(tokens.peek()) && tokens.peek(1) === "=" ? tokens.next() : null;
      const mark = keyword === null ? tokens.take("*", "**") : tokens.next();
      const value = this.conditional();
      return { keyword, mark, value: tokens.peek() === "for" ? this.comprehension(value, ")") : value };
    });
    return async (callee, names) => {
      let args: Value[] = [];
      const keywords = new Map<string, Value>();
      for (const { keyword, mark, value: expression } of parts) {
        const value = await expression(names);
        if (keyword !== null) keywords.set(keyword, value);
        else if (mark === null) args.push(value);
        else if (mark === "*") args = budget.keep(args.concat(itemsOf(value)));
        else if (!(value instanceof Dict)) wrongType("a dict after **", value);
        else for (const [key, item] of budget.keep(value).pairs()) keywords.set(asText(key), item);
      }
      return call(budget, callee, args, keywords);
    };
  }

  private subscript(): Trailer {
    const { tokens, budget } = this;
    const bound = (): Expression => ([":", "]"].includes(tokens.peek()) ? () => null : this.conditional());
    const parts = [tokens.peek() === "]" ? tokens.refuse() : bound()];
    while (parts.length < 3 && tokens.take(":")) parts.push(bound());
    tokens.expect("]");
    return async (whole, names) => {
      const bounds: Value[] = [];
      for (const part of parts) bounds.push(await part(names));
      return parts.length === 1 ? itemAt(budget, whole, bounds[0]) : slice(budget, whole, bounds);
    };
  }

  /** Reads parts with commas between them, and then `closer`. */
  private listed<Part>(closer: string, part: () => Part): Part[] {
    const parts: Part[] = [];
    while (this.tokens.peek() !== closer) {
      parts.push(part());
      if (!this.tokens.take(",")) break;
    }
    this.tokens.expect(closer);
    return parts;
  }

  private nested<Part>(read: () => Part): Part {
    checkLimit("levels in one expression or value", ++this.depth);
    const part = read();
    this.depth--;
    return part;
  }
}
