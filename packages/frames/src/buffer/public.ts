export { type BufferEdge, ExtrapolationError, TransformBufferError } from "./errors";
export {
  type LookupTime,
  type StampedTransform,
  TransformBuffer,
  type TransformBufferOptions,
} from "./transform-buffer";
export type { WaitOptions } from "./waiters";
