import { FrameLineSegment3D, FramePoint3D } from "@orthoframe/frames";
import { fromSegment, point3 } from "../convert";
import { buildTree, coincidingFrames } from "../frame-trees";

const segmentIn = (frame, [first, second]) => new FrameLineSegment3D(frame, point3(first), point3(second));
const pointOrSegmentIn = (frame, value) =>
  Array.isArray(value[0]) ? segmentIn(frame, value) : new FramePoint3D(frame, ...value);

const withBoth = (call) => (args) => {
  const [first, second] = coincidingFrames(args.frameA, args.frameB);
  return call(pointOrSegmentIn(first, args.a), pointOrSegmentIn(second, args.b), args);
};

const QUERIES = {
  distanceToPoint: (a, b) => a.distance(b),
  distanceSquaredToPoint: (a, b) => a.distanceSquared(b),
  closestPoint: (a, b) => a.orthogonalProjection(b).toArray(),
  percentageAlong: (a, b) => a.percentageAlongLineSegment(b),
  isBetweenEndpoints: (a, b) => a.isBetweenEndpoints(b),
  dot: (a, b) => a.dotProduct(b),
  distanceToSegment: (a, b) => a.distanceToSegment(b),
  closestPoints: (a, b) => fromSegment(a.closestPointsWith(b)),
  epsilonEquals: (a, b) => a.epsilonEquals(b, 0),
  geometricallyEquals: (a, b) => a.geometricallyEquals(b, 0),
};

export const bindings = {
  "frames.changeSegment3": ({ frames: list, source, target, segment }) => {
    const frames = buildTree(list);
    return fromSegment(segmentIn(frames.get(source), segment).in(frames.get(target)));
  },
  "frames.segment3Query": withBoth((a, b, { query }) => QUERIES[query](a, b)),
  "frames.segment3MidpointInto": ({ frame, outputFrame, fixed, segment }) => {
    const [own, other] = coincidingFrames(frame, outputFrame);
    const out = new FramePoint3D(other);
    segmentIn(own, segment).midpoint(fixed ? out.lockFrame() : out);
    return { frame: out.frame.name, point: out.toArray() };
  },
  "frames.equals": withBoth((a, b) => a.equals(b)),
  "frames.epsilonEquals": withBoth((a, b, { epsilon }) => a.epsilonEquals(b, epsilon)),
  "frames.geometricallyEquals": withBoth((a, b, { epsilon }) => a.geometricallyEquals(b, epsilon)),
};
