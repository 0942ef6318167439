import { INSPECT, InvalidArgumentError, quote, type ReadOnly } from "@orthoframe/core";
import { type Framed, FrameSolid3D, FrameTriangleMesh3D, type Open } from "@orthoframe/frames";
import { type Solid3D, type Surface, surfaceOf, TriangleMesh3D } from "@orthoframe/shapes";
import type { Mechanism } from "../robot/mechanism";
import type { LinkShape, RobotDescription } from "../urdf/description";
import { Part } from "./ball-tree";
import { type Carrier, carriersOf } from "./carrier";
import { Clearance } from "./clearance";
import { solidOf } from "./link-solids";
import { checkDistance, type Obstacle, partOf } from "./obstacles";
import { HitSearch, NearestSearch } from "./pair-search";
import { report } from "./report";
import { type SampledPair, type SamplingOptions, samplePairs } from "./sample-pairs";
import { NO_OBSTACLES, Stage } from "./stage";
import { checkMove, type MoveCheck, type MoveOptions } from "./whole-move";

/** What a `CollisionModel` measures, and what it leaves out. */
export interface CollisionModelOptions {
  /** Whether each of the robot's meshes counts as its convex hull, which is the default, or as its triangles. */
  readonly meshes?: "hull" | "exact";
  /** Metres to take off every clearance; by default 0. */
  readonly margin?: number;
  /** Links to leave out altogether, such as a base that stands on the table, or fingers that are meant to touch. */
  readonly ignoreLinks?: readonly string[];
  /** Pairs of links that `selfClearance` leaves out, besides the adjacent ones and those of the SRDF. */
  readonly ignorePairs?: readonly (readonly [string, string] | SampledPair)[];
}

/**
 * A robot's collision geometry on its links; make one with `robot.collisionModel()`. Its queries read the robot's
 * current positions. The two clearances, given an `out`, and the two yes-or-no queries allocate nothing.
 */
export class CollisionModel {
  /** Links that the model does not wholly cover: a `<collision>` is unusable or not loaded, or they are only drawn. */
  readonly uncoveredLinks: readonly string[];
  private readonly isExact: boolean;
  private readonly links: ReadonlyMap<string, Carrier>;
  private readonly held = new Map<string, { part: Part; shape: FrameSolid3D | FrameTriangleMesh3D }>();
  private readonly stage: Stage;
  private readonly nearestObstacle: NearestSearch;
  private readonly nearestLink: NearestSearch;
  private readonly hit: HitSearch;
  private listed: readonly ReadOnly<FrameSolid3D>[] | null = null;

  /** @internal */
  constructor(description: RobotDescription, mechanism: Mechanism, options: CollisionModelOptions) {
    const { meshes = "hull", margin = 0, ignoreLinks = [], ignorePairs = [] } = options;
    const isPair = (pair: unknown): boolean =>
      Array.isArray(pair) && (pair.length === 2 || pair[2] === "always" || pair[2] === "never");
    if (!Array.isArray(ignoreLinks) || !Array.isArray(ignorePairs) || !ignorePairs.every(isPair)) {
      throw new InvalidArgumentError('Expected options such as { ignoreLinks: ["base"], ignorePairs: [["a", "b"]] }.');
    }
    if (meshes !== "hull" && meshes !== "exact") {
      throw new InvalidArgumentError(`meshes must be "hull" or "exact", but is ${quote(meshes)}.`);
    }
    checkDistance("margin", margin);
    this.isExact = meshes === "exact";
    this.stage = new Stage(mechanism, margin);
    this.nearestObstacle = new NearestSearch(this.stage);
    this.nearestLink = new NearestSearch(this.stage);
    this.hit = new HitSearch(this.stage);
    this.links = carriersOf(description, mechanism);
    for (const [a, b] of [...ignorePairs, ...(description.semantics?.disabledPairs ?? [])]) {
      this.link(a).ignored.add(this.link(b));
    }

    const ignored = new Set(ignoreLinks.map((name) => this.link(name)));
    const uncovered = new Set<string>();
    const parts = description.links.flatMap(({ name, collisions, visuals }) => {
      const link = this.link(name);
      if (ignored.has(link)) return [];
      const usable = collisions.flatMap((shape) => this.partOfShape(link, shape) ?? []);
      const isOnlyDrawn = collisions.length === 0 && visuals.length > 0;
      if (isOnlyDrawn || usable.length < collisions.length || description.linksWithLostCollisions.has(name)) {
        uncovered.add(name);
      }
      return usable;
    });
    this.uncoveredLinks = Object.freeze([...uncovered]);
    this.setParts(parts);
  }

  /** Each `<collision>`, then what was added or is held, in the frame of its link. A mesh is there as its hull. */
  get solids(): readonly ReadOnly<FrameSolid3D>[] {
    this.listed ??= Object.freeze(this.stage.parts.map(({ frame, source }) => new FrameSolid3D(frame, source)));
    return this.listed;
  }

  /** Returns the nearest link and obstacle, in that obstacle's frame; `null` if there is no solid or no obstacle. */
  clearanceFrom(obstacles: Obstacle | readonly Obstacle[], out?: Clearance): Clearance | null {
    checkResult(out);
    const { stage, nearestObstacle } = this;
    stage.load(obstacles);
    return nearestObstacle.run(false) ? report(stage, nearestObstacle, this.uncoveredLinks, out) : null;
  }

