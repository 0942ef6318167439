import { GeometryError } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { fromRigid, pose3 } from "../convert";

const toTime = (time) => (time === "latest" ? time : BigInt(time));
const fromStamped = ({ stamp, value }) => ({ stamp: String(stamp), ...fromRigid(value) });

function fill({ cacheSeconds, inserts }) {
  const buffer = new TransformBuffer({ historySeconds: cacheSeconds });
  const accepted = inserts.map((insert) => {
    try {
      if (insert.static) buffer.insertStatic(insert.parent, insert.child, pose3(insert));
      else buffer.insert(insert.parent, insert.child, pose3(insert), BigInt(insert.stamp));
      return true;
    } catch (error) {
      if (error instanceof GeometryError) return false;
      throw error;
    }
  });
  return { buffer, accepted };
}

export const bindings = {
  "tf.insert": (args) => fill(args).accepted,
  "tf.lookup": (args) => fromStamped(fill(args).buffer.lookup(args.target, args.source, toTime(args.time))),
  "tf.lookupAcrossTime": ({ target, targetTime, source, sourceTime, fixed, ...args }) =>
    fromStamped(fill(args).buffer.lookupAcrossTime(target, toTime(targetTime), source, toTime(sourceTime), fixed)),
};
