import { Arbitrary, type Random, Stream, Value } from "fast-check";
import { checkKeys } from "../compare/tolerance";
import { simplerThan } from "./simplify";
import { OPTION_KEYS, type RandomOptions, type Range, readOptions, type Source } from "./source";

/** The numbers that a value was built from. Shrinking works on these, so a test may change the value itself. */
type Kept = { value: number; range: Range }[];

/** Runs a recipe for fast-check, and shrinks by running it again with one number made simpler. */
export class RecipeArbitrary<T> extends Arbitrary<T> {
  private readonly options: Required<RandomOptions>;

  constructor(
    private readonly recipe: (source: Source) => T,
    options: RandomOptions = {},
  ) {
    super();
    checkKeys(options, OPTION_KEYS);
    this.options = readOptions(options);
  }

  generate(random: Random): Value<T> {
    return this.run(() => random.nextDouble(), []);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(_value: T, context: unknown): Stream<Value<T>> {
    return new Stream(this.simplerValues((context as Kept | undefined) ?? []));
  }

  private *simplerValues(kept: Kept): Generator<Value<T>> {
    const numbers = kept.map(({ value }) => value);
    for (const [index, { value, range }] of kept.entries()) {
      for (const simpler of simplerThan(value, range)) yield this.run(() => 0, numbers.with(index, simpler));
    }
  }

  private run(next: () => number, replacements: readonly number[]): Value<T> {
    const kept: Kept = [];
    const keep = (drawn: number, range: Range): number => {
      const value = replacements[kept.length] ?? drawn;
      kept.push({ value, range });
      return value;
    };
    return new Value(this.recipe({ ...this.options, next, keep }), kept);
  }
}
