import { FramePoint3D, FramePose3D, FrameQuaternion, FrameVector3D, FrameVector4D } from "@orthoframe/frames";
import { fromPose3, fromRigid, point3, quaternion, rigid } from "../convert";
import { buildTree, coincidingFrames } from "../frame-trees";

const change = (Type, key) => (args) => {
  const frames = buildTree(args.frames);
  return new Type(frames.get(args.source), ...args[key]).in(frames.get(args.target)).toArray();
};

const combine =
  (TypeA, TypeB, call) =>
  ({ frameA, frameB, a, b }) => {
    const [first, second] = coincidingFrames(frameA, frameB);
    return call(new TypeA(first, ...a), new TypeB(second, ...b));
  };

export const bindings = {
  "frames.transformBetween": ({ frames: list, source, target }) => {
    const frames = buildTree(list);
    return fromRigid(frames.get(source).transformTo(frames.get(target)).value);
  },
  "frames.changePoint": change(FramePoint3D, "point"),
  "frames.changeVector": change(FrameVector3D, "vector"),
  "frames.changeVector4": change(FrameVector4D, "vector"),
  "frames.changeOrientation": change(FrameQuaternion, "q"),
  "frames.changePose": ({ frames: list, source, target, pose }) => {
    const frames = buildTree(list);
    const framed = new FramePose3D(frames.get(source), point3(pose.t), quaternion(pose.q));
    return fromPose3(framed.in(frames.get(target)).value);
  },
  "frames.changePointAfterUpdates": ({ frames: list, source, target, point, updates }) => {
    const frames = buildTree(list);
    const read = () => new FramePoint3D(frames.get(source), ...point).in(frames.get(target)).toArray();
    const results = [read()];
    for (const update of updates) {
      frames.get(update.name).setTransformToParent(rigid(update));
      results.push(read());
    }
    return results;
  },
  "frames.pointDistance": combine(FramePoint3D, FramePoint3D, (a, b) => a.distance(b)),
  "frames.pointPlusVector": combine(FramePoint3D, FrameVector3D, (a, b) => a.add(b).toArray()),
  "frames.quaternionMultiply": combine(FrameQuaternion, FrameQuaternion, (a, b) => a.multiply(b).toArray()),
};
