import { Collision3D, collideShapes, isWithin, PairMemory, Sphere3D } from "@orthoframe/shapes";
import type { Ball, Part } from "./ball-tree";
import { isMeasured } from "./carrier";
import type { Stage } from "./stage";

/** Distances within this many metres tie. The earlier pair then wins, whichever was measured first. */
const TIE = 1e-10;

/** Walks the pairs of a stage, and passes over those whose balls are too far apart to matter. */
export abstract class PairSearch {
  /** The pair that was found, with the earlier part first, and how it stands before the margin. */
  first: Part | null = null;
  second: Part | null = null;
  readonly best = new Collision3D();
  protected readonly trial = new Collision3D();
  /** The distance above which the two balls at hand do not matter. */
  protected limit = Infinity;
  /** The last run's answer, which is measured before the others and mostly rules them out. */
  private leadFirst: Part | null = null;
  private leadSecond: Part | null = null;

  constructor(protected readonly stage: Stage) {}

  /** Sets `limit`. */
  protected abstract aim(a: Ball, b: Ball): void;

  /** Measures a pair that may be within `limit`. */
  protected abstract measure(a: Part, b: Part, memory: PairMemory): void;

  /** Searches the robot against the stage's obstacles, and against itself if asked. Returns whether it kept a pair. */
  run(includesSelf: boolean): boolean {
    const { stage, first, second } = this;
    const { tree, obstacles, obstacleCount } = stage;
    this.first = this.second = this.leadFirst = this.leadSecond = null;
    if (tree === null) return false;
    if (first !== null && second !== null && stage.holds(first, second) && (includesSelf || second.carrier === null)) {
      this.between(first, second);
      this.leadFirst = first;
      this.leadSecond = second;
    }
    for (let i = 0; i < obstacleCount; i++) this.between(tree, obstacles[i]);
    if (includesSelf) this.within(tree);
    return this.first !== null;
  }

  protected keep(a: Part, b: Part): void {
    this.first = a;
    this.second = b;
    this.best.copy(this.trial);
  }

  private within({ left, right, body }: Ball): void {
    if (left === null || right === null || body >= 0) return;
    this.within(left);
    this.within(right);
    this.between(left, right);
  }

  private between(a: Ball, b: Ball): void {
    this.aim(a, b);
    const { x, y, z } = a.centre;
    const { centre } = b;
    const distance = Math.sqrt((centre.x - x) ** 2 + (centre.y - y) ** 2 + (centre.z - z) ** 2);
    if (distance - a.radius - b.radius > this.limit) return;
    if (a.carrier !== null && b.carrier !== null && !isMeasured(a.carrier, b.carrier)) return;
    if (a.left === null && b.left === null) {
      const first = (a.rank < b.rank ? a : b) as Part;
      const second = (a.rank < b.rank ? b : a) as Part;
      if (first === this.leadFirst && second === this.leadSecond) return;
      const memory = this.stage.memoryOf(first, second);
      memory.bound = this.limit;
      this.measure(first, second, memory);
      return;
    }
    if (b.left === null && b.radius > 2 * a.radius && this.isBallBeyond(a, b as Part)) return;

    const splitsA = b.left === null || (a.left !== null && a.radius >= b.radius);
    const other = splitsA ? b : a;
    const left = (splitsA ? a.left : b.left) as Ball;
    const right = (splitsA ? a.right : b.right) as Ball;
    const isLeftFirst = !isNearer(right, left, other);
    this.between(isLeftFirst ? left : right, other);
    this.between(isLeftFirst ? right : left, other);
  }

  /** The ball around a table or a wall rules nothing out, but the solid itself does. */
  private isBallBeyond(ball: Ball, part: Part): boolean {
    const { body } = probe;
    body.pose.translation.copy(ball.centre);
    body.margin = ball.radius;
    probeMemory.bound = Math.max(this.limit, 0);
    return !isWithin(part.solid, probe, probeMemory);
  }
}

/** Finds the pair with the least signed distance. */
export class NearestSearch extends PairSearch {
  protected aim(a: Ball, b: Ball): void {
    const { first, second } = this;
    if (first === null || second === null) this.limit = Infinity;
    else {
      const lead = Math.min(a.rank, b.rank) - first.rank || Math.max(a.rank, b.rank) - second.rank;
      this.limit = this.best.signedDistance + (lead < 0 ? 1 : -1) * TIE;
    }
  }

  protected measure(a: Part, b: Part, memory: PairMemory): void {
    if (collideShapes(a, b, memory, this.trial)) this.keep(a, b);
  }
}

/** Finds any pair that is within the margin. */
export class HitSearch extends PairSearch {
  protected aim(): void {
    this.limit = this.first === null ? this.stage.margin + TIE : -Infinity;
  }

  protected measure(a: Part, b: Part, memory: PairMemory): void {
    memory.bound = this.stage.margin;
    if (collideShapes(a, b, memory, null)) this.keep(a, b);
  }
}

function isNearer(a: Ball, b: Ball, { centre: { x, y, z } }: Ball): boolean {
  const toA = Math.sqrt((a.centre.x - x) ** 2 + (a.centre.y - y) ** 2 + (a.centre.z - z) ** 2);
  const toB = Math.sqrt((b.centre.x - x) ** 2 + (b.centre.y - y) ** 2 + (b.centre.z - z) ** 2);
  return toA - a.radius < toB - b.radius;
}

const probe = /* @__PURE__ */ new Sphere3D();
const probeMemory = /* @__PURE__ */ new PairMemory();
