/** Below this depth a node is halved by count, so that no spacing of the items can make the tree deeper than 80. */
const MAX_SPATIAL_DEPTH = 48;

/** Nested axis-aligned boxes around points or triangles, one in each leaf. The root is node 0. */
export class BoxTree {
  /** Six numbers a node: the centre of its box, then the half extents. */
  readonly boxes: Float64Array;
  /** An inner node's second child; its first is the next node. A leaf has `~at`, where its item starts in `points`. */
  readonly links: Int32Array;

  /** Each item is `width` numbers of `points`: 3 for a point, and 9 for a triangle. There is at least one. */
  constructor(points: Float64Array, width: number) {
    const count = points.length / width;
    this.boxes = new Float64Array(6 * (2 * count - 1));
    this.links = new Int32Array(2 * count - 1);
    // Four numbers an item, which are sorted together: the sum of its corners, and where it starts.
    const items = new Float64Array(4 * count);
    for (let item = 0; item < count; item++) {
      for (let k = 0; k < width; k++) items[4 * item + (k % 3)] += points[width * item + k];
      items[4 * item + 3] = width * item;
    }
    this.split(items, 0, 0, count, 0);
    this.fit(points, width);
  }

  private split(items: Float64Array, node: number, from: number, to: number, depth: number): void {
    if (to - from === 1) {
      this.links[node] = ~items[4 * from + 3];
      return;
    }
    let middle = depth < MAX_SPATIAL_DEPTH ? partition(items, from, to) : from;
    if (middle === from || middle === to) middle = (from + to) >> 1;
    this.links[node] = node + 2 * (middle - from);
    this.split(items, node + 1, from, middle, depth + 1);
    this.split(items, this.links[node], middle, to, depth + 1);
  }

  private fit(points: Float64Array, width: number): void {
    const { boxes, links } = this;
    for (let node = links.length - 1; node >= 0; node--) {
      const link = links[node];
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let k = 0; k < (link < 0 ? width / 3 : 2); k++) {
          const child = 6 * (k === 0 ? node + 1 : link) + axis;
          const centre = link < 0 ? points[~link + 3 * k + axis] : boxes[child];
          const half = link < 0 ? 0 : boxes[child + 3];
          low = Math.min(low, centre - half);
          high = Math.max(high, centre + half);
        }
        boxes[6 * node + axis] = (low + high) / 2;
        boxes[6 * node + axis + 3] = (high - low) / 2;
      }
    }
  }
}

/** Parts the items at the middle of their longest extent, and returns where the second part starts. */
function partition(items: Float64Array, from: number, to: number): number {
  let longest = 0;
  let extent = 0;
  let cut = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 4 * from + axis; at < 4 * to; at += 4) {
      if (items[at] < low) low = items[at];
      if (items[at] > high) high = items[at];
    }
    if (high - low <= extent) continue;
    longest = axis;
    extent = high - low;
    cut = (low + high) / 2;
  }
  let middle = from;
  for (let item = from; item < to; item++) {
    if (!(items[4 * item + longest] < cut)) continue;
    for (let k = 0; k < 4; k++) {
      const held = items[4 * item + k];
      items[4 * item + k] = items[4 * middle + k];
      items[4 * middle + k] = held;
    }
    middle++;
  }
  return middle;
}
