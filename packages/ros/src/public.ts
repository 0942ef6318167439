/**
 * ROS messages, and the tf listener and broadcaster.
 * @module orthoframe/ros
 */

export { type TransformPointCloud2Options, transformPointCloud2 } from "./cloud/transform-point-cloud2";
export type { DecodeOptions, EncodeOptions, FrameSource } from "./messages/codec";
export type { MarkerInput, MarkerMessage } from "./messages/marker";
export { MessageError } from "./messages/message-error";
export {
  type Decoded,
  decodeMessage,
  encodeMessage,
  isMessageType,
  type Message,
  type MessageType,
  messageSchema,
} from "./messages/message-types";
export * from "./tf/public";