  /**
   * Returns the two links nearest to each other; `null` if there is no pair to measure. Links that are fixed together
   * are one body. It leaves out pairs within a body, bodies that one joint joins, and the pairs that are ignored.
   */
  selfClearance(out?: Clearance): Clearance | null {
    checkResult(out);
    const { stage, nearestLink } = this;
    stage.load(NO_OBSTACLES);
    return nearestLink.run(true) ? report(stage, nearestLink, this.uncoveredLinks, out) : null;
  }

  /** Whether `clearanceFrom` would be zero or less. It stops at the first hit. */
  isCollidingWith(obstacles: Obstacle | readonly Obstacle[]): boolean {
    this.stage.load(obstacles);
    return this.hit.run(false);
  }

  /** Whether `selfClearance` would be zero or less. It stops at the first hit. */
  isSelfColliding(): boolean {
    this.stage.load(NO_OBSTACLES);
    return this.hit.run(true);
  }

  /**
   * Proves that the straight move between two sets of positions, in the order of the robot's `jointNames`, keeps its
   * clearance, or finds where it first comes within 0.01 mm of losing it. The robot is left where it was.
   */
  checkMove(from: ArrayLike<number>, to: ArrayLike<number>, options: MoveOptions = {}): MoveCheck {
    return checkMove(this.stage, this.uncoveredLinks, from, to, options);
  }

  /**
   * Tries random postures within the limits, and returns the pairs of `selfClearance` that touched in all or in none.
   * The result can be passed as `ignorePairs`. The robot is left where it was.
   */
  samplePairs(options: SamplingOptions = {}): SampledPair[] {
    return samplePairs(this.stage, options);
  }

  /** Makes a copy of a solid or a mesh, given in any frame of the tree, a part of `link` where it now is. */
  addSolid(link: string, shape: Framed<Open, Solid3D> | Framed<Open, TriangleMesh3D>): this {
    return this.setParts([...this.stage.parts, this.fix(this.link(link), shape).part]);
  }

  /**
   * Has `link` hold a copy of a solid or a mesh where it now is. Results call it `name`. It may touch `touchLinks` and
   * the links that are fixed to `link`, and is measured against all others.
   */
  attach(
    name: string,
    link: string,
    shape: Framed<Open, Solid3D> | Framed<Open, TriangleMesh3D>,
    touchLinks: readonly string[] = [],
  ): this {
    if (typeof name !== "string" || this.held.has(name) || this.links.has(name)) {
      throw new InvalidArgumentError(`A held object needs a name that no link or object has, but got ${quote(name)}.`);
    }
    if (!Array.isArray(touchLinks)) {
      throw new InvalidArgumentError(`touchLinks must be a list of link names, but is ${quote(touchLinks)}.`);
    }
    const ignored = new Set(touchLinks.map((other) => this.link(other)));
    const held = this.fix({ ...this.link(link), name, isHeld: true, ignored }, shape);
    this.held.set(name, held);
    return this.setParts([...this.stage.parts, held.part]);
  }

  /** Lets go of a held object, and returns it where it now is, in the top frame of the tree, to use as an obstacle. */
  detach(name: string): FrameSolid3D | FrameTriangleMesh3D {
    const held = this.held.get(name);
    if (held === undefined) throw new InvalidArgumentError(`No held object has the name ${quote(name)}.`);
    const released = (held.shape as FrameSolid3D).in(held.shape.frame.root);
    this.held.delete(name);
    this.setParts(this.stage.parts.filter((part) => part !== held.part));
    return released;
  }

  /** Returns the size as readable text. */
  toString(): string {
    return `CollisionModel(${this.stage.parts.length} solids, ${this.uncoveredLinks.length} links not covered)`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  private link(name: string): Carrier {
    return this.links.get(this.stage.mechanism.frame(name).name) as Carrier;
  }

  private setParts(parts: readonly Part[]): this {
    this.stage.setParts(parts);
    this.listed = null;
    return this;
  }

  private partOfShape(link: Carrier, shape: LinkShape): Part | null {
    if (shape.mesh === null) {
      const solid = solidOf(shape);
      return solid && this.partOn(link, solid, null);
    }
    const surface = surfaceOf(shape.mesh);
    return surface.isUsable ? this.partOn(link, surface.hull.clone().applyTransform(shape.origin), surface) : null;
  }

  /** Copies a user's shape onto `carrier`. */
  private fix(carrier: Carrier, given: Obstacle): { part: Part; shape: FrameSolid3D | FrameTriangleMesh3D } {
    const found = partOf(given);
    if (found === null || found.surface?.isCloud || !found.source.isConvex()) {
      throw new InvalidArgumentError(`A link can carry a convex solid or a mesh, but not ${quote(given)}.`);
    }
    const { frame, surface, source } = found;
    const solid = new FrameSolid3D(frame, source).in(carrier.frame);
    if (solid.containsNaN()) throw new InvalidArgumentError(`A link cannot carry ${solid}, which has no place.`);
    const shape = given.value instanceof TriangleMesh3D ? new FrameTriangleMesh3D(frame, given.value) : solid;
    return { part: this.partOn(carrier, solid.value, surface), shape: (shape as FrameSolid3D).in(carrier.frame) };
  }

  private partOn(carrier: Carrier, solid: Solid3D, surface: Surface | null): Part {
    const part = new Part(carrier.frame, solid, this.isExact ? surface : null);
    part.carrier = carrier;
    part.body = carrier.body;
    // Index now, so that no tick has to.
    void part.surface?.tree;
    return part;
  }
}

function checkResult(out: Clearance | undefined): void {
  if (out === undefined || out instanceof Clearance) return;
  throw new InvalidArgumentError(`out must be a Clearance, but is ${quote(out)}.`);
}
