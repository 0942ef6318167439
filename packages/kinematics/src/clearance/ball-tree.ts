import { Vector3D } from "@orthoframe/core";
import type { FrameNode, ReferenceFrame } from "@orthoframe/frames";
import type { Shape, Solid3D, Surface } from "@orthoframe/shapes";
import type { Carrier } from "./carrier";

/** A ball around one part or around two other balls, in the coordinates of the robot's root. */
export class Ball {
  readonly centre = new Vector3D();
  radius = 0;
  /** Both are `null` in a `Part`. */
  left: Ball | null = null;
  right: Ball | null = null;
  /** What all the parts inside share, or else `null` and −1. An obstacle has neither. */
  carrier: Carrier | null = null;
  body = -1;
  /** The lowest place of a part inside, in the order that settles ties. */
  rank = 0;
  /** During a move, the most that a point inside travels. */
  travel = 0;

  /** Fits this and the balls below it to where the parts now are. */
  place(root: FrameNode): void {
    const left = this.left as Ball;
    const right = this.right as Ball;
    left.place(root);
    right.place(root);
    const from = left.centre;
    const x = right.centre.x - from.x;
    const y = right.centre.y - from.y;
    const z = right.centre.z - from.z;
    const distance = Math.sqrt(x * x + y * y + z * z);
    this.radius = Math.max((distance + left.radius + right.radius) / 2, left.radius, right.radius);
    const share = distance > 0 ? Math.min((this.radius - left.radius) / distance, 1) : 0;
    this.centre.x = from.x + share * x;
    this.centre.y = from.y + share * y;
    this.centre.z = from.z + share * z;
  }
}

/** One solid, mesh or cloud, of the robot or of its scene. */
export class Part extends Ball implements Shape {
  frame: ReferenceFrame;
  /** The solid, or the one around `surface`, in `frame`. */
  source: Solid3D;
  surface: Surface | null;
  /** Where `source` stood at the last `place`. */
  readonly solid: Solid3D;

  constructor(frame: ReferenceFrame, source: Solid3D, surface: Surface | null) {
    super();
    this.frame = frame;
    this.source = source;
    this.surface = surface;
    this.solid = source.clone();
  }

  override place(root: FrameNode): void {
    const { body } = this.source;
    const { x, y, z, margin, hull } = body;
    const { pose } = this.solid.body.copySize(body);
    pose.setProduct(this.frame.node.transformTo(root), body.pose);
    if (hull === null) this.centre.copy(pose.translation);
    else pose.transformVector(hull.middle, this.centre).add(pose.translation);
    this.radius = Math.sqrt(x * x + y * y + z * z) + margin;
  }
}

/** Returns a tree over a robot's `parts`, with a subtree for each body and each carrier; `null` if there are none. */
export function buildBallTree(parts: readonly Part[], root: FrameNode): Ball | null {
  const joinBy = (balls: readonly Ball[], keyOf: (ball: Ball) => unknown): Ball[] => {
    const groups = new Map<unknown, Ball[]>(balls.map((ball) => [keyOf(ball), []]));
    for (const ball of balls) groups.get(keyOf(ball))?.push(ball);
    const trees = Array.from(groups.values(), join);
    for (const tree of trees) tree.place(root);
    return trees;
  };
  for (const [rank, part] of parts.entries()) {
    part.rank = rank;
    part.place(root);
  }
  const carriers = joinBy(parts, (ball) => ball.carrier);
  return parts.length === 0 ? null : join(joinBy(carriers, (ball) => ball.body));
}

/** Halves the balls along the axis on which they are most spread. */
function join(balls: Ball[]): Ball {
  if (balls.length === 1) return balls[0];
  const spreads = [0, 1, 2].map((axis) => {
    const values = balls.map(({ centre }) => centre.element(axis));
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  });
  const axis = Math.max(spreads.indexOf(Math.max(...spreads)), 0);
  balls.sort((a, b) => a.centre.element(axis) - b.centre.element(axis));
  const ball = new Ball();
  const left = join(balls.slice(0, balls.length >> 1));
  const right = join(balls.slice(balls.length >> 1));
  ball.left = left;
  ball.right = right;
  if (left.carrier === right.carrier) ball.carrier = left.carrier;
  if (left.body === right.body) ball.body = left.body;
  ball.rank = Math.min(left.rank, right.rank);
  return ball;
}
