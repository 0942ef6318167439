import { GeometryError, printable, quote } from "@orthoframe/core";
import { match, P } from "ts-pattern";
import { checkLength, fail } from "../limits";
import { builtinNames } from "../python/builtins";
import { compile, type Expression } from "../python/compile";
import { asText, isTrue, itemsOf } from "../python/convert";
import { str } from "../python/format";
import { define } from "../python/functions";
import { pairsOf } from "../python/methods";
import { parseInteger, parseReal } from "../python/numbers";
import { Dict, type Lookup, Namespace, type Value } from "../python/values";
import { LazyProperty, parseBoolean, type Scope, stored } from "./scope";
import type { Session } from "./session";

/** An escaped opening, `${…}`, `$(…)`, an opening that is never closed, or plain text. */
const PIECE = /\$(\$+[{(])|\$\{([^}]*)\}|\$\(([^)]*)\)|(\$[{(])|[^$]+|\$+/g;

/** Replaces `${…}` and `$(…)` in text. */
export class Substitution {
  private readonly globals: Map<string, Value>;
  private readonly compiled = new Map<string, Expression>();
  private readonly yamlFiles = new Map<string, () => Promise<Value>>();

  constructor(private readonly session: Session) {
    const own = new Map(Object.entries(this.xacroNames()));
    this.globals = builtinNames(session.budget).set("xacro", new Namespace((name) => own.get(name)));
    for (const name of ["load_yaml", "abs_filename", "dotify"]) this.globals.set(name, own.get(name) as Value);
  }

  /** Text that is one `${…}` keeps the type of its value. */
  async value(text: string, scope: Scope): Promise<Value> {
    const { budget } = this.session;
    budget.spend(1 + text.length / 16);
    if (!text.includes("$")) return text;
    let result = "";
    for (const [piece, escaped, expression, command, unclosed] of text.matchAll(PIECE)) {
      if (unclosed !== undefined) fail(`The ${unclosed} in ${quote(text)} is never closed.`);
      let value: Value = escaped ?? piece;
      if (command !== undefined) value = await this.command(await this.text(command, scope));
      if (expression !== undefined) {
        value = await this.evaluate(await this.text(expression, scope), (name) => this.lookup(name, scope));
      }
      if (piece === text) return value;
      result += budget.keep(str(budget.inspect(value)));
      checkLength(result.length - text.length);
    }
    return result;
  }

  async text(text: string, scope: Scope): Promise<string> {
    const value = await this.value(text, scope);
    return value === text ? text : this.session.budget.keep(str(this.session.budget.inspect(value)));
  }

  /** Reads the value of a condition. */
  async boolean(text: string, scope: Scope): Promise<boolean> {
    const value = await this.value(text, scope);
    if (typeof value !== "string") return isTrue(value);
    const truth = parseBoolean(value) ?? parseInteger(value);
    if (truth !== null) return Boolean(truth);
    return fail(`The condition ${quote(text)} gives the text ${quote(value)}, which is not true, false or an integer.`);
  }

  isDefined(name: string, from: Scope): boolean {
    return this.globals.has(name) || from.find((scope) => scope.properties.get(name)) !== undefined;
  }

  /** Gives the value of a property or a built-in name. */
  async lookup(name: string, from: Scope): Promise<Value | undefined> {
    const property = from.find((scope) => scope.properties.get(name));
    if (!(property instanceof LazyProperty)) return property === undefined ? this.globals.get(name) : property;
    if (property.value !== undefined) return property.value;
    if (property.isInProgress)
      fail(`The property ${quote(name)} is defined by itself. To update one, add lazy_eval="false".`);
    property.isInProgress = true;
    property.value = await this.session.within(`in the property ${quote(name)}, used at`, async () => {
      this.session.place = property.place;
      return stored(await this.value(property.text, property.scope));
    });
    return property.value;
  }

  private async evaluate(source: string, names: Lookup): Promise<Value> {
    try {
      const expression = this.compiled.get(source) ?? compile(source, this.session.budget);
      this.compiled.set(source, expression);
      return await expression(names);
    } catch (error) {
      if (!(error instanceof GeometryError) || error instanceof ExpressionFault) throw error;
      throw new ExpressionFault("xacro", `${error.message}\n  in the expression ${quote(source)}`);
    }
  }

  private async command(text: string): Promise<string> {
    const { workspace, budget } = this.session;
    const result = await match(text.trim().split(/\s+/))
      .with(["arg", P.string], ([, name]) => this.arg(name))
      .with(["find", P.string], ([, name]) => workspace.packages.find(name))
      .with(
        ["env", P.string],
        ([, name]) => workspace.env.get(name) ?? fail(`The environment variable ${quote(name)} is not set.`),
      )
      .with(["optenv", P.string, ...P.array()], ([, name, ...words]) => workspace.env.get(name) ?? words.join(" "))
      .with(["cwd"], () => workspace.resolve("."))
      .with(["eval", ...P.array()], () =>
        this.evaluate(text.trim().slice("eval".length), (name) => this.evalName(name)),
      )
      .otherwise(() =>
        fail(`${quote(`$(${text})`)} is not $(arg A), $(find P), $(env V), $(optenv V …) or $(eval …).`),
      );
    return str(budget.inspect(result));
  }

  private arg(name: string): string {
    const value = this.session.args.get(name);
    if (value !== undefined) return value;
    const flag = `--arg ${printable(name.slice(0, 100))}=VALUE`;
    return fail(`The arg ${quote(name)} has no value here. Give it with ${flag}, or in the option "args".`);
  }

  /** In `$(eval …)` the args are the names. Only one with a point can be a float. */
  private evalName(name: string): Value {
    const known = this.globals.get(name);
    if (typeof known === "number") return known;
    const text = parseBoolean(name) === null ? this.arg(name) : name;
    return (text.includes(".") ? parseReal(text) : parseInteger(text)) ?? parseBoolean(text.toLowerCase()) ?? text;
  }

  private xacroNames(): Record<string, Value> {
    const { session } = this;
    const sentence = (words: Value): string => printable(itemsOf(words).map(str).join(" ").slice(0, 2000));
    const print: Value = (words) => {
      session.warn(sentence(words));
      return "";
    };
    return {
      load_yaml: define("filename", (name) => this.loadYaml(asText(name))),
      abs_filename: define("filename_spec", (name) => session.locate(asText(name))),
      dotify: (args, keywords) => new Dict(pairsOf(args, keywords), "yaml"),
      arg: define("name", (name) => this.arg(asText(name))),
      tokenize: define("s sep? skip_empty?", (text, separators = ",; ", skipsEmpty = true) => {
        const cuts = new Set(asText(separators));
        const words = Array.from(asText(text), (character) => (cuts.has(character) ? "\0" : character));
        return words
          .join("")
          .split("\0")
          .filter((word) => word !== "" || !isTrue(skipsEmpty));
      }),
      fatal: (words) => fail(sentence(words)),
      message: print,
      warning: print,
      error: print,
      print_location: () => "",
    };
  }

  private async loadYaml(name: string): Promise<Value> {
    const { session } = this;
    const file = await session.locate(name);
    const text = await session.read(file);
    const { parseYaml } = await import("./yaml");
    const host = {
      budget: session.budget,
      evaluate: (source: string) => this.evaluate(source, (name) => this.globals.get(name)),
      reach: (line: number) => void Object.assign(session, { place: { file, line } }),
    };
    const load = (): Promise<Value> => {
      const copy = this.yamlFiles.get(file) ?? parseYaml(text, host);
      this.yamlFiles.set(file, copy);
      return copy();
    };
    return session.within("in a YAML file loaded at", load, file);
  }
}

/** A fault that names its expression already. */
class ExpressionFault extends GeometryError {}
