// The pieces of the schemas. Each one's message completes a sentence about the field.
import { quote } from "@orthoframe/core";
import { z } from "zod";

/** The most transforms, poses, polygon points or joints in one message. */
export const MAX_LIST_LENGTH = 100_000;

/** The parameters that have zod say what a field must be, and what it is. */
export function mustBe(wanted: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => complain(wanted, input) };
}

export function complain(wanted: string, input: unknown): string {
  if (input === undefined) return `is missing; it must be ${wanted}`;
  const hint = input === null && wanted.includes("number") ? ", which is how rosbridge sends NaN and infinities" : "";
  return `must be ${wanted}, but is ${typeof input === "bigint" ? `the bigint ${input}n` : quote(input)}${hint}`;
}

/** Reports a fault at `path` below the value being checked, and ends the checks of that value. */
export function report(context: z.RefinementCtx, path: PropertyKey[], message: string): void {
  context.addIssue({ code: "custom", path, message, continue: false });
}

export const finite = z.number(mustBe("a finite number"));
export const text = z.string(mustBe("text"));

/** A number that may be NaN or infinite, or the `null` that JSON has for those. */
export const anyNumber = z.custom<number | null>(isNumberOrNull, mustBe("a number"));

/** Some decoders give 0 and 1. */
export const flag = z.literal([true, false, 0, 1], mustBe("true or false"));

export function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.object(shape, mustBe("an object"));
}

export function whole(least: number, most: number): z.ZodType<number> {
  return z.custom<number>((value) => isWhole(value, least, most), mustBe(`a whole number from ${least} to ${most}`));
}

export function isWhole(value: unknown, least: number, most: number): value is number {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

/** An array of at most `most` entries. Unlike zod's own it stops at the first bad one, so faults take no memory. */
export function list<Entry>(entry: z.ZodType<Entry>, most = MAX_LIST_LENGTH): z.ZodType<Entry[]> {
  return z.custom<Entry[]>().superRefine((entries, context) => {
    if (!Array.isArray(entries)) return report(context, [], complain("an array", entries));
    if (entries.length > most) return report(context, [], `may have ${most} entries, but has ${entries.length}`);
    for (let index = 0; index < entries.length; index++) {
      const [issue] = entry.safeParse(entries[index]).error?.issues ?? [];
      if (issue !== undefined) return report(context, [index, ...issue.path], issue.message);
    }
  });
}

/** An array or typed array of finite numbers. */
export function finiteNumbers(least: number, most: number): z.ZodType<ArrayLike<number>> {
  return numberList(least, most, Number.isFinite, "a finite number");
}

/** An array or typed array whose entries are as `anyNumber`. */
export function anyNumbers(most: number): z.ZodType<ArrayLike<number | null>> {
  return numberList(0, most, isNumberOrNull, "a number");
}

/** As `anyNumbers`, but it turns each `null` back into NaN. */
export function numbersOrNaN(least: number, most: number): z.ZodType<ArrayLike<number>> {
  return numberList(least, most, isNumberOrNull, "a number").overwrite((entries) =>
    Array.isArray(entries) && entries.includes(null) ? toNumbers(entries) : entries,
  );
}

/** Copies what `anyNumbers` has checked, with NaN for `null`. */
export function toNumbers(entries: ArrayLike<number | null>): number[] {
  return Array.from(entries, (entry) => entry ?? Number.NaN);
}

function numberList(
  least: number,
  most: number,
  isGood: (entry: unknown) => boolean,
  wanted: string,
): z.ZodType<ArrayLike<number>> {
  return z.custom<ArrayLike<number>>().superRefine((entries, context) => {
    if (!Array.isArray(entries) && !(ArrayBuffer.isView(entries) && "length" in entries)) {
      return report(context, [], complain("an array", entries));
    }
    const { length } = entries;
    if (length < least || length > most) {
      return report(context, [], `${least === most ? "must" : "may"} have ${most} entries, but has ${length}`);
    }
    for (let index = 0; index < length; index++) {
      if (!isGood(entries[index])) return report(context, [index], complain(wanted, entries[index]));
    }
  });
}

function isNumberOrNull(value: unknown): boolean {
  return typeof value === "number" || value === null;
}
