export type { RosConnection } from "./connection";
export {
  type BroadcastTransform,
  TransformBroadcaster,
  type TransformBroadcasterOptions,
} from "./transform-broadcaster";
export { TransformListener, type TransformListenerOptions } from "./transform-listener";
