export type { RosConnection, RosOperation, TopicOptions } from "./connection";
export { RosLink, type RosLinkOptions, type RosLinkState } from "./ros-link";
export {
  type BroadcastTransform,
  TransformBroadcaster,
  type TransformBroadcasterOptions,
} from "./transform-broadcaster";
export { TransformListener, type TransformListenerOptions } from "./transform-listener";
