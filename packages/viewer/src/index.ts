// What the other packages may import.

export { restPositions } from "./describe-robot";
export { Playback } from "./playback";
export * from "./public";
