import { BufferGeometry, Color, type Object3D, Points, type PointsMaterial } from "three";
import type { Sweeps } from "../src/page-data";
import { byId } from "./dom";
import { lastAtOrBefore } from "./model";

type Cloud = Points<BufferGeometry, PointsMaterial>;

/** Shows of a topic's points only its newest scan at a time, and on request the earlier ones, paler. */
export class ScanPlayer {
  private readonly newest: Cloud;
  private readonly earlier: Cloud;

  constructor(
    cloud: Object3D,
    private readonly sweeps: Sweeps,
  ) {
    this.newest = cloud as Cloud;
    const { geometry, material } = this.newest;
    const pale = Object.assign(material.clone(), { size: 1.5, depthWrite: false });
    pale.color.lerp(new Color("#c8ced8"), 0.55);
    material.size = 4;
    this.earlier = new Points(new BufferGeometry().setAttribute("position", geometry.attributes.position), pale);
    this.earlier.renderOrder = -1;
    cloud.add(this.earlier);
    byId("keep-row").hidden = false;
  }

  /** `time` is in nanoseconds from the start. */
  show(time: number, keepsEarlier: boolean): void {
    const { times, ends } = this.sweeps;
    const index = time < times[0] ? -1 : lastAtOrBefore(times, time);
    const [start, end] = [ends[index - 1] ?? 0, ends[index] ?? 0];
    this.newest.geometry.setDrawRange(start, end - start);
    this.earlier.geometry.setDrawRange(0, keepsEarlier ? start : 0);
  }
}
