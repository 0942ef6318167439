// What to say of two values whose frames differ.
import { quote, type RigidBodyTransform } from "@orthoframe/core";
import { FrameTransform, type ReferenceFrame } from "@orthoframe/frames";
import { agrees } from "./hints";
import { errorBetween, formatBounds } from "./measure";
import type { Bounds } from "./tolerance";
import { type AnyValue, attempt, framesOf, plainOf } from "./values";

/** Says where a framed value is, by whole paths. */
export function describeFrames(frames: readonly ReferenceFrame[]): string {
  return frames.map((frame) => quote(frame.path)).join(" from ");
}

/** Returns a sentence if two different frames would look the same in a message. */
export function namesakeHints(ours: readonly ReferenceFrame[], theirs: readonly ReferenceFrame[]): string[] {
  const hasNamesake = ours.some(
    (frame, i) => i < theirs.length && frame !== theirs[i] && frame.path === theirs[i].path,
  );
  return hasNamesake ? ["The frames share a path, but are two objects. Was the tree built twice?"] : [];
}

/** Says whether two values of one type in different frames agree once they are in the same. */
export function frameHints(actual: AnyValue, expected: AnyValue, bounds: Bounds): string[] {
  const [ours, theirs] = [framesOf(actual), framesOf(expected)];
  const hints = namesakeHints(ours, theirs);
  const wanted = plainOf(expected);
  const moves = movesOf(actual, ours, theirs);
  const match = moves.find(([, move]) => agrees(() => plainOf(move()), wanted, bounds));
  if (match !== undefined) return [...hints, `They agree once the received value is moved with ${match[0]}.`];

  const removed = [...ours, ...theirs].find((frame) => frame.isRemoved);
  if (removed !== undefined) {
    hints.push(`Frame ${quote(removed.path)} was removed, so neither value can be moved to the other.`);
  } else if (ours.some((frame, i) => frame.commonAncestor(theirs[i]) === null)) {
    hints.push("No tree holds both frames, so neither value can be moved to the other.");
  }
  for (const [name, move] of moves) {
    const error = attempt(() => errorBetween(plainOf(move()), wanted));
    if (error !== null) hints.push(`Moved with ${name}, they still differ by ${formatBounds(error, wanted)}.`);
  }
  if (agrees(() => plainOf(actual), wanted, bounds)) {
    hints.push("The numbers agree as they stand, so one value may be labelled with the wrong frame.");
  }
  return hints;
}

/** Lists the ways to bring `value` from the frames `ours` to `theirs`, each under the name that a message gives it. */
function movesOf(value: AnyValue, ours: ReferenceFrame[], theirs: ReferenceFrame[]): [string, () => AnyValue][] {
  if (value instanceof FrameTransform) {
    if (ours[0] === theirs[1] && ours[1] === theirs[0]) return [["inverse()", () => value.inverse()]];
    const rebase = (): RigidBodyTransform =>
      ours[0].transformTo(theirs[0]).times(value).times(theirs[1].transformTo(ours[1])).value;
    return [["the tree's transforms between their frames", rebase]];
  }
  const movable = value as unknown as Record<string, ((frame: ReferenceFrame) => AnyValue) | undefined>;
  const ways = movable.inAxesOf ? ["inAxesOf", "inAxesAndAtOriginOf"] : ["in", "enclosedIn"];
  const names = ways.filter((name) => movable[name] !== undefined);
  return names.map((name) => [`${name}(${quote(theirs[0].name)})`, () => movable[name]?.(theirs[0]) as AnyValue]);
}
