import {
  Box3,
  type Color,
  DirectionalLight,
  Group,
  HemisphereLight,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer,
} from "three";
import type { ItemData, PageData } from "../src/page-data";
import { CameraRig } from "./camera-rig";
import { AXIS_COLORS, BONE_COLOR, GAP_COLOR, LINK_COLOR, readColor, TRAIL_COLOR } from "./colors";
import { byId } from "./dom";
import { anchorOf, drawItem } from "./draw-item";
import { drawGrid } from "./grid";
import { type Label, Labels } from "./labels";
import type { Model } from "./model";
import { Rods } from "./rods";
import { ScanPlayer } from "./scan-player";
import type { ViewState } from "./view-state";

const FAR_METRES = 50;
const MAX_TRAIL_RODS = 1000;
const LAYERS = ["visual", "collision", "hull"] as const;
const isChecked = (id: string): boolean => byId<HTMLInputElement>(id).checked;

/** Draws the model, and again whenever it or the view changes. */
export class Picture {
  private readonly renderer: WebGLRenderer;
  private readonly rig: CameraRig;
  private readonly labels = new Labels();
  private readonly scene = new Scene();
  private readonly lamp = new DirectionalLight(0xffffff, 1.5);
  private readonly grid = drawGrid();
  /** For each frame, a group that stands where it does. */
  private readonly groups: Group[];
  private readonly linkColors: Color[];
  private readonly indexOf: Map<unknown, number>;
  private readonly bones: Rods;
  /** Axes, links and the trail are drawn over everything, since most frames are inside a body. */
  private readonly marks: Rods;
  private readonly overlay = new Scene();
  private readonly bounded: Object3D[] = [];
  /** The parts of robots, for each layer that has been switched on so far. */
  private readonly layers = new Map<string, Object3D[]>();
  private readonly scans: ScanPlayer[] = [];
  private readonly extent: number;
  /** Of the box around the robots, in metres; infinite if there is none. */
  private readonly bodySize: number;
  private isQueued = false;

  constructor(
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly data: PageData,
    private readonly model: Model,
    private readonly state: ViewState,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.autoClear = false;
    this.renderer.setClearColor(0xf3f5f8);
    this.rig = new CameraRig(canvas, data.history === null ? 0.55 : 1.3, this.queue, this.fit);
    this.groups = data.frames.map(() => Object.assign(new Group(), { matrixAutoUpdate: false }));
    this.linkColors = data.frames.map(({ color, isBone }) => readColor(color, isBone ? BONE_COLOR : LINK_COLOR));
    this.indexOf = new Map(model.frames.map((frame, index) => [frame, index]));
    this.bones = new Rods(data.frames.length, new MeshLambertMaterial());
    this.marks = new Rods(4 * data.frames.length + 2 * data.robots.length + MAX_TRAIL_RODS, new MeshBasicMaterial());
    this.overlay.add(this.marks.mesh);
    const sky = new HemisphereLight(0xffffff, 0x7a8291, 1.7);
    sky.position.set(0, 0, 1);
    this.scene.add(sky, this.lamp, this.lamp.target, this.grid, this.bones.mesh);
    for (const group of this.groups) this.scene.add(group);

    // Bodies and clouds give the scene its size. The thickness of lines and dots follows from that.
    const isSized = ({ figure }: ItemData): boolean => ["solid", "mesh", "cloud"].includes(figure.kind);
    const values = data.items.filter(({ layer }) => !layer);
    for (const item of values.filter(isSized)) this.addItem(item, 1);
    this.showLayers();
    this.extent = this.bounds().radius;
    const body = (this.layers.get("visual") ?? []).reduce((box, part) => box.expandByObject(part), new Box3());
    this.bodySize = body.getSize(new Vector3()).length() || Infinity;
    for (const item of values) if (!isSized(item)) this.addItem(item, this.extent);

    state.onChange(this.queue);
    for (const id of ["show-labels", "follow", "axes-size", "keep", ...LAYERS])
      byId(id).addEventListener("input", this.queue);
    byId("fit").addEventListener("click", this.fit);
    canvas.addEventListener("webglcontextrestored", this.queue);
    new ResizeObserver(this.queue).observe(canvas);
    this.fit();
  }

  private readonly queue = (): void => {
    if (this.isQueued) return;
    this.isQueued = true;
    requestAnimationFrame(() => {
      this.draw();
      this.isQueued = false;
    });
  };

  private readonly fit = (): void => {
    const { clientWidth, clientHeight } = this.renderer.domElement;
    this.rig.fit(this.bounds(), clientWidth / clientHeight || 1);
    this.queue();
  };

  private addItem(item: ItemData, extent: number): Object3D {
    const { figure, frame } = item;
    const object = drawItem(item, extent, this.model.meshes);
    this.groups[frame].add(object);
    if (figure.kind !== "line") this.bounded.push(object);
    if (figure.kind === "cloud" && figure.sweeps) this.scans.push(new ScanPlayer(object, figure.sweeps));
    return object;
  }

  private showLayers(): void {
    for (const layer of LAYERS) {
      if (isChecked(layer) && !this.layers.has(layer)) {
        const items = this.data.items.filter((item) => item.layer === (layer === "hull" ? "collision" : layer));
        this.layers.set(
          layer,
          items.map((item) => this.addItem({ ...item, layer }, 1)),
        );
      }
      for (const object of this.layers.get(layer) ?? []) object.visible = isChecked(layer);
    }
  }

  private positionOf(frame: number): Vector3 {
    return new Vector3().setFromMatrixPosition(this.groups[frame].matrix);
  }

