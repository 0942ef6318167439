import { checkReadable } from "@orthoframe/core";
import { GeometryAssertionError } from "../assertions";
import { brief } from "../compare/measure";
import { checkBound, checkKeys } from "../compare/tolerance";
import { report } from "../compare/verdict";
import { type Differentiable, type JacobianOptions, numericJacobian } from "./numeric-jacobian";

const DEFAULT_TOLERANCE = 1e-6;

/** A matrix as a flat row-major array, a list of rows, or a matrix value. */
type AnyMatrix = ArrayLike<number> | readonly ArrayLike<number>[] | { toRowMajor(): ArrayLike<number> };

/**
 * Throws unless `jacobian` is the `numericJacobian` of `f` at `at`. An entry may be off by `tolerance`, by default
 * 1e-6, times the larger of 1 and its size. The failure names the worst entry, and a likely cause if it finds one.
 */
export function assertJacobian(
  jacobian: AnyMatrix,
  f: Differentiable,
  at: ArrayLike<number>,
  options: JacobianOptions & { readonly tolerance?: number } = {},
): void {
  checkKeys(options, ["step", "axes", "tolerance"]);
  const { tolerance = DEFAULT_TOLERANCE, ...differencing } = options;
  checkBound(tolerance, "The tolerance");
  // Copied first, as `f` may write to either.
  const { entries, widths } = flatten(jacobian);
  checkReadable(at, 0, at?.length);
  const input = Array.from(at);
  const rows = numericJacobian(f, input, differencing);
  const numeric = rows.flat();
  const width = input.length;

  const errorsAgainst = (wanted: number[]): number[] =>
    wanted.map((value, i) => Math.abs(entries[i] - value) / Math.max(1, Math.abs(value)));
  const matches = (wanted: number[]): boolean =>
    wanted.length === entries.length && errorsAgainst(wanted).every((error) => error <= tolerance);
  const hasShape = entries.length === numeric.length && widths.every((length) => length === width);
  if (hasShape && matches(numeric)) return;

  const otherAxes = differencing.axes === "body" ? "fixed" : "body";
  const readings: [number[], string][] = [
    [input.flatMap((_, column) => rows.map((row) => row[column])), "It is transposed, or stored column by column."],
    [numeric.map((value) => -value), "Every sign is flipped."],
    [
      rows.length === 6 ? [...rows.slice(3), ...rows.slice(0, 3)].flat() : [],
      "Its angular rows come first. The order here is linear, then angular.",
    ],
    [
      numericJacobian(f, input, { ...differencing, axes: otherAxes }).flat(),
      `It is in the ${otherAxes} axes. If that is meant, pass { axes: "${otherAxes}" }.`,
    ],
  ];
  const hints = readings
    .filter(([wanted]) => wanted.length > 0 && matches(wanted) && wanted.some((value, i) => value !== numeric[i]))
    .map(([, hint]) => hint);

  if (!hasShape) {
    const found = widths.length === 0 ? `${entries.length} entries` : `rows of length ${widths.join(", ")}`;
    const headline = `Expected a ${rows.length}×${width} Jacobian, but received ${found}.`;
    throw new GeometryAssertionError(report(headline, [["Expected", formatMatrix(numeric, width)]], hints));
  }
  const errors = errorsAgainst(numeric).map((error) => (Number.isNaN(error) ? Infinity : error));
  const worst = errors.indexOf(errors.reduce((a, b) => Math.max(a, b)));
  const place = `row ${Math.floor(worst / width)}, column ${worst % width}`;
  const facts = [
    ["At", `(${input.join(", ")})`],
    ["Expected", formatMatrix(numeric, width)],
    ["Received", formatMatrix(entries, width)],
    ["Error", `${brief(Math.abs(entries[worst] - numeric[worst]))} at ${place}`],
    ["Tolerance", brief(tolerance)],
  ] as const;
  throw new GeometryAssertionError(report("The Jacobian differs from central differences.", facts, hints));
}

/** Returns the entries row by row, and the length of each row if the matrix came as rows. */
function flatten(matrix: AnyMatrix): { entries: number[]; widths: number[] } {
  const isValue = typeof matrix === "object" && matrix !== null && "toRowMajor" in matrix;
  const list = (isValue ? matrix.toRowMajor() : matrix) as ArrayLike<number>;
  const isNested = typeof list?.[0] === "object";
  const rows = isNested ? Array.from(list as unknown as ArrayLike<number>[]) : [list];
  for (const row of rows) checkReadable(row, 0, row?.length);
  return { entries: rows.flatMap((row) => Array.from(row)), widths: isNested ? rows.map((row) => row.length) : [] };
}

function formatMatrix(entries: number[], width: number): string {
  const cells = entries.map((entry) =>
    entry
      .toFixed(7)
      .replace(/^-(?=[0.]+$)/, "")
      .padStart(11),
  );
  const lines: string[] = [];
  for (let start = 0; start < cells.length; start += width) lines.push(cells.slice(start, start + width).join(" "));
  return lines.join(`\n${" ".repeat(11)}`);
}
