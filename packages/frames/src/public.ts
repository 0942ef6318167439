// The entry point `orthoframe/frames`. Everything here is a promise to users.

export * from "./buffer/public";
export * from "./flat/public";
export * from "./following/public";
export * from "./matrix/public";
export * from "./orientation/public";
export * from "./pose/public";
export * from "./solid/public";
export * from "./spatial/public";
export * from "./tuple/public";
