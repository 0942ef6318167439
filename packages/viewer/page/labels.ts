import type { Camera, Vector3 } from "three";
import { byId, make } from "./dom";

/** Text that belongs at a place in the scene. */
export interface Label {
  readonly text: string;
  readonly position: Vector3;
  readonly isChosen: boolean;
}

const MAX_SHOWN = 60;
const HEIGHT = 16;
const MAX_WIDTH = 260;
/** Space is kept free around each label, so that a crowd of them does not hide the picture. */
const MARGIN = { x: 10, y: 7 };

/** Lays labels over the picture. Of those that would overlap the earlier one wins, so zooming in shows more. */
export class Labels {
  private readonly layer = byId("labels");
  private readonly ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

  show(labels: readonly Label[], camera: Camera): void {
    const { clientWidth, clientHeight } = this.layer;
    this.ruler.font = "11px system-ui, sans-serif";
    const taken: { x: number; y: number; width: number }[] = [];
    const elements: HTMLElement[] = [];
    for (const { text, position, isChosen } of labels) {
      const seen = position.clone().project(camera);
      if (!(Math.max(Math.abs(seen.x), Math.abs(seen.y), Math.abs(seen.z)) < 1)) continue;
      // Below and to the left, where no axis of an upright frame points in the first view.
      const width = Math.min(this.ruler.measureText(text).width + 8, MAX_WIDTH);
      const x = Math.max(Math.round(((seen.x + 1) * clientWidth) / 2 - width) - 7, 0);
      const y = Math.round(((1 - seen.y) * clientHeight) / 2) + 3;
      const collides = (other: (typeof taken)[number]): boolean =>
        Math.abs(other.y - y) < HEIGHT + MARGIN.y &&
        x < other.x + other.width + MARGIN.x &&
        other.x < x + width + MARGIN.x;
      if (taken.some(collides)) continue;
      const element = make("span", { className: isChosen ? "chosen" : "" }, text);
      element.style.transform = `translate(${x}px, ${y}px)`;
      elements.push(element);
      if (taken.push({ x, y, width }) === MAX_SHOWN) break;
    }
    this.layer.replaceChildren(...elements);
  }
}
