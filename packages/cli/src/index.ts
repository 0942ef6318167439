export type { Io } from "./output/terminal";
export { run } from "./run";
