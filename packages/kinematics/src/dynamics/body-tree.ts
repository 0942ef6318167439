import type { FrameNode } from "@orthoframe/frames";
import { composed, IDENTITY, scaled, type Transform, type Vector, ZERO } from "../formula/algebra";
import { read } from "../formula/scalar";
import type { Mechanism } from "../robot/mechanism";
import type { Link, RobotDescription } from "../urdf/description";
import { fromNumbers, INERTIA_SIZE, type Inertia, inertiaOf, inParent, joined, toNumbers } from "./inertia";

/** A body other than the root, and how its joint moves it. A body is a link and all that is fixed to it. */
export interface Member {
  /** The root is body 0, so this is one more than the member's place. */
  readonly body: number;
  readonly parent: number;
  readonly parentFromBody: Transform;
  /** The independent joint that drives it. A floating or planar joint has none. */
  readonly column: number | undefined;
  /** Its velocity when that joint moves at 1. At least one of the two is zero. */
  readonly slide: Vector;
  readonly turn: Vector;
}

/** Where a link is in its body, whose frame is `bodyNode`. */
interface Seat {
  readonly body: number;
  readonly bodyNode: FrameNode;
  readonly bodyFromLink: Transform;
}

/** A robot as rigid bodies, parents first, with their inertias for formulas to read. */
export class BodyTree {
  readonly members: Member[] = [];
  /** The number of independent joints. */
  readonly width: number;
  totalMass = 0;
  private readonly links: readonly Link[];
  private readonly seats = new Map<string, Seat>();
  private readonly payloads = new Map<string, Inertia>();
  /** `INERTIA_SIZE` numbers for each body, with its payloads. */
  private readonly inertias: Float64Array;

  constructor({ rootLink, links, jointsFromRoot }: RobotDescription, mechanism: Mechanism) {
    this.links = links;
    this.width = mechanism.independentJoints.length;
    this.seats.set(rootLink, { body: 0, bodyNode: mechanism.root.node, bodyFromLink: IDENTITY });
    for (const joint of jointsFromRoot) {
      const above = this.seatOf(joint.parent);
      const parentFromBody = mechanism.drive.factorsOf(joint).reduce(composed, above.bodyFromLink);
      if (joint.type === "fixed") {
        this.seats.set(joint.child, { ...above, bodyFromLink: parentFromBody });
        continue;
      }
      const source = mechanism.sourceOf(joint);
      const axis = scaled(joint.axis.toArray(), source?.multiplier ?? 0);
      const [slide, turn] = joint.type === "prismatic" ? [axis, ZERO] : [ZERO, axis];
      const body = this.members.length + 1;
      this.members.push({ body, parent: above.body, parentFromBody, column: source?.index, slide, turn });
      this.seats.set(joint.child, { body, bodyNode: mechanism.frame(joint.child).node, bodyFromLink: IDENTITY });
    }
    this.inertias = new Float64Array(INERTIA_SIZE * (this.members.length + 1));
    this.sumInertias();
  }

  seatOf(link: string): Seat {
    return this.seats.get(link) as Seat;
  }

  /** Returns a body's inertia as a formula. */
  inertiaOf(body: number): Inertia {
    return fromNumbers(Array.from({ length: INERTIA_SIZE }, (_, i) => read(this.inertias, INERTIA_SIZE * body + i)));
  }

  /** Replaces the payload of a link with one that is given in the link's frame. */
  setPayload(link: string, payload: Inertia): void {
    this.payloads.set(link, payload);
    this.sumInertias();
  }

  private sumInertias(): void {
    const sums = Array<Inertia>(this.members.length + 1).fill(fromNumbers(Array(INERTIA_SIZE).fill(0)));
    for (const { name, inertial } of this.links) {
      const { body, bodyFromLink } = this.seatOf(name);
      for (const part of [inertial && inertiaOf(inertial), this.payloads.get(name)]) {
        if (part) sums[body] = joined(sums[body], inParent(part, bodyFromLink));
      }
    }
    this.inertias.set(sums.flatMap(toNumbers) as number[]);
    this.totalMass = sums.reduce((total, { mass }) => total + (mass as number), 0);
  }
}
