import { PerspectiveCamera, type Sphere, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const UP = new Vector3(0, 0, 1);
const TURN_STEP = Math.PI / 24;
const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Record<string, number | undefined> = { "+": 0.85, "=": 0.85, "-": 1 / 0.85 };

/** A camera with z up that orbits a target, by mouse, touch or keyboard. */
export class CameraRig {
  readonly camera = new PerspectiveCamera(35);
  private readonly controls: OrbitControls;

  /** `steepness` is the z of the first view's direction, whose x is 1. What moves on a floor is best seen from above. */
  constructor(canvas: HTMLCanvasElement, steepness: number, onChange: () => void, onFit: () => void) {
    this.camera.up.copy(UP);
    this.camera.position.set(1, -0.85, steepness);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener("change", onChange);
    canvas.addEventListener("pointerdown", () => canvas.focus());
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key.toLowerCase() === "f") onFit();
      else if (!this.steer(event)) return;
      event.preventDefault();
    });
  }

  get target(): Vector3 {
    return this.controls.target;
  }

  get distance(): number {
    return this.camera.position.distanceTo(this.target);
  }

  /** Sets the lens for a picture of this shape, and for the present distance. */
  focus(aspect: number): void {
    Object.assign(this.camera, {
      aspect,
      near: this.distance / 100,
      far: this.distance * 200,
    }).updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  /** Moves so that all of `sphere` is in view, from the same side. */
  fit({ center, radius }: Sphere, aspect: number): void {
    const tangent = Math.tan((this.camera.fov * Math.PI) / 360) * Math.min(aspect, 1);
    this.look(center, this.offset().setLength(radius / Math.sin(Math.atan(tangent))));
  }

  /** Slides sideways, so that `point` is in the middle. */
  center(point: Vector3): void {
    if (!point.equals(this.target)) this.look(point, this.offset());
  }

  private offset(): Vector3 {
    return this.camera.position.clone().sub(this.target);
  }

  private look(target: Vector3, offset: Vector3): void {
    this.target.copy(target);
    this.camera.position.addVectors(target, offset);
    this.controls.update();
  }

  private steer({ key, shiftKey }: KeyboardEvent): boolean {
    const [arrow, zoom] = [ARROWS[key], ZOOMS[key]];
    const [target, offset] = [this.target.clone(), this.offset()];
    if (zoom !== undefined) offset.multiplyScalar(zoom);
    else if (arrow === undefined) return false;
    else if (shiftKey)
      target.add(new Vector3(...arrow, 0).applyQuaternion(this.camera.quaternion).multiplyScalar(this.distance / 25));
    else {
      const slope = offset.angleTo(UP);
      const wanted = Math.min(Math.max(slope - arrow[1] * TURN_STEP, 0.01), Math.PI - 0.01);
      offset
        .applyAxisAngle(UP.clone().cross(offset).normalize(), wanted - slope)
        .applyAxisAngle(UP, arrow[0] * TURN_STEP);
    }
    this.look(target, offset);
    return true;
  }
}
