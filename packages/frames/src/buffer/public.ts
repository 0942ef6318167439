export { type BufferEdge, ExtrapolationError, TransformBufferError } from "./errors";
export type { LookupTime, RecentTime } from "./lookup-time";
export {
  type Named,
  type StampedTransform,
  TransformBuffer,
  type TransformBufferOptions,
} from "./transform-buffer";
export type { WaitOptions } from "./waiters";
