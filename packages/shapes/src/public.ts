// The entry point `orthoframe/shapes`. Everything here is a promise to users.

export * from "./collision/public";
export * from "./flat/public";
export * from "./solid/public";
