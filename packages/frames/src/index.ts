// What the other packages may import: the public API, and the pieces that framed types and frame owners are built from.
export * from "./buffer/index";
export * from "./public";
export * from "./tree/checks";
export type { EdgeDriver, FrameNode } from "./tree/frame-node";
export { checkOutput, checkStoredFrame, FrameValue, relabel } from "./value/frame-value";
export { MovableFrameValue, moveInto } from "./value/movable-frame-value";
