import type { Joint, Link } from "../urdf/description";

/** Tells which links are expected to touch. */
export class Adjacency {
  /** For each link, the top one of those that are fixed to it. */
  private readonly bodies = new Map<string, string>();
  private readonly jointsAt = new Map<string, Joint[]>();
  private readonly shaped: ReadonlySet<string>;

  /** Each of `jointsFromRoot` comes after the one that carries its parent link. */
  constructor(links: readonly Link[], jointsFromRoot: readonly Joint[]) {
    this.shaped = new Set(
      links.filter((link) => link.collisions.length + link.visuals.length > 0).map(({ name }) => name),
    );
    for (const { name } of links) {
      this.bodies.set(name, name);
      this.jointsAt.set(name, []);
    }
    for (const joint of jointsFromRoot) {
      if (joint.type === "fixed") this.bodies.set(joint.child, this.bodies.get(joint.parent) as string);
      this.jointsAt.get(joint.parent)?.push(joint);
      this.jointsAt.get(joint.child)?.push(joint);
    }
  }

  /** Whether no joint can move the two against each other. */
  areFixedTogether(a: string, b: string): boolean {
    return this.bodies.get(a) === this.bodies.get(b);
  }

  /** Returns the links that at most one movable joint, and no link with a shape, parts from `link`. */
  neighboursOf(link: string): Set<string> {
    const reached = new Map([[link, 0]]);
    for (const [name, movable] of reached) {
      if (name !== link && this.shaped.has(name)) continue;
      for (const { type, parent, child } of this.jointsAt.get(name) ?? []) {
        const next = parent === name ? child : parent;
        const count = movable + (type === "fixed" ? 0 : 1);
        if (count <= 1 && !reached.has(next)) reached.set(next, count);
      }
    }
    return new Set(reached.keys());
  }
}
