import type { Point3D, RigidBodyTransform } from "@orthoframe/core";
import type { RobotDescription } from "../urdf/description";
import type { JointDrive } from "./joint-drive";
import type { Mechanism } from "./mechanism";

/** Finds the centre of mass in one pass from the leaves to the root, handing each subtree's moment to its parent. */
export class MassModel {
  readonly total: number;
  /** For each link, root first: mass times the centre of mass in the link, then the mass. */
  private readonly ownMoments: Float64Array;
  private readonly drive: JointDrive;
  private readonly moments: Float64Array;
  private readonly carriers: readonly { readonly edge: RigidBodyTransform; readonly parentSlot: number }[];

  constructor({ rootLink, links, jointsFromRoot }: RobotDescription, mechanism: Mechanism) {
    const slots = new Map([rootLink, ...jointsFromRoot.map(({ child }) => child)].map((link, i) => [link, 4 * i]));
    this.drive = mechanism.drive;
    this.ownMoments = new Float64Array(4 * links.length);
    this.moments = new Float64Array(4 * links.length);
    this.total = links.reduce((sum, { inertial }) => sum + (inertial?.mass ?? 0), 0);
    for (const { name, inertial } of links) {
      if (inertial === null) continue;
      const { mass, origin } = inertial;
      this.ownMoments.set([...origin.translation.clone().scale(mass).toArray(), mass], slots.get(name));
    }
    this.carriers = jointsFromRoot.map(({ parent, child }) => ({
      edge: mechanism.frame(child).node.edge,
      parentSlot: slots.get(parent) as number,
    }));
  }

  /** Sets `out` to the centre of mass in the root link. */
  locate(out: Point3D): void {
    const { moments, carriers } = this;
    if (this.drive.isStale) this.drive.writeEdges();
    moments.set(this.ownMoments);
    for (let i = carriers.length; i > 0; i--) {
      const { edge, parentSlot } = carriers[i - 1];
      const x = moments[4 * i];
      const y = moments[4 * i + 1];
      const z = moments[4 * i + 2];
      const mass = moments[4 * i + 3];
      const { rotation: r, translation: t } = edge;
      moments[parentSlot] += r.m00 * x + r.m01 * y + r.m02 * z + t.x * mass;
      moments[parentSlot + 1] += r.m10 * x + r.m11 * y + r.m12 * z + t.y * mass;
      moments[parentSlot + 2] += r.m20 * x + r.m21 * y + r.m22 * z + t.z * mass;
      moments[parentSlot + 3] += mass;
    }
    out.x = moments[0] / moments[3];
    out.y = moments[1] / moments[3];
    out.z = moments[2] / moments[3];
  }
}
