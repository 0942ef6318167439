import { InvalidArgumentError, nearestName, quote } from "@orthoframe/core";
import type { Joint, RobotDescription, Semantics, SrdfState } from "../urdf/description";
import { hasOnePosition } from "../urdf/description";

/** Adds what an SRDF says. Links and joints that the URDF lacks are left out, with one warning. */
export function withSemantics(description: RobotDescription, srdf: Semantics): RobotDescription {
  const links = new Set(description.links.map(({ name }) => name));
  const joints = new Map(description.joints.map((joint) => [joint.name, joint]));
  const unknown = new Set<string>();
  const isIn = (known: { has(name: string): boolean }) => (name: string) => known.has(name) || !unknown.add(name);
  const [isLink, isJoint] = [isIn(links), isIn(joints)];
  const isIndependent = ({ type, mimic }: Joint): boolean => hasOnePosition(type) && mimic === null;
  const semantics: Semantics = {
    disabledPairs: srdf.disabledPairs.filter((pair) => pair.every(isLink)),
    groups: srdf.groups.map((group) => ({
      ...group,
      chains: group.chains.filter((ends) => ends.every(isLink)),
      joints: group.joints.filter(isJoint),
      links: group.links.filter(isLink),
    })),
    states: srdf.states.map((state) => ({
      ...state,
      positions: Object.fromEntries(
        Object.entries(state.positions).filter(([name]) => isJoint(name) && isIndependent(joints.get(name) as Joint)),
      ),
    })),
  };
  if (unknown.size === 0) return { ...description, semantics };
  const listed = [...unknown].slice(0, 10).map((name) => quote(name));
  if (unknown.size > listed.length) listed.push(`and ${unknown.size - listed.length} more`);
  const warning = `The SRDF names links or joints that the URDF lacks, which are left out: ${listed.join(", ")}.`;
  return { ...description, semantics, warnings: [...description.warnings, warning] };
}

/** Returns the base and the tip link of a group; throws unless its movable joints lie in one unbroken line. */
export function endsOfGroup({ semantics, jointsFromRoot }: RobotDescription, name: string): readonly [string, string] {
  const groups = semantics?.groups ?? [];
  const parts = new Set(named("group", name, groups));
  for (const { subgroups } of parts) for (const group of groups) if (subgroups.includes(group.name)) parts.add(group);
  const [chains, joints, links] = [
    [...parts].flatMap((part) => part.chains),
    new Set([...parts].flatMap((part) => part.joints)),
    new Set([...parts].flatMap((part) => part.links)),
  ];
  if (chains.length === 1 && joints.size + links.size === 0) return chains[0];

  const jointAbove = new Map(jointsFromRoot.map((joint) => [joint.child, joint]));
  const pathTo = (link: string): Set<Joint> => {
    const path = new Set<Joint>();
    for (let joint = jointAbove.get(link); joint !== undefined; joint = jointAbove.get(joint.parent)) path.add(joint);
    return path;
  };
  for (const [toBase, toTip] of chains.map((ends) => ends.map(pathTo))) {
    for (const joint of [...toBase, ...toTip]) if (toBase.has(joint) !== toTip.has(joint)) joints.add(joint.name);
  }
  // A link stands for the joint that carries it.
  const members = jointsFromRoot.filter((joint) => joints.has(joint.name) || links.has(joint.child));
  const movable = members.filter(({ type }) => hasOnePosition(type));
  for (const { child: tip } of members.toReversed()) {
    const path = pathTo(tip);
    if (!movable.every((joint) => path.has(joint))) continue;
    const base = (members.find((joint) => path.has(joint)) as Joint).parent;
    const toBase = pathTo(base);
    const between = [...path].filter((joint) => !toBase.has(joint) && hasOnePosition(joint.type));
    if (between.every((joint) => movable.includes(joint) || joint.mimic !== null)) return [base, tip];
    break;
  }
  throw new InvalidArgumentError(
    `The joints of group ${quote(name)} do not form one chain. Use robot.chain(base, tip) for each branch.`,
  );
}

/** Returns the one state of that name, among those of `group` if it is given. */
export function findState({ semantics }: RobotDescription, name: string, group?: string): SrdfState {
  const namesakes = named("state", name, semantics?.states ?? []);
  const [state, ...others] = namesakes.filter((state) => group === undefined || state.group === group);
  if (state !== undefined && others.every((other) => other.group === state.group)) return state;
  const groups = namesakes.map((state) => quote(state.group)).join(", ");
  throw new InvalidArgumentError(`Give the group of state ${quote(name)} as the second argument, one of: ${groups}.`);
}

function named<Entry extends { name: string }>(kind: string, name: string, entries: readonly Entry[]): Entry[] {
  const found = entries.filter((entry) => entry.name === name);
  if (found.length > 0) return found;
  const names = entries.map((entry) => entry.name);
  const nearest = nearestName(String(name), names);
  const advice = nearest === null ? "Load the robot with an SRDF that has it." : `Did you mean ${quote(nearest)}?`;
  throw new InvalidArgumentError(`Unknown ${kind} ${quote(name)}. ${advice}`);
}
