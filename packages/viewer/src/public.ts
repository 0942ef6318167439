// The entry point `orthoframe/viewer`. Everything here is a promise to users.
export { type Drawable, Scene, type SceneOptions } from "./scene";
export type { Style } from "./style";
