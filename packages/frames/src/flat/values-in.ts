import { InvalidArgumentError, quote, type ReadOnly } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { ReferenceFrame } from "../tree/reference-frame";
import type { Framed } from "../value/frame-value";

/** Returns the plain values of a list; throws unless every one is in `frame`. */
export function valuesIn<F extends string, V>(frame: ReferenceFrame<F>, list: readonly Framed<F, V>[]): ReadOnly<V>[] {
  if (typeof list?.map !== "function") throw new InvalidArgumentError(`Expected an array, but got ${quote(list)}.`);
  return list.map((entry) => {
    checkSameFrame(frame, entry.frame);
    return entry.value;
  });
}
