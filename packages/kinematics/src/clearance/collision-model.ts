import { INSPECT, InvalidArgumentError, quote, type ReadOnly } from "@orthoframe/core";
import {
  checkFrame,
  checkOutput,
  type Framed,
  type FrameNode,
  FrameSolid3D,
  type Open,
  type ReferenceFrame,
  relabel,
} from "@orthoframe/frames";
import { Collision3D, collisionBetween, Solid3D, Sphere3D } from "@orthoframe/shapes";
import type { Mechanism } from "../robot/mechanism";
import type { RobotDescription } from "../urdf/description";
import { Adjacency } from "./adjacency";
import { Clearance } from "./clearance";
import { isPartlyUncovered, solidOf } from "./link-solids";

/** What a `CollisionModel` leaves out. */
export interface CollisionModelOptions {
  /** Links to leave out altogether, such as a base that stands on the table, or fingers that are meant to touch. */
  readonly ignoreLinks?: readonly string[];
  /** Pairs of links that `selfClearance` leaves out, besides the adjacent ones. */
  readonly ignorePairs?: readonly (readonly [string, string])[];
}

/** One solid of a link, with scratch for where it stands during a query. */
class Part {
  readonly link: string;
  readonly solid: FrameSolid3D;
  readonly placed: Solid3D;
  /** A ball around `placed`. Most parts are ruled out by it alone. */
  readonly bound: Sphere3D;

  constructor(frame: ReferenceFrame, solid: Solid3D) {
    this.link = frame.name;
    this.solid = new FrameSolid3D(frame, solid);
    this.placed = solid.clone();
    const { x, y, z, margin } = solid.body;
    this.bound = new Sphere3D(Math.hypot(x, y, z) + margin);
  }

  placeIn(target: FrameNode): void {
    const { pose } = this.placed.body;
    pose.setProduct(this.solid.frame.node.transformTo(target), this.solid.value.body.pose);
    this.bound.body.pose.translation.copy(pose.translation);
  }
}

/**
 * A robot's boxes, cylinders, spheres and capsules as solids on its links; make one with `robot.collisionModel()`.
 * Its queries read the robot's current positions, and allocate nothing when given an `out`.
 */
export class CollisionModel {
  /** Each primitive `<collision>`, in the frame of its link. */
  readonly solids: readonly ReadOnly<FrameSolid3D>[];
  /** Links that `solids` do not wholly cover: they have a mesh, an unusable `<collision>`, or only a `<visual>`. */
  readonly uncoveredLinks: readonly string[];
  private readonly root: ReferenceFrame;
  private readonly parts: readonly Part[];
  private readonly findPartners: () => (readonly Part[])[];
  /** For each part, the later ones that it is measured against. */
  private partners: (readonly Part[])[] | null = null;
  private readonly trial = new Collision3D();
  private readonly best = new Collision3D();

