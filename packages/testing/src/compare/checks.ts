// The three checks, as verdicts that both the matchers and the assert functions report.
import { GeometryError, InvalidArgumentError, Matrix3D, RotationMatrix } from "@orthoframe/core";
import { ReferenceFrame } from "@orthoframe/frames";
import { describeFrames, frameHints, namesakeHints } from "./frame-hints";
import { agrees, likelyCauses } from "./hints";
import { brief, errorBetween, formatBounds, isWithin, leastBound } from "./measure";
import { checkNumbers, isNumbers } from "./numbers";
import { type Bounds, checkBound, DEFAULT_TOLERANCE, readTolerance, type Tolerance } from "./tolerance";
import {
  type AnyValue,
  attempt,
  framesOf,
  isOrientation,
  isValue,
  kindOf,
  orientationOf,
  type Plain,
  plainOf,
  show,
} from "./values";
import { type Row, report, type Verdict } from "./verdict";

/** What a value is compared with: another value, or numbers such as joint positions. */
export type Expected = AnyValue | ArrayLike<number>;

/** Checks that no component differs by more than `epsilon`. */
export function checkEpsilonEqual(actual: unknown, expected: Expected, epsilon: number = DEFAULT_TOLERANCE): Verdict {
  const bounds = { distance: checkBound(epsilon, "epsilon"), angle: epsilon };
  if (isNumbers(expected)) return checkNumbers(actual, expected, epsilon);
  return compare(actual, expected, bounds, {
    relation: "equal component by component",
    tolerance: () => `${brief(epsilon)} in each component`,
    passes: (a, b) => a.epsilonEquals(b, epsilon),
    error: (a, b) => {
      const largest = `${brief(leastBound((bound) => a.epsilonEquals(b, bound)))} in a component`;
      const inSpace = attempt(() => formatBounds(errorBetween(a, b), b));
      return inSpace === null ? largest : `${largest}; in space ${inSpace}`;
    },
    hints: (a, b) => {
      // Components within epsilon can be a few epsilons apart in space.
      if (!agrees(() => a, b, bounds)) return likelyCauses(a, b, { distance: 2 * epsilon, angle: 4 * epsilon });
      const example = orientationOf(a) === null ? "" : ", as q and −q are";
      return [`They are the same in space but written differently${example}. toGeometricallyEqual accepts that.`];
    },
  });
}

/** Checks that both are the same thing in space. */
export function checkGeometricallyEqual(actual: unknown, expected: Expected, tolerance?: Tolerance): Verdict {
  const bounds = readTolerance(tolerance);
  if (isNumbers(expected)) {
    if (typeof tolerance !== "object") return checkNumbers(actual, expected, bounds.angle);
    throw new InvalidArgumentError(
      "An array does not say which of its numbers are angles. Give one tolerance for all.",
    );
  }
  return compare(actual, expected, bounds, {
    relation: "geometrically equal",
    tolerance: (b) => formatBounds(bounds, b),
    passes: (a, b) => isWithin(checkProper(a, bounds), checkProper(b, bounds), bounds),
    error: (a, b) => formatBounds(errorBetween(a, b), b),
    hints: (a, b) => likelyCauses(a, b, bounds),
  });
}

/** Checks that a value is in `frame`, or that a framed transform has it as its target. */
export function checkInFrame(actual: unknown, frame: ReferenceFrame): Verdict {
  if (!(frame instanceof ReferenceFrame)) {
    throw new InvalidArgumentError(`Expected a ReferenceFrame to check against, but got ${show(frame)}.`);
  }
  const frames = framesOf(actual);
  const pass = frames[0] === frame;
  const message = (): string => {
    const wanted = describeFrames([frame]);
    const found = frames.length === 0 ? "has no frame" : `is in ${describeFrames(frames.slice(0, 1))}`;
    const headline = pass
      ? `Expected a value not in ${wanted}, but it is.`
      : `Expected a value in ${wanted}, but it ${found}.`;
    return report(headline, [["Received", show(actual)]], namesakeHints(frames, [frame]));
  };
  return { pass, message };
}

/** What tells one equality from the other. The functions get plain values of one type that hold no NaN. */
interface Equality {
  relation: string;
  tolerance(expected: Plain): string;
  passes(actual: Plain, expected: Plain): boolean;
  error(actual: Plain, expected: Plain): string;
  hints(actual: Plain, expected: Plain): string[];
}

function compare(actual: unknown, expected: Expected, bounds: Bounds, equality: Equality): Verdict {
  if (!isValue(expected)) {
    throw new InvalidArgumentError(
      `The expected value must be an orthoframe value, such as a Point3D, or an array of numbers, but is ${show(expected)}.`,
    );
  }
  const b = plainOf(expected);
  const rows = (...more: Row[]): Row[] => [
    ["Expected", show(expected)],
    ["Received", show(actual)],
    ...more,
    ["Tolerance", equality.tolerance(b)],
  ];
  const refuse = (explain: () => [headline: string, hints?: string[]]): Verdict => ({
    pass: false,
    message: () => {
      const [headline, hints] = explain();
      return report(headline, rows(), hints);
    },
  });

  if (!isValue(actual)) return refuse(() => [`Expected ${kindOf(expected)}, but received no orthoframe value.`]);
  const a = plainOf(actual);
  const [ours, theirs] = [framesOf(actual), framesOf(expected)];
  if (a.constructor !== b.constructor || ours.length !== theirs.length) {
    return refuse(() => [`Expected ${kindOf(expected)}, but received ${kindOf(actual)}.`, kindHints(a, b)]);
  }
  if (a.containsNaN() || b.containsNaN()) {
    return refuse(() => [`The ${a.containsNaN() ? "received" : "expected"} value contains NaN, which equals nothing.`]);
  }
  if (ours.some((frame, i) => frame !== theirs[i])) {
    return refuse(() => [
      `The frames differ: expected ${describeFrames(theirs)}, but received ${describeFrames(ours)}.`,
      frameHints(actual, expected, bounds),
    ]);
  }

  let pass: boolean;
  try {
    pass = equality.passes(a, b);
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    return refuse(() => [`The values cannot be compared. ${error.message}`]);
  }
  const message = (): string => {
    const facts = rows(["Error", equality.error(a, b)]);
    if (pass) return report(`The values are ${equality.relation}, but should not be.`, facts);
    return report(`The values are not ${equality.relation}.`, facts, equality.hints(a, b));
  };
  return { pass, message };
}

/** Throws if a value holds a rotation matrix that is none, for which an angle would measure only part of the error. */
function checkProper(value: Plain, { angle }: Bounds): Plain {
  const rotation = orientationOf(value);
  if (!(rotation instanceof RotationMatrix)) return value;
  if (Matrix3D.fromRowMajor(rotation.toRowMajor()).isRotation(Math.min(Math.max(4 * angle, 1e-12), 1e-6))) return value;
  throw new InvalidArgumentError(`${rotation} is not a rotation: it mirrors, scales or shears.`);
}

function kindHints(actual: Plain, expected: Plain): string[] {
  if (actual.constructor === expected.constructor) {
    return ["Only one has a frame. Give the other its frame, or compare with .value."];
  }
  if (isOrientation(actual) && isOrientation(expected)) return [`Convert with ${kindOf(expected)}.fromOrientation.`];
  return [];
}
