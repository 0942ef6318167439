import { composed, constant, IDENTITY, type Transform } from "../formula/algebra";
import { tidied } from "../robot/joint-drive";
import type { Joint, RobotDescription } from "../urdf/description";
import { fromNumbers, INERTIA_SIZE, type Inertia, inertiaOf, inParent, joined, toNumbers } from "./inertia";

/** Links that are fixed together. Its frame is that of the first of them. */
export interface Body {
  /** The place of the body that carries it. */
  readonly parent: number;
  /** `null` for the root. */
  readonly joint: Joint | null;
}

/** Where a link is in its body. */
export interface Seat {
  readonly body: number;
  readonly bodyFromLink: Transform;
}

/** A robot as rigid bodies, parents first, with the numbers of theirs that formulas read. */
export class BodyTree {
  readonly bodies: Body[] = [{ parent: -1, joint: null }];
  readonly seats = new Map<string, Seat>();
  /** `INERTIA_SIZE` numbers for each body, with its payloads. */
  readonly inertias: Float64Array;
  /** The outside force and torque on each body, in its axes and at its origin. */
  readonly wrenches: Float64Array;
  totalMass = 0;
  private readonly description: RobotDescription;
  private readonly payloads = new Map<string, Inertia>();

  constructor(description: RobotDescription) {
    const { bodies, seats } = this;
    this.description = description;
    seats.set(description.rootLink, { body: 0, bodyFromLink: IDENTITY });
    for (const joint of description.jointsFromRoot) {
      const { body, bodyFromLink } = seats.get(joint.parent) as Seat;
      const seat =
        joint.type === "fixed"
          ? { body, bodyFromLink: composed(bodyFromLink, constant(tidied(joint.origin))) }
          : { body: bodies.push({ parent: body, joint }) - 1, bodyFromLink: IDENTITY };
      seats.set(joint.child, seat);
    }
    this.inertias = new Float64Array(INERTIA_SIZE * bodies.length);
    this.wrenches = new Float64Array(6 * bodies.length);
    this.sumInertias();
  }

  /** Replaces the payload of a link with one that is given in the link's frame. */
  setPayload(link: string, payload: Inertia): void {
    this.payloads.set(link, payload);
    this.sumInertias();
  }

  private sumInertias(): void {
    const sums = this.bodies.map(() => fromNumbers(Array(INERTIA_SIZE).fill(0)));
    for (const { name, inertial } of this.description.links) {
      const { body, bodyFromLink } = this.seats.get(name) as Seat;
      for (const part of [inertial && inertiaOf(inertial), this.payloads.get(name)]) {
        if (part) sums[body] = joined(sums[body], inParent(part, bodyFromLink));
      }
    }
    this.inertias.set(sums.flatMap(toNumbers) as number[]);
    this.totalMass = sums.reduce((total, { mass }) => total + (mass as number), 0);
  }
}
