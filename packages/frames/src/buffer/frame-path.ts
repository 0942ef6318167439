import { type GeometryError, quote, RigidBodyTransform } from "@orthoframe/core";
import { ReferenceFrameError } from "../tree/errors";
import { ExtrapolationError } from "./errors";
import { FlatTransform } from "./flat-transform";
import type { FrameGraph, Vertex } from "./frame-graph";
import { SplitStamp } from "./stamp";

type Fault = "loop" | "disconnected" | "extrapolation";

/** Which parent an edge leads to: that of its newest sample, of the sample nearest in time, or only one in force. */
type Parents = "newest" | "nearest" | "inForce";

/** The edges from one frame upwards. Each edge is given by its child. */
class Climb {
  readonly vertices: Vertex[] = [];
  /** The number of edges, so that the top is at this index. */
  length = 0;
  /** Whether the same frames would be passed at any time. */
  isTimeless = true;
  private readonly between = new FlatTransform();

  /** Returns false if the parents go round in a circle. */
  run(graph: FrameGraph, start: Vertex, stamp: SplitStamp, parents: Parents): boolean {
    this.isTimeless = true;
    this.length = 0;
    for (let vertex = start; this.length < graph.byName.size; this.length++) {
      this.vertices[this.length] = vertex;
      const { history, parent } = vertex;
      if (parent === null) return true;
      if (history.parentChanges > 0) this.isTimeless = false;
      if (vertex.isStatic || parents === "newest" || (parents === "nearest" && history.parentChanges === 0)) {
        vertex = parent;
        continue;
      }
      const index = history.locate(stamp);
      const nearest = Math.min(Math.max(index, 0), history.count - 1);
      if (parents === "inForce" && nearest !== index) return true;
      vertex = graph.byId[history.parentOf(nearest)] as Vertex;
    }
    this.length--;
    return false;
  }

  /**
   * Moves `stamp` back to the earliest of the newest dynamic samples, and aims each edge at its own newest. Returns how
   * often an edge's time differed from `stamp`.
   */
  limitToNewest(stamp: SplitStamp): number {
    let differences = 0;
    for (let i = 0; i < this.length; i++) {
      const vertex = this.vertices[i];
      vertex.isBetween = false;
      const { newestStamp } = vertex.history;
      if (vertex.isStatic === true || (newestStamp.fine === stamp.fine && newestStamp.coarse === stamp.coarse))
        continue;
      differences++;
      if (stamp.minus(newestStamp) > 0) stamp.copy(newestStamp);
    }
    return differences;
  }

  /** Aims each edge at `stamp`; returns the first that has no samples around it, if any. */
  aim(stamp: SplitStamp): Vertex | null {
    for (let i = 0; i < this.length; i++) {
      const vertex = this.vertices[i];
      const { history } = vertex;
      const untilNewest = history.newestStamp.minus(stamp);
      vertex.isBetween = untilNewest !== 0 && vertex.isStatic === false;
      if (vertex.isBetween === false) continue;
      if (untilNewest < 0 || !history.aim(stamp)) return vertex;
    }
    return null;
  }

  /** Sets `out` to the product of the edges, after `aim`. Quaternions spare each the conversion to a matrix. */
  compose(out: FlatTransform): void {
    let bx = 0;
    let by = 0;
    let bz = 0;
    let bw = 1;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = 0; i < this.length; i++) {
      const { isBetween, history } = this.vertices[i];
      let edge = history.newest;
      if (isBetween === true) {
        edge = this.between;
        history.interpolate(edge);
      }
      const { qx: ax, qy: ay, qz: az, qw: aw } = edge;
      const cx = 2 * (ay * z - az * y);
      const cy = 2 * (az * x - ax * z);
      const cz = 2 * (ax * y - ay * x);
      x = edge.x + (x + aw * cx + (ay * cz - az * cy));
      y = edge.y + (y + aw * cy + (az * cx - ax * cz));
      z = edge.z + (z + aw * cz + (ax * cy - ay * cx));
      const qx = aw * bx + ax * bw + (ay * bz - az * by);
      const qy = aw * by + ay * bw + (az * bx - ax * bz);
      const qz = aw * bz + az * bw + (ax * by - ay * bx);
      bw = aw * bw - ax * bx - (ay * by + az * bz);
      bx = qx;
      by = qy;
      bz = qz;
    }
    out.qx = bx;
    out.qy = by;
    out.qz = bz;
    out.qw = bw;
    out.x = x;
    out.y = y;
    out.z = z;
  }
}

/** Works out the transform between two frames, and remembers the way between them while the graph keeps its shape. */
export class FramePath {
  /** The time to evaluate at. `evaluate` sets it for the latest time. */
  readonly stamp = new SplitStamp();
  /** After a fault: the one edge that must get a sample for the answer to change, if that is known. */
  awaited: Vertex | null = null;
  /** After an answer for the latest time: whether no edge on the way moves. */
  isStatic = false;
  private readonly fromSource = new Climb();
  private readonly fromTarget = new Climb();
  /** The graph's shape when the climbs were made, or −1 if they hold for one time only. */
  private shape = -1;
  private fault: Fault = "disconnected";
  private culprit: Vertex | null = null;

