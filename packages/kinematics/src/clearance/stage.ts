import { PairMemory } from "@orthoframe/shapes";
import type { Mechanism } from "../robot/mechanism";
import { type Ball, buildBallTree, type Part } from "./ball-tree";
import { type Obstacle, partOf } from "./obstacles";

/** Pairs share this many memories, so that their room does not grow with the square of the parts. */
const MEMORIES = 512;

/** A robot's parts and the obstacles of the query at hand, placed in the root link's coordinates. */
export class Stage {
  parts: readonly Part[] = [];
  tree: Ball | null = null;
  /** The first `obstacleCount` of these are in use. Each has the rank `parts.length` plus its place here. */
  readonly obstacles: Part[] = [];
  /** What the user gave for each of `obstacles`. */
  readonly given: Obstacle[] = [];
  obstacleCount = 0;
  private isTreeStale = false;
  private readonly known = new WeakMap<Obstacle, Part>();
  private readonly memories = Array.from({ length: MEMORIES }, () => new PairMemory());

  constructor(
    readonly mechanism: Mechanism,
    readonly margin: number,
  ) {}

  setParts(parts: readonly Part[]): void {
    this.parts = parts;
    this.isTreeStale = true;
  }

  /** Takes on the obstacles of a query, and places them and the robot. */
  load(obstacles: Obstacle | readonly Obstacle[]): void {
    this.obstacleCount = 0;
    if (Array.isArray(obstacles)) for (let i = 0; i < obstacles.length; i++) this.add(obstacles[i]);
    else this.add(obstacles as Obstacle);
    this.place();
  }

  place(): void {
    const root = this.mechanism.root.node;
    if (this.isTreeStale) this.tree = buildBallTree(this.parts, root);
    this.isTreeStale = false;
    if (this.tree === null) return;
    this.tree.place(root);
    for (let i = 0; i < this.obstacleCount; i++) this.obstacles[i].place(root);
  }

  /** Whether the two are a part of the robot, and another or an obstacle of this query. */
  holds(a: Part, b: Part): boolean {
    const index = b.rank - this.parts.length;
    const other = index < 0 ? this.parts[b.rank] : index < this.obstacleCount ? this.obstacles[index] : null;
    return this.parts[a.rank] === a && other === b;
  }

  memoryOf(a: Part, b: Part): PairMemory {
    return this.memories[(23 * a.rank + b.rank) & (MEMORIES - 1)];
  }

  /** Calls `visit` with a function that moves the joints, and then puts them back. */
  whileMoving<Result>(visit: (moveTo: (positions: Float64Array) => void) => Result): Result {
    const { drive } = this.mechanism;
    const before = drive.positions.slice();
    try {
      return visit((positions) => {
        drive.positions.set(positions);
        drive.apply();
        this.place();
      });
    } finally {
      drive.positions.set(before);
      drive.apply();
    }
  }

  private add(obstacle: Obstacle): void {
    const known = this.known.get(obstacle);
    const part = partOf(obstacle, known);
    if (part === null) return;
    if (part !== known) this.known.set(obstacle, part);
    part.rank = this.parts.length + this.obstacleCount;
    this.given[this.obstacleCount] = obstacle;
    this.obstacles[this.obstacleCount++] = part;
  }
}

/** The obstacles of a query about the robot alone. */
export const NO_OBSTACLES: readonly Obstacle[] = [];
