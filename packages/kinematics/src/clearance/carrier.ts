import type { ReferenceFrame } from "@orthoframe/frames";
import type { Mechanism } from "../robot/mechanism";
import type { RobotDescription } from "../urdf/description";

/** A link, or an object that one holds. */
export interface Carrier {
  readonly name: string;
  readonly frame: ReferenceFrame;
  /** Links that are fixed together have the same number. */
  readonly body: number;
  /** The body one movable joint above; −1 for the root's. */
  readonly bodyAbove: number;
  /** A held object is adjacent to nothing. */
  readonly isHeld: boolean;
  /** What it may touch. Of two that may touch, one names the other. */
  readonly ignored: Set<Carrier>;
}

/** Returns a carrier for each link, by name. */
export function carriersOf({ rootLink, jointsFromRoot }: RobotDescription, mechanism: Mechanism): Map<string, Carrier> {
  const carriers = new Map<string, Carrier>();
  const add = (name: string, body: number, bodyAbove: number): void => {
    carriers.set(name, { name, frame: mechanism.frame(name), body, bodyAbove, isHeld: false, ignored: new Set() });
  };
  add(rootLink, 0, -1);
  for (const { type, parent, child } of jointsFromRoot) {
    const { body, bodyAbove } = carriers.get(parent) as Carrier;
    if (type === "fixed") add(child, body, bodyAbove);
    else add(child, carriers.size, body);
  }
  return carriers;
}

/** Whether self-clearance measures between the two. */
export function isMeasured(a: Carrier, b: Carrier): boolean {
  const isAdjacent = !a.isHeld && !b.isHeld && (a.body === b.bodyAbove || b.body === a.bodyAbove);
  return a.body !== b.body && !isAdjacent && !a.ignored.has(b) && !b.ignored.has(a);
}