  constructor(private readonly graph: FrameGraph) {}

  /** Returns whether there is an answer, which `read` then gives. Otherwise `explain` says why not. */
  evaluate(target: Vertex, source: Vertex, isLatest: boolean): boolean {
    const { stamp } = this;
    const fromSource = this.fromSource;
    const fromTarget = this.fromTarget;
    this.awaited = null;
    const isRemembered =
      this.shape === this.graph.shape && fromSource.vertices[0] === source && fromTarget.vertices[0] === target;
    if (!isRemembered && !this.find(target, source, isLatest ? "newest" : "nearest")) return false;

    if (isLatest) {
      stamp.coarse = Infinity;
      const differences = fromSource.limitToNewest(stamp) + fromTarget.limitToNewest(stamp);
      this.isStatic = differences === 0;
      if (differences === 0) stamp.coarse = stamp.fine = 0;
      // The first dynamic edge always differs. If no other does, nothing is interpolated.
      if (differences <= 1) return true;
      if (this.shape === -1 && !this.find(target, source, "nearest")) return false;
    }
    const short = fromSource.aim(stamp) ?? fromTarget.aim(stamp);
    if (short === null) return true;
    if (!isLatest && this.shape !== -1) this.awaited = short;
    return this.fail("extrapolation", short);
  }

  /** Sets `out` to `targetFromSource`, directly after an `evaluate` that found an answer. */
  read(out: RigidBodyTransform): void {
    this.fromSource.compose(total);
    total.toRigid(out);
    if (this.fromTarget.length === 0) return;
    this.fromTarget.compose(total);
    out.setInverseTimes(total.toRigid(ancestorFromTarget), out);
  }

  /** Returns the moving edges of the last `evaluate`, which found a way. */
  movingEdges(): Vertex[] {
    const edges = [this.fromSource, this.fromTarget].flatMap(({ vertices, length }) => vertices.slice(0, length));
    return edges.filter(({ isStatic }) => !isStatic);
  }

  /** After a fault for a given time: an edge whose history has moved on so far that no sample could cover it. */
  expiredEdge(): Vertex | undefined {
    if (this.fault !== "extrapolation") return undefined;
    return this.movingEdges().find(
      ({ history }) => history.newestStamp.minus(this.stamp) > this.graph.span.nanoseconds,
    );
  }

  /** Returns the error for the last `evaluate`, which failed. */
  explain(): GeometryError {
    const culprit = this.culprit as Vertex;
    if (this.fault === "extrapolation") return new ExtrapolationError(culprit.describe(), this.stamp.toNanoseconds());
    const nameOf = (climb: Climb, index: number): string => quote(climb.vertices[index].frame.name);
    const [target, source] = [this.fromTarget, this.fromSource];
    return new ReferenceFrameError(
      this.fault,
      this.fault === "loop"
        ? `Frame ${quote(culprit.frame.name)} is its own ancestor. Correct the publisher of one edge of that loop.`
        : `Frames ${nameOf(target, 0)} and ${nameOf(source, 0)} are in separate trees, whose roots are ` +
            `${nameOf(target, target.length)} and ${nameOf(source, source.length)}. An edge must join them.`,
    );
  }

  /** Climbs from both frames, and cuts the climbs off at their nearest common ancestor. */
  private find(target: Vertex, source: Vertex, parents: Parents): boolean {
    const graph = this.graph;
    const fromSource = this.fromSource;
    const fromTarget = this.fromTarget;
    this.shape = -1;
    const isSourceSound = fromSource.run(graph, source, this.stamp, parents);
    if (!isSourceSound || !fromTarget.run(graph, target, this.stamp, parents)) {
      // Edges from different times can form a loop that never existed, as when a parent and its child swap places.
      if (parents === "nearest") return this.find(target, source, "inForce");
      const looping = isSourceSound ? fromTarget : fromSource;
      return this.fail("loop", looping.vertices[looping.length]);
    }
    const sourceTop = fromSource.vertices[fromSource.length];
    const targetTop = fromTarget.vertices[fromTarget.length];
    if (sourceTop !== targetTop) {
      const cutShort = sourceTop.parent === null ? targetTop : sourceTop;
      return this.fail(cutShort.parent === null ? "disconnected" : "extrapolation", cutShort);
    }
    while (
      fromSource.length > 0 &&
      fromTarget.length > 0 &&
      fromSource.vertices[fromSource.length - 1] === fromTarget.vertices[fromTarget.length - 1]
    ) {
      fromSource.length--;
      fromTarget.length--;
    }
    if (parents !== "inForce" && fromSource.isTimeless && fromTarget.isTimeless) this.shape = graph.shape;
    return true;
  }

  private fail(fault: Fault, culprit: Vertex): false {
    this.fault = fault;
    this.culprit = culprit;
    return false;
  }
}

const total = /* @__PURE__ */ new FlatTransform();
const ancestorFromTarget = /* @__PURE__ */ new RigidBodyTransform();