  private placeGroups(): void {
    for (const [index, group] of this.groups.entries()) {
      this.model.rootFrom(index).toColumnMajor(group.matrix.elements);
      group.visible = !this.state.hidden.has(index);
      group.updateMatrixWorld(true);
    }
  }

  /** Returns a sphere around all that is shown. A root far from all else, as a map's origin often is, is left out. */
  private bounds(): Sphere {
    this.placeGroups();
    const { data, groups, state } = this;
    const box = new Box3().setFromArray(state.trail);
    for (const object of this.bounded) if (object.parent?.visible) box.expandByObject(object);
    for (const { frame, figure } of data.items.filter((item) => groups[item.frame].visible)) {
      const points =
        figure.kind === "path"
          ? figure.points.map((point) => new Vector3(...point))
          : [anchorOf(figure, this.model.meshes)];
      for (const point of points) box.expandByPoint(point.applyMatrix4(groups[frame].matrix));
    }
    const positions = groups.flatMap((group, index) => (group.visible ? [this.positionOf(index)] : []));
    for (const position of positions) if (position.lengthSq() > 0) box.expandByPoint(position);
    const size = box.getSize(new Vector3()).length();
    const isOriginFar = !box.isEmpty() && box.distanceToPoint(new Vector3()) > Math.max(10 * size, FAR_METRES);
    if (!isOriginFar) box.expandByPoint(new Vector3());
    const sphere = box.getBoundingSphere(new Sphere());
    sphere.radius ||= 0.5;
    return sphere;
  }

  private draw(): void {
    const { renderer, rig, state, groups } = this;
    const { clientWidth, clientHeight } = renderer.domElement;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.showLayers();
    for (const scan of this.scans) scan.show(this.model.time, isChecked("keep"));
    this.placeGroups();
    if (isChecked("follow") && groups.length > 0) rig.center(this.positionOf(state.source));
    rig.focus(clientWidth / clientHeight);
    this.lamp.position.set(-0.4, 0.7, 0).multiplyScalar(rig.distance).applyMatrix4(rig.camera.matrixWorld);
    this.lamp.target.position.copy(rig.target);
    this.placeGrid();
    this.placeRods();

    renderer.setDrawingBufferSize(clientWidth, clientHeight, devicePixelRatio);
    renderer.clear();
    renderer.render(this.scene, rig.camera);
    renderer.clearDepth();
    renderer.render(this.overlay, rig.camera);
    this.labels.show(isChecked("show-labels") ? this.listLabels() : [], rig.camera);
  }

  /** The grid lies in z = 0 under the middle of the view, in cells of a power of ten. */
  private placeGrid(): void {
    const { target, distance } = this.rig;
    const step = 10 ** Math.round(Math.log10(distance / 15));
    this.grid.scale.setScalar(step);
    this.grid.position.set(step * Math.round(target.x / step), step * Math.round(target.y / step), -distance / 1e4);
    byId("grid-step").textContent = `grid ${Number(step.toPrecision(1))} m`;
  }

  /** Axes keep their size on the screen, and are shorter where there are many, or where they would hide a robot. */
  private placeRods(): void {
    const { bones, marks, rig, state, groups } = this;
    const shown = groups.length - state.hidden.size;
    const share = Math.min(Math.max(0.085 / Math.sqrt(shown), 0.012), 0.05);
    const length =
      Math.min(rig.distance * share, this.bodySize / 6) * byId<HTMLInputElement>("axes-size").valueAsNumber;
    const hairline = rig.distance / 2200;
    bones.clear(rig.target);
    marks.clear(rig.target);
    for (const [index, { matrix, visible }] of groups.entries()) {
      if (!visible) continue;
      const position = this.positionOf(index);
      const emphasis = index === state.source ? 1.6 : 1;
      for (const [axis, color] of AXIS_COLORS.entries()) {
        const tip = new Vector3().setComponent(axis, emphasis * length).applyMatrix4(matrix);
        marks.add(position, tip, 2 * emphasis * hairline, color);
      }
      const parent = this.indexOf.get(this.model.frames[index].parent);
      if (parent === undefined || !groups[parent].visible) continue;
      const { isBone, radius } = this.data.frames[index];
      if (isBone) bones.add(this.positionOf(parent), position, radius ?? this.extent / 85, this.linkColors[index]);
      else marks.add(this.positionOf(parent), position, radius ?? hairline, this.linkColors[index]);
    }
    for (const { from, to } of state.gaps) marks.add(from, to, 5 * hairline, GAP_COLOR);
    const { trail } = state;
    for (let at = 3; at < trail.length; at += 3) {
      marks.add(new Vector3().fromArray(trail, at - 3), new Vector3().fromArray(trail, at), 2 * hairline, TRAIL_COLOR);
    }
  }

  /** Lists the labels, most wanted first: the gaps, the chosen frame, the values, then the frames from the root down. */
  private listLabels(): Label[] {
    const { data, groups, state } = this;
    const ofValues = data.items.flatMap(({ label, frame, figure }) =>
      label && groups[frame].visible
        ? [
            {
              text: label,
              position: anchorOf(figure, this.model.meshes).applyMatrix4(groups[frame].matrix),
              isChosen: false,
            },
          ]
        : [],
    );
    const ofFrames = data.frames.flatMap(({ name, label }, index) =>
      groups[index].visible
        ? [{ text: label ?? name, position: this.positionOf(index), isChosen: index === state.source }]
        : [],
    );
    return [
      ...state.gaps.map(({ from, to, text }) => ({ text, position: from.clone().lerp(to, 0.5), isChosen: true })),
      ...ofFrames.filter(({ isChosen }) => isChosen),
      ...ofValues,
      ...ofFrames.filter(({ isChosen }) => !isChosen),
    ];
  }
}
