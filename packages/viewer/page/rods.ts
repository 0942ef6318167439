import { Color, CylinderGeometry, InstancedMesh, type Material, Matrix4, Quaternion, Vector3 } from "three";

const ALONG = new Vector3(0, 1, 0);
const ROD = new CylinderGeometry(1, 1, 1, 10).translate(0, 0.5, 0);
const [matrix, turn, span, scale] = [new Matrix4(), new Quaternion(), new Vector3(), new Vector3()];
const start = new Vector3();

/** Up to a fixed number of coloured rods, drawn in one call. WebGL's own lines are one pixel wide. */
export class Rods {
  readonly mesh: InstancedMesh;

  constructor(capacity: number, material: Material) {
    this.mesh = new InstancedMesh(ROD, material, Math.max(capacity, 1));
    this.mesh.frustumCulled = false;
    this.mesh.setColorAt(0, new Color());
    this.mesh.count = 0;
  }

  /** Removes all rods. Those to come are stored from `origin`, so that single precision is enough for them. */
  clear(origin: Vector3): void {
    this.mesh.position.copy(origin);
    this.mesh.count = 0;
    this.mesh.instanceMatrix.needsUpdate = true;
    if (this.mesh.instanceColor) this.mesh.instanceColor.needsUpdate = true;
  }

  add(from: Vector3, to: Vector3, radius: number, color: Color): void {
    const length = span.subVectors(to, from).length();
    if (length === 0) return;
    turn.setFromUnitVectors(ALONG, span.divideScalar(length));
    matrix.compose(start.subVectors(from, this.mesh.position), turn, scale.set(radius, length, radius));
    this.mesh.setMatrixAt(this.mesh.count, matrix);
    this.mesh.setColorAt(this.mesh.count++, color);
  }
}
