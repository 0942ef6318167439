// What the other packages may import: the public API, and the questions that the command answers.
export { cloudTopics } from "./clouds/cloud-topics";
export { looksLikeRecording } from "./formats/detect";
export { withoutSlash } from "./names";
export * from "./public";
export { FileRecording } from "./recording";
export { blameFile, reasonOf } from "./recording-error";
export { rateOf, readEdges } from "./transforms/edges";
export { isFixed, stampSpan, trajectory } from "./transforms/trajectory";