  /** @internal */
  constructor(description: RobotDescription, mechanism: Mechanism, options: CollisionModelOptions) {
    const { ignoreLinks = [], ignorePairs = [] } = options;
    if (
      !Array.isArray(ignoreLinks) ||
      !Array.isArray(ignorePairs) ||
      ignorePairs.some((pair) => !Array.isArray(pair) || pair.length !== 2)
    ) {
      throw new InvalidArgumentError('Expected options such as { ignoreLinks: ["base"], ignorePairs: [["a", "b"]] }.');
    }
    for (const name of [...ignoreLinks, ...ignorePairs.flat()]) mechanism.frame(name);
    const ignored = new Set(ignoreLinks);
    const links = description.links.filter(({ name }) => !ignored.has(name));
    const ignoredPairs = ignorePairs.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ]);

    this.root = mechanism.root;
    this.parts = links.flatMap(({ name, collisions }) =>
      collisions.flatMap((shape) => solidOf(shape) ?? []).map((solid) => new Part(mechanism.frame(name), solid)),
    );
    this.solids = Object.freeze(this.parts.map(({ solid }) => solid));
    this.uncoveredLinks = Object.freeze(
      links
        .filter((link) => isPartlyUncovered(link) || description.linksWithLostCollisions.has(link.name))
        .map(({ name }) => name),
    );
    this.findPartners = () => {
      const adjacency = new Adjacency(description.links, description.jointsFromRoot);
      return this.parts.map(({ link }, index) => {
        const leftOut = adjacency.neighboursOf(link);
        for (const [a, b] of ignoredPairs) if (a === link) leftOut.add(b);
        const counts = (other: Part): boolean =>
          !leftOut.has(other.link) && !adjacency.areFixedTogether(link, other.link);
        return this.parts.slice(index + 1).filter(counts);
      });
    };
  }

  /** Returns the link nearest to `obstacle`, which is in any frame of the tree; `null` if the model has no solid. */
  clearanceFrom(obstacle: Framed<Open, Solid3D>, out?: Clearance): Clearance | null {
    if (!(obstacle?.value instanceof Solid3D)) {
      throw new InvalidArgumentError(`Expected an obstacle as a FrameSolid3D, but got ${quote(obstacle)}.`);
    }
    const { frame, value } = obstacle;
    const node = checkFrame(frame);
    checkResult(out, frame);
    const { parts, trial, best } = this;
    const mayRuleOut = value.isConvex();
    let nearest: Part | null = null;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      part.placeIn(node);
      if (nearest !== null && mayRuleOut) {
        if (collisionBetween(value, part.bound, trial).signedDistance >= best.signedDistance) continue;
      }
      collisionBetween(part.placed, value, trial);
      if (nearest !== null && trial.signedDistance >= best.signedDistance) continue;
      best.copy(trial);
      nearest = part;
    }
    return nearest && this.report(nearest.link, null, frame, out);
  }

  /**
   * Returns the two links nearest to each other; `null` if there is no pair to measure. It leaves out links that are
   * fixed together, and adjacent ones: those with one movable joint, and no link with a shape, between them.
   */
  selfClearance(out?: Clearance): Clearance | null {
    const { root, parts, trial, best } = this;
    checkResult(out, root);
    this.partners ??= this.findPartners();
    for (let i = 0; i < parts.length; i++) parts[i].placeIn(root.node);
    let first: Part | null = null;
    let second: Part | null = null;
    for (let i = 0; i < parts.length; i++) {
      const a = parts[i];
      const others = this.partners[i];
      for (let j = 0; j < others.length; j++) {
        const b = others[j];
        if (first !== null && !mayBeNearer(a.bound, b.bound, best)) continue;
        collisionBetween(a.placed, b.placed, trial);
        if (first !== null && trial.signedDistance >= best.signedDistance) continue;
        best.copy(trial);
        first = a;
        second = b;
      }
    }
    return first && second && this.report(first.link, second.link, root, out);
  }

  /** Returns the size as readable text. */
  toString(): string {
    return `CollisionModel(${this.solids.length} solids, ${this.uncoveredLinks.length} links not covered)`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  private report(link: string, otherLink: string | null, frame: ReferenceFrame, out = new Clearance(frame)): Clearance {
    out.link = link;
    out.otherLink = otherLink;
    out.uncoveredLinks = this.uncoveredLinks;
    out.collision.value.copy(this.best);
    relabel(out.collision, frame);
    return out;
  }
}

function mayBeNearer({ body: a }: Sphere3D, { body: b }: Sphere3D, best: Collision3D): boolean {
  const { x, y, z } = a.pose.translation;
  const centre = b.pose.translation;
  const squared = (centre.x - x) ** 2 + (centre.y - y) ** 2 + (centre.z - z) ** 2;
  return !(Math.sqrt(squared) - a.margin - b.margin >= best.signedDistance);
}

function checkResult(out: Clearance | undefined, frame: ReferenceFrame): void {
  if (out === undefined) return;
  if (!(out instanceof Clearance)) throw new InvalidArgumentError(`out must be a Clearance, but is ${quote(out)}.`);
  checkOutput(out.collision, frame);
}
