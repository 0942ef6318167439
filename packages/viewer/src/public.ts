/**
 * A scene as one HTML page.
 * @module orthoframe/viewer
 */
export { type Drawable, Scene, type SceneOptions } from "./scene";
export type { Style } from "./style";
