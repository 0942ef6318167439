// What the other packages may import.
export * from "./public";
