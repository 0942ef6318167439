import { Vector3D } from "@orthoframe/core";

/** The rounding of a height, as a fraction of the terms that go into it. */
const ROUNDING = 1e-15;
const MAX_CELLS_ACROSS = 24;

/** Finds a hull's highest vertex in a direction by walking up its edges, from that of a direction nearby. */
export class Climber {
  /** The neighbours of vertex v start at `starts[v]`. */
  private readonly starts: Int32Array;
  private readonly neighbours: Int32Array;
  /** The highest vertex for the middle of each cell of a grid on the six sides of a cube of directions. */
  private readonly seeds: Int32Array;
  private readonly cellsAcross: number;

  /** Takes the corners of the hull's triangles, and its half extents. */
  constructor(
    private readonly coordinates: Float64Array,
    corners: Int32Array,
    private readonly reach: Vector3D,
  ) {
    const count = coordinates.length / 3;
    const starts = new Int32Array(count + 1);
    for (let edge = 0; edge < corners.length; edge++) starts[corners[edge]]++;
    for (let vertex = 1; vertex <= count; vertex++) starts[vertex] += starts[vertex - 1];
    this.starts = starts;
    this.neighbours = new Int32Array(corners.length);
    for (let edge = 0; edge < corners.length; edge++) {
      this.neighbours[--starts[corners[edge]]] = corners[edge % 3 === 2 ? edge - 2 : edge + 1];
    }
    if (seenIn.length < count) {
      seenIn = new Float64Array(count);
      waiting = new Int32Array(count);
    }

    const across = Math.min(Math.ceil(Math.sqrt(count)), MAX_CELLS_ACROSS);
    this.cellsAcross = across;
    this.seeds = new Int32Array(6 * across * across);
    const direction = new Vector3D();
    for (let cell = 0, top = 0; cell < this.seeds.length; cell++) {
      const side = Math.floor(cell / across ** 2);
      const main = side % 2 === 0 ? 1 : -1;
      const s = (2 * (Math.floor(cell / across) % across) + 1) / across - 1;
      const t = (2 * (cell % across) + 1) / across - 1;
      direction.set(side < 2 ? main : s, side < 2 ? s : side < 4 ? main : t, side < 4 ? t : main);
      top = this.climb(top, direction);
      this.seeds[cell] = top;
    }
  }

  /** Returns the index of a vertex that is furthest along `direction`. */
  highest(direction: Vector3D): number {
    const { x, y, z } = direction;
    const { cellsAcross } = this;
    const largest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    if (!(largest > 1e-300 && largest < Infinity)) return 0;
    const axis = largest === Math.abs(x) ? 0 : largest === Math.abs(y) ? 1 : 2;
    const side = 2 * axis + ((axis === 0 ? x : axis === 1 ? y : z) < 0 ? 1 : 0);
    const scale = (0.4999 * cellsAcross) / largest;
    const row = ((axis === 0 ? y : x) * scale + 0.5 * cellsAcross) | 0;
    const column = ((axis === 2 ? y : z) * scale + 0.5 * cellsAcross) | 0;
    return this.climb(this.seeds[(side * cellsAcross + row) * cellsAcross + column], direction);
  }

  /** Vertices that are level with the best to rounding are all explored: the way up may lead across them. */
  private climb(start: number, { x, y, z }: Vector3D): number {
    const { coordinates, starts, neighbours, reach } = this;
    const seen = seenIn;
    const stack = waiting;
    const walk = ++walks.count;
    // Heights are taken from the start, so that a hull far from its origin keeps its digits.
    const x0 = coordinates[3 * start];
    const y0 = coordinates[3 * start + 1];
    const z0 = coordinates[3 * start + 2];
    const level = 2 * ROUNDING * (Math.abs(x) * reach.x + Math.abs(y) * reach.y + Math.abs(z) * reach.z);
    let best = start;
    let bestHeight = 0;
    let depth = 1;
    stack[0] = start;
    seen[start] = walk;
    while (depth > 0) {
      const vertex = stack[--depth];
      for (let at = starts[vertex], end = starts[vertex + 1]; at < end; at++) {
        const next = neighbours[at];
        const height =
          x * (coordinates[3 * next] - x0) +
          y * (coordinates[3 * next + 1] - y0) +
          z * (coordinates[3 * next + 2] - z0);
        if (height < bestHeight - level || seen[next] === walk) continue;
        seen[next] = walk;
        if (height > bestHeight + level) depth = 0;
        stack[depth++] = next;
        if (height > bestHeight) {
          best = next;
          bestHeight = height;
        }
      }
    }
    return best;
  }
}

/** For each vertex, the last walk that reached it. All hulls share these, so that equal hulls stay deeply equal. */
let seenIn = /* @__PURE__ */ new Float64Array();
let waiting = /* @__PURE__ */ new Int32Array();
const walks = { count: 0 };
