import { GeometryError, InvalidArgumentError, quote } from "@orthoframe/core";
import type { FrameNode } from "@orthoframe/frames";
import { collideShapes, type PairMemory } from "@orthoframe/shapes";
import { readJointValues } from "../robot/joint-values";
import { type Ball, Part } from "./ball-tree";
import type { Clearance } from "./clearance";
import { checkDistance, type Obstacle } from "./obstacles";
import { PairSearch } from "./pair-search";
import { report } from "./report";
import { NO_OBSTACLES, type Stage } from "./stage";

/** What a move has to keep clear of. */
export interface MoveOptions {
  /** They stay where they are in their frames during the move. */
  readonly obstacles?: Obstacle | readonly Obstacle[];
  /** The clearance to keep, in metres, on top of the model's margin; by default 0. */
  readonly minClearance?: number;
  /** Whether the robot also has to keep that clear of itself; by default it does. */
  readonly self?: boolean;
}

/** How far a move keeps its clearance. */
export interface MoveCheck {
  /** Whether it does so all the way. */
  clear: boolean;
  /** The share of the move, from 0 to 1, that is proved clear. */
  fraction: number;
  /** The joints at that share, in the order of the robot's `jointNames`. */
  positions: Float64Array;
  /** The pair that stops the move there, or `null` if it is clear. */
  clearance: Clearance | null;
}

/** In metres. A move that closes in to within this of the least clearance fails there. */
const TOLERANCE = 1e-5;
const MAX_STEPS = 1_000_000;

/** Sums over the frames from the root down to one, from which the travel of a point in it follows. */
interface Sums {
  /** The length of the way, at its longest. */
  readonly length: number;
  /** The angles that its joints turn by. */
  readonly turn: number;
  /** Each of those angles times the length down to its joint, less the distances that joints slide. */
  readonly offset: number;
}
const STILL: Sums = { length: 0, turn: 0, offset: 0 };

/**
 * Finds the longest step in which no pair can use up its gap (conservative advancement). A point moves no faster than
 * the sum, over the joints that carry it, of each one's rate times the length of the links between them.
 */
class StepSearch extends PairSearch {
  /** As a share of the whole move. */
  step = 1;
  /** What the pair that limits the step has left, in metres. */
  gap = Infinity;
  private readonly sums = new Map<FrameNode, Sums>();

  /** The robot is at the start of the move. */
  constructor(
    stage: Stage,
    private readonly change: Float64Array,
    private readonly floor: number,
  ) {
    super(stage);
    this.sums.set(stage.mechanism.root.node, STILL);
    const setTravel = (ball: Ball | null): number => {
      if (ball === null) return 0;
      const below = Math.max(setTravel(ball.left), setTravel(ball.right));
      ball.travel = ball instanceof Part ? this.travelOf(ball, STILL) : below;
      return ball.travel;
    };
    for (const ball of [stage.tree, ...stage.obstacles.slice(0, stage.obstacleCount)]) setTravel(ball);
  }

  protected aim(a: Ball, b: Ball): void {
    this.limit =
      this.floor + Math.min(TOLERANCE + this.step * (a.travel + b.travel), this.gap > 0 ? Infinity : this.gap);
  }

  protected measure(a: Part, b: Part, memory: PairMemory): void {
    // The joints that carry both do not change their distance.
    const shared = this.sumsOf(a.frame.node.commonAncestor(b.frame.node) as FrameNode);
    const travel = this.travelOf(a, shared) + this.travelOf(b, shared);
    memory.bound = Math.min(this.limit, this.floor + TOLERANCE + this.step * travel);
    if (!collideShapes(a, b, memory, this.trial)) return;
    const gap = this.trial.signedDistance - this.floor;
    const step = gap > 0 ? (gap - Math.min(gap, TOLERANCE) / 2) / travel : 0;
    if (gap > 0 && step >= this.step) return;
    this.step = step;
    this.gap = gap;
    this.keep(a, b);
  }

  /** Returns the most that a point of `part` travels against the frame that has the sums `above`. */
  private travelOf({ frame, source, radius }: Part, above: Sums): number {
    const { length, turn, offset } = this.sumsOf(frame.node);
    const { pose, hull } = source.body;
    const reach = length + pose.translation.norm() + (hull?.middle.norm() ?? 0) + radius;
    return Math.max((turn - above.turn) * reach - (offset - above.offset), 0);
  }

