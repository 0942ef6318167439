export * from "./public";
