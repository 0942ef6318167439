export * from "./core/src/public";
export * from "./frames/src/public";
export * from "./shapes/src/public";
