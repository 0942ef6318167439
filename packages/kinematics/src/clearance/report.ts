import { type ReadOnly, Vector3D } from "@orthoframe/core";
import { checkOutput, type FrameNode, relabel } from "@orthoframe/frames";
import type { Collision3D } from "@orthoframe/shapes";
import type { Mechanism } from "../robot/mechanism";
import type { Part } from "./ball-tree";
import type { Carrier } from "./carrier";
import { Clearance } from "./clearance";
import type { PairSearch } from "./pair-search";
import type { Stage } from "./stage";

/** Returns the pair that `search` has found on `stage`, which has not moved since. */
export function report(
  stage: Stage,
  search: PairSearch,
  uncoveredLinks: readonly string[],
  out?: Clearance,
): Clearance {
  const { mechanism, margin } = stage;
  const first = search.first as Part;
  const second = search.second as Part;
  const isObstacle = second.carrier === null;
  const frame = isObstacle ? second.frame : mechanism.root;
  const result = out ?? new Clearance(frame);
  checkOutput(result.collision, frame);
  result.link = (first.carrier as Carrier).name;
  result.otherLink = second.carrier?.name ?? null;
  result.obstacle = isObstacle ? stage.given[second.rank - stage.parts.length] : null;
  result.uncoveredLinks = uncoveredLinks;

  const count = mechanism.independentJoints.length;
  if (result.gradient.length !== count) result.gradient = new Float64Array(count);
  for (let i = 0; i < count; i++) result.gradient[i] = 0;
  const shared = first.frame.node.commonAncestor(second.frame.node);
  addRates(mechanism, first.frame.node, shared, search.best, -1, result.gradient);
  addRates(mechanism, second.frame.node, shared, search.best, 1, result.gradient);

  const collision = result.collision.value.copy(search.best);
  const { pointOnA, normal } = collision;
  collision.signedDistance -= margin;
  pointOnA.x += margin * normal.x;
  pointOnA.y += margin * normal.y;
  pointOnA.z += margin * normal.z;
  if (isObstacle) collision.applyInverseTransform(frame.node.transformTo(mechanism.root.node));
  relabel(result.collision, frame);
  return result;
}

/** Adds how fast each joint from `from` up to `to` moves the witness points along the normal, times `sign`. */
function addRates(
  mechanism: Mechanism,
  from: FrameNode,
  to: FrameNode | null,
  { pointOnA, normal }: ReadOnly<Collision3D>,
  sign: number,
  out: Float64Array,
): void {
  for (let node = from; node !== to; node = node.parent as FrameNode) {
    const joint = mechanism.jointAbove(node);
    const source = joint && mechanism.sourceOf(joint);
    if (joint === undefined || source === undefined) continue;
    const rootFromLink = node.transformTo(mechanism.root.node);
    rootFromLink.transformVector(joint.axis, velocity);
    // The two witness points are on one line along the normal, so either gives the same rate.
    lever.x = pointOnA.x - rootFromLink.translation.x;
    lever.y = pointOnA.y - rootFromLink.translation.y;
    lever.z = pointOnA.z - rootFromLink.translation.z;
    if (joint.type !== "prismatic") velocity.cross(lever);
    const rate = velocity.x * normal.x + velocity.y * normal.y + velocity.z * normal.z;
    out[source.index] += sign * source.multiplier * rate;
  }
}

const velocity = /* @__PURE__ */ new Vector3D();
const lever = /* @__PURE__ */ new Vector3D();
