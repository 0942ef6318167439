import type { Budget } from "../python/budget";
import { LONGEST_NUMBER, parseInteger, parseReal } from "../python/numbers";
import type { Value } from "../python/values";
import type { Element, Place } from "../xml";

/** A property whose text is worked out at its first use, in the scope that defined it. */
export class LazyProperty {
  value: Value | undefined;
  isInProgress = false;

  constructor(
    readonly text: string,
    readonly scope: Scope,
    readonly place: Place,
  ) {}
}

/** The names of the top file, of one macro call, or of one include with `ns`. */
export class Scope {
  readonly properties = new Map<string, Value | LazyProperty>();
  /** Under `*name` if the element is inserted, and `**name` if its children are. */
  readonly blocks = new Map<string, Element>();
  readonly macros = new Map<string, Element>();
  readonly namespaces = new Map<string, Scope>();

  constructor(
    private readonly budget: Budget,
    readonly parent: Scope | null = null,
    readonly isNamespace = false,
  ) {}

  /** Yields this scope and those around it, from the inside out. */
  *outwards(): Generator<Scope> {
    for (let scope: Scope | null = this; scope !== null; scope = scope.parent) {
      this.budget.spend(1 / 8);
      yield scope;
    }
  }

  /** Returns the first answer that `look` gives, from this scope outwards. */
  find<Found>(look: (scope: Scope) => Found | undefined): Found | undefined {
    for (const scope of this.outwards()) {
      const found = look(scope);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Returns the macro of a name such as `arm.link`, and the scope that its body sees. */
  findMacro(fullName: string): [Element, Scope] | undefined {
    const names = fullName.split(".");
    const last = names.pop() as string;
    const home = names.reduce<Scope | undefined>((at, name) => at?.find((scope) => scope.namespaces.get(name)), this);
    const macro = names.length === 0 ? this.find((scope) => scope.macros.get(last)) : home?.macros.get(last);
    return macro && home && [macro, home];
  }
}

/** Returns what text becomes when a property or a parameter stores it. */
export function stored(value: Value): Value {
  if (typeof value !== "string") return value;
  if (value.length >= 2 && value.startsWith("'") && value.endsWith("'")) return value.slice(1, -1);
  if (value.length > LONGEST_NUMBER || value.includes("_")) return value;
  return parseInteger(value) ?? parseReal(value) ?? parseBoolean(value) ?? value;
}

export function parseBoolean(text: string): boolean | null {
  return /^(?:[Tt]rue|[Ff]alse)$/.test(text) ? text.length === 4 : null;
}