  private sumsOf(node: FrameNode): Sums {
    const { mechanism } = this.stage;
    const way: FrameNode[] = [];
    let top: FrameNode | null = node;
    for (; top !== null && !this.sums.has(top); top = top.parent) way.push(top);
    if (top === null) return STILL;
    let sums = this.sums.get(top) as Sums;
    for (const below of way.reverse()) {
      const joint = mechanism.jointAbove(below);
      const source = joint && mechanism.sourceOf(joint);
      const change = source === undefined ? 0 : Math.abs(source.multiplier * this.change[source.index]);
      const [slide, turn] = joint?.type === "prismatic" ? [change, 0] : [0, change];
      const length = sums.length + below.transformTo(below.parent as FrameNode).translation.norm() + slide;
      sums = { length, turn: sums.turn + turn, offset: sums.offset + turn * length - slide };
      this.sums.set(below, sums);
    }
    return sums;
  }
}

/** As `CollisionModel.checkMove`. */
export function checkMove(
  stage: Stage,
  uncoveredLinks: readonly string[],
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  options: MoveOptions,
): MoveCheck {
  // An obstacle under another key would be passed over, and the move called clear.
  const { obstacles = NO_OBSTACLES, minClearance = 0, self = true, ...others } = options ?? {};
  if (Object.keys(others).length > 0 || typeof options !== "object" || typeof self !== "boolean") {
    throw new InvalidArgumentError(
      `Expected options such as { obstacles: [table], minClearance: 0.01, self: true }, but got ${quote(options)}.`,
    );
  }
  checkDistance("minClearance", minClearance);
  const names = stage.mechanism.independentJoints.map(({ name }) => name);
  const [start, end] = [from, to].map((values) => {
    const positions = new Float64Array(names.length);
    readJointValues(values, names, positions);
    return positions;
  });
  const change = end.map((position, i) => position - start[i]);
  const at = (fraction: number): Float64Array => start.map((position, i) => position + fraction * change[i]);
  stage.load(obstacles);
  return stage.whileMoving((moveTo) => {
    // Not the end, where whole turns would hide a motion.
    moveTo(at(Math.SQRT1_2));
    const checkFollowers = watchFollowers(stage);
    moveTo(start);
    const search = new StepSearch(stage, change, stage.margin + minClearance);
    for (let steps = 0, fraction = 0, lastStep = 0; steps < MAX_STEPS; steps++) {
      checkFollowers();
      search.step = 1 - fraction;
      search.gap = Infinity;
      if (!search.run(self)) return { clear: true, fraction: 1, positions: end, clearance: null };
      // Steps grow while a move backs away, as it may from where another was stopped.
      if (search.gap <= TOLERANCE && search.step <= 1.001 * lastStep) {
        return { clear: false, fraction, positions: at(fraction), clearance: report(stage, search, uncoveredLinks) };
      }
      lastStep = search.step;
      fraction += search.step;
      moveTo(at(fraction));
    }
    throw new GeometryError("noConvergence", `The move was not decided in ${MAX_STEPS} steps. Check it in pieces.`);
  });
}

/** Returns a check that no frame which follows something, and so has no known speed, has moved since this call. */
function watchFollowers({ mechanism, obstacles, obstacleCount }: Stage): () => void {
  const followers = new Set<FrameNode>();
  for (const { frame } of [{ frame: mechanism.root }, ...obstacles.slice(0, obstacleCount)]) {
    for (let node = frame.node; node.parent !== null; node = node.parent) if (node.derive !== null) followers.add(node);
  }
  const edgeOf = (node: FrameNode) => node.transformTo(node.parent as FrameNode);
  const edges = Array.from(followers, (node) => [node, edgeOf(node).clone()] as const);
  return () => {
    for (const [node, edge] of edges) {
      if (edge.epsilonEquals(edgeOf(node), 1e-9)) continue;
      throw new InvalidArgumentError(
        `Frame ${quote(node.frame.path)} follows something that this move moves. Put it under that link instead.`,
      );
    }
  };
}
