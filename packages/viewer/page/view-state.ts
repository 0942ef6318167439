import type { Vector3 } from "three";

/** The line between the nearest points of two shapes, in the root. */
export interface Gap {
  readonly from: Vector3;
  readonly to: Vector3;
  readonly text: string;
}

/** What the reader has chosen, which the panel writes and the picture reads. */
export class ViewState {
  /** The frame whose pose is read out. */
  source = 0;
  /** Frames that are not drawn, with all that is given in them. */
  readonly hidden = new Set<number>();
  /** Packed points in the root; empty for no trail. */
  trail: number[] = [];
  gaps: Gap[] = [];
  private readonly listeners: (() => void)[] = [];

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Call after any change, to this or to the model. */
  changed(): void {
    for (const listener of this.listeners) listener();
  }
}
