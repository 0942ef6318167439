import { InvalidArgumentError, PointCloud3D, quote } from "@orthoframe/core";
import { checkFrame, FrameValue, ReferenceFrame, TransformBuffer } from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { Camera } from "@orthoframe/sensors";
import { TriangleMesh3D } from "@orthoframe/shapes";
import { describeHistory } from "./describe-history";
import { describeRobot, restPositions } from "./describe-robot";
import { cloudFigure, figureOf, frustumFigure, grouped, MAX_CLOUD_POINTS } from "./figures";
import { FrameList } from "./frame-list";
import { writePage } from "./html";
import { isDrawable, MeshList } from "./mesh-list";
import type { Figure, PageData } from "./page-data";
import type { Playback } from "./playback";
import { readStyle, type Style } from "./style";

/** What the data of a page may take, so that the whole stays under 20 MB. Meshes get what is left, or their least. */
const MAX_DATA_BYTES = 18.5e6;
const MIN_MESH_BYTES = 2e6;

/** A frame, a robot, a buffer, a camera, or a framed point, vector, orientation, pose, shape, mesh, collision or cloud. */
export type Drawable =
  ReferenceFrame | Robot | TransformBuffer | Camera | { readonly frame: ReferenceFrame; readonly value: object };

/** What a page starts with. */
export interface SceneOptions {
  /** The page's heading. */
  readonly title?: string;
  /** The frame whose path through a buffer's history is drawn at first. The page lets its reader choose another. */
  readonly trail?: ReferenceFrame;
}

/** Things to look at, which become one HTML page that opens offline. */
export class Scene {
  /** @internal Whether a robot with all its joints at zero is meant to stand so. */
  isPosed = false;
  private readonly title: string;
  private readonly trail: ReferenceFrame | undefined;
  private readonly frames = new Map<ReferenceFrame, Style>();
  private readonly robots = new Map<Robot, Style>();
  private readonly buffers = new Set<TransformBuffer>();
  private readonly values: { frame: ReferenceFrame; figure: Figure | TriangleMesh3D; style: Style }[] = [];
  private playback: Playback | undefined;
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
   * Adds a frame with all below it, a robot, a buffer with its history, a camera, or a copy of a framed value. Frames are read
   * when the page is written, and a value moves with its frame. Throws for what cannot be drawn, such as NaN.
   */
  add(thing: Drawable, style: Style = {}): this {
    const checked = readStyle(style);
    if (thing instanceof ReferenceFrame) this.frames.set(checkFrame(thing).frame, checked);
    else if (thing instanceof Robot) this.robots.set(thing, checked);
    else if (thing instanceof TransformBuffer) this.buffers.add(thing);
    else if (thing instanceof Camera)
      this.values.push({ frame: checkFrame(thing.frame).frame, figure: frustumFigure(thing), style: checked });
    else if (thing instanceof FrameValue) this.addValue(thing, checked);
    else {
      throw new InvalidArgumentError(
        `Expected a frame, a robot, a buffer, a camera or a framed value, but got ${quote(thing)}. Wrap a plain value in its Frame type.`,
      );
    }
    return this;
  }

  /** @internal Adds what a recording holds. */
  addPlayback(playback: Playback): this {
    this.playback = playback;
    return this.add(playback.buffer);
  }

  /** Returns the page, with everything where it stands now. */
  toHTML(): string {
    const [frames, meshes] = [new FrameList(), new MeshList()];
    const page: PageData = {
      title: this.title,
      frames: frames.data,
      items: [],
      meshes: [],
      robots: [],
      history: null,
      notes: [...this.notes],
    };
    for (const frame of this.frames.keys()) frames.addSubtree(frame);
    describeHistory([...this.buffers], this.playback?.stamps() ?? [], frames, page);
    this.playback?.describe(frames, meshes, page);
    for (const [robot, style] of this.robots) {
      const positions = robot.getPositions();
      const isPosed = this.isPosed || positions.some((position) => position !== 0);
      describeRobot(robot, isPosed ? positions : restPositions(robot), style, frames, meshes, page);
    }
    for (const [frame, style] of this.frames) Object.assign(frames.data[frames.indexOf(frame)], style);
    for (const { frame, figure, style } of this.values) {
      const drawn: Figure =
        figure instanceof TriangleMesh3D
          ? { kind: "mesh", pose: [0, 0, 0, 0, 0, 0, 1], mesh: meshes.indexOf(figure) }
          : figure;
      page.items.push({ frame: frames.indexOf(frame), figure: drawn, ...style });
    }
    if (page.history && this.trail) page.history.trail = frames.indexOf(this.trail);

    const roots = frames.data.filter(({ parent }) => parent < 0).length;
    if (roots > 1) page.notes.push(`There are ${roots} separate trees. Each is drawn with its root at the origin.`);
    meshes.write(page, Math.max(MAX_DATA_BYTES - JSON.stringify(page).length, MIN_MESH_BYTES));
    return writePage(page);
  }

  private addValue(framed: FrameValue, style: Style): void {
    const { frame } = checkFrame(framed.frame);
    const value: object = framed.value;
    if (value instanceof PointCloud3D) {
      const { figure, finiteCount } = cloudFigure(value);
      if (finiteCount > MAX_CLOUD_POINTS) {
        const [kept, all] = [MAX_CLOUD_POINTS, finiteCount].map(grouped);
        this.notes.push(`The cloud ${style.label ?? `in ${frame.name}`} is thinned to ${kept} of its ${all} points.`);
      }
      this.values.push({ frame, figure, style });
      return;
    }
    if (value instanceof TriangleMesh3D && isDrawable(value)) {
      this.values.push({ frame, figure: value.clone(), style });
      return;
    }
    const figure = framed.containsNaN() ? null : figureOf(value);
    // JSON has no number that is not finite. It writes null for one, and `toJSON` writes its name.
    if (figure === null || /null|Infinity/.test(JSON.stringify(figure))) {
      throw new InvalidArgumentError(`${framed} cannot be drawn. Only finite points, vectors, poses and shapes can.`);
    }
    this.values.push({ frame, figure, style });
  }
}
