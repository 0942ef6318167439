import { formatStamp } from "@orthoframe/frames";
import type { HistoryData } from "../src/page-data";
import { byId, make } from "./dom";
import type { Model } from "./model";
import { listFrames } from "./pose-panel";
import type { ViewState } from "./view-state";

const TRAIL_STEPS = 600;

/** Adds the time slider, the play button and the choice of a trail. */
export function addTimePanel({ start, duration }: HistoryData, model: Model, state: ViewState): void {
  byId("time-section").hidden = false;
  const [slider, play, trail] = [byId<HTMLInputElement>("time"), byId("play"), byId<HTMLSelectElement>("trail")];
  let time = model.firstFullTime;
  /** The browser's clock at the last step of playing, or `null` while paused. */
  let lastTick: number | null = null;

  const show = (nanoseconds: number): void => {
    time = Math.min(Math.round(nanoseconds), duration);
    slider.value = String(time / 1e9);
    byId("clock").textContent = `+${(time / 1e9).toFixed(3)} s, at ${formatStamp(BigInt(start) + BigInt(time))}`;
    model.setTime(time);
    state.changed();
  };
  const setPlaying = (isPlaying: boolean): void => {
    lastTick = isPlaying ? performance.now() : null;
    play.textContent = isPlaying ? "Pause" : "Play";
    if (isPlaying) requestAnimationFrame(advance);
  };
  const advance = (): void => {
    if (lastTick === null) return;
    show(time + 1e6 * (performance.now() - lastTick));
    setPlaying(time < duration);
  };
  const traceTrail = (): void => {
    state.trail = [];
    for (let step = 0; step <= TRAIL_STEPS && trail.value !== ""; step++) {
      model.setTime(Math.round((step * duration) / TRAIL_STEPS));
      state.trail.push(...model.rootFrom(Number(trail.value)).translation.toArray());
    }
    show(time);
  };

  slider.max = String(duration / 1e9);
  slider.addEventListener("input", () => show(1e9 * slider.valueAsNumber));
  play.addEventListener("click", () => {
    if (time >= duration) time = 0;
    setPlaying(lastTick === null);
  });
  trail.append(make("option", { value: "" }, "no frame"));
  listFrames(trail, model.frames);
  trail.value = String(state.source);
  trail.addEventListener("change", traceTrail);
  traceTrail();
}
