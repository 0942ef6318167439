import { InvalidArgumentError, PointCloud3D, quote } from "@orthoframe/core";
import { checkFrame, FrameValue, ReferenceFrame, TransformBuffer } from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { describeHistory } from "./describe-history";
import { describeRobot } from "./describe-robot";
import { cloudFigure, figureOf, MAX_CLOUD_POINTS } from "./figures";
import { FrameList } from "./frame-list";
import { writePage } from "./html";
import type { Figure, PageData } from "./page-data";
import { readStyle, type Style } from "./style";

/** A frame, a robot, a buffer, or a framed point, vector, orientation, pose, shape, collision or cloud. */
export type Drawable =
  ReferenceFrame | Robot | TransformBuffer | { readonly frame: ReferenceFrame; readonly value: object };

/** What a page starts with. */
export interface SceneOptions {
  /** The page's heading. */
  readonly title?: string;
  /** The frame whose path through a buffer's history is drawn at first. The page lets its reader choose another. */
  readonly trail?: ReferenceFrame;
}

/** Things to look at, which become one HTML page that opens offline. */
export class Scene {
  private readonly title: string;
  private readonly trail: ReferenceFrame | undefined;
  private readonly frames = new Map<ReferenceFrame, Style>();
  private readonly robots = new Map<Robot, Style>();
  private readonly buffers = new Set<TransformBuffer>();
  private readonly values: { frame: ReferenceFrame; figure: Figure; style: Style }[] = [];
  private readonly notes: string[] = [];

  constructor(options: SceneOptions = {}) {
    const { title = "orthoframe", trail } = options ?? {};
    if (typeof options !== "object" || typeof title !== "string") {
      throw new InvalidArgumentError('Expected options such as { title: "Grasp" }.');
    }
    if (trail !== undefined) checkFrame(trail);
    this.title = title;
    this.trail = trail;
  }

  /**
   * Adds a frame with all below it, a robot, a buffer with its history, or a copy of a framed value. Frames are read
   * when the page is written, and a value moves with its frame. Throws for what cannot be drawn, such as NaN.
   */
  add(thing: Drawable, style: Style = {}): this {
    const checked = readStyle(style);
    if (thing instanceof ReferenceFrame) this.frames.set(checkFrame(thing).frame, checked);
    else if (thing instanceof Robot) this.robots.set(thing, checked);
    else if (thing instanceof TransformBuffer) this.buffers.add(thing);
    else if (thing instanceof FrameValue) this.addValue(thing, checked);
    else {
      throw new InvalidArgumentError(
        `Expected a frame, a robot, a buffer or a framed value, but got ${quote(thing)}. Wrap a plain value in its Frame type.`,
      );
    }
    return this;
  }

  /** Returns the page, with everything where it stands now. */
  toHTML(): string {
    const frames = new FrameList();
    const page: PageData = {
      title: this.title,
      frames: frames.data,
      items: [],
      robots: [],
      history: null,
      notes: [...this.notes],
    };
    for (const frame of this.frames.keys()) frames.addSubtree(frame);
    describeHistory([...this.buffers], frames, page);
    for (const [robot, style] of this.robots) describeRobot(robot, style, frames, page);
    for (const [frame, style] of this.frames) Object.assign(frames.data[frames.indexOf(frame)], style);
    for (const { frame, figure, style } of this.values)
      page.items.push({ frame: frames.indexOf(frame), figure, ...style });
    if (page.history && this.trail) page.history.trail = frames.indexOf(this.trail);

    const roots = frames.data.filter(({ parent }) => parent < 0).length;
    if (roots > 1) page.notes.push(`There are ${roots} separate trees. Each is drawn with its root at the origin.`);
    return writePage(page);
  }

  private addValue(framed: FrameValue, style: Style): void {
    const { frame } = checkFrame(framed.frame);
    const value: object = framed.value;
    if (value instanceof PointCloud3D) {
      const { figure, finiteCount } = cloudFigure(value);
      if (finiteCount > MAX_CLOUD_POINTS) {
        const [kept, all] = [MAX_CLOUD_POINTS, finiteCount].map((count) => count.toLocaleString("en-US"));
        this.notes.push(`The cloud ${style.label ?? `in ${frame.name}`} is thinned to ${kept} of its ${all} points.`);
      }
      this.values.push({ frame, figure, style });
      return;
    }
    const figure = framed.containsNaN() ? null : figureOf(value);
    // JSON has no number that is not finite, and writes null for it.
    if (figure === null || JSON.stringify(figure).includes("null")) {
      throw new InvalidArgumentError(`${framed} cannot be drawn. Only finite points, vectors, poses and shapes can.`);
    }
    this.values.push({ frame, figure, style });
  }
}
