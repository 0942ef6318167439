import { BufferGeometry, Float32BufferAttribute, LineBasicMaterial, LineSegments } from "three";

const REACH = 24;
const GREY = [0.5, 0.55, 0.63];

/** Returns unit cells in z = 0 that fade with distance. Each side is its own line, as some drivers drop long ones. */
export function drawGrid(): LineSegments {
  const positions: number[] = [];
  const colors: number[] = [];
  const addEnd = (x: number, y: number): void => {
    positions.push(x, y, 0);
    colors.push(...GREY, 0.75 * Math.max(1 - Math.hypot(x, y) / REACH, 0));
  };
  for (let across = -REACH; across <= REACH; across++) {
    for (let along = -REACH; along < REACH; along++) {
      for (const end of [along, along + 1]) addEnd(end, across);
      for (const end of [along, along + 1]) addEnd(across, end);
    }
  }
  const geometry = new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setAttribute("color", new Float32BufferAttribute(colors, 4));
  return new LineSegments(
    geometry,
    new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }),
  );
}
