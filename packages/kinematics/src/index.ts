// What the other packages may import.
export * from "./clearance/index";
export * from "./public";
