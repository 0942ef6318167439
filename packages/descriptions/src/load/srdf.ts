import {
  about,
  childrenNamed,
  parseXml,
  readNumber,
  refuse,
  requiredText,
  type Semantics,
  type SrdfState,
  UrdfError,
  Warnings,
  type XmlElement,
} from "@orthoframe/kinematics";

type Pair = readonly [string, string];

/** Reads an SRDF's disabled pairs, groups and states. Throws `UrdfError` if it is broken. */
export function readSrdf(text: string, linkNames: readonly string[]): Semantics & { warnings: readonly string[] } {
  const warnings = new Warnings();
  const robot = parseXml(text, warnings).roots.find(({ name }) => name === "robot");
  if (robot === undefined) throw new UrdfError("The file has no <robot> element, so it is not an SRDF.");
  const [link] = childrenNamed(robot, "link");
  if (link !== undefined) refuse(link, "belongs in a URDF. Give the robot's SRDF here.");
  const namesOf = (group: XmlElement, kind: string): string[] =>
    childrenNamed(group, kind).map((member) => requiredText(member, "name"));
  return {
    disabledPairs: readDisabledPairs(robot, linkNames),
    groups: childrenNamed(robot, "group").map((group) => ({
      name: requiredText(group, "name"),
      chains: childrenNamed(group, "chain").map((chain) => pairOf(chain, "base_link", "tip_link")),
      joints: namesOf(group, "joint"),
      links: namesOf(group, "link"),
      subgroups: namesOf(group, "group"),
    })),
    states: childrenNamed(robot, "group_state").map((state) => readState(state, warnings)),
    warnings: warnings.messages,
  };
}

/** As in MoveIt, a link may be disabled against all others, and single pairs of it enabled again. */
function readDisabledPairs(robot: XmlElement, linkNames: readonly string[]): Pair[] {
  const pairsOf = (kind: string): Pair[] => childrenNamed(robot, kind).map((pair) => pairOf(pair, "link1", "link2"));
  const keyOf = (pair: Pair): string => JSON.stringify(pair.toSorted());
  const pairs = new Map<string, Pair>();
  for (const element of childrenNamed(robot, "disable_default_collisions")) {
    const link = requiredText(element, "link");
    for (const other of linkNames) if (other !== link) pairs.set(keyOf([link, other]), [link, other]);
    if (pairs.size > MOST_PAIRS) refuse(element, `is past the limit of ${MOST_PAIRS} disabled pairs.`);
  }
  for (const pair of pairsOf("enable_collisions")) pairs.delete(keyOf(pair));
  for (const pair of pairsOf("disable_collisions")) pairs.set(keyOf(pair), pair);
  return [...pairs.values()];
}

function readState(state: XmlElement, warnings: Warnings): SrdfState {
  const positions = childrenNamed(state, "joint").flatMap((joint) => {
    if (!/\S\s+\S/.test(requiredText(joint, "value")))
      return [[requiredText(joint, "name"), readNumber(joint, "value")]];
    warnings.add(about(joint, "is left out, as a state holds only joints that one number sets."));
    return [];
  });
  const [name, group] = pairOf(state, "name", "group");
  return { name, group, positions: Object.fromEntries(positions) };
}

function pairOf(element: XmlElement, first: string, second: string): Pair {
  return [requiredText(element, first), requiredText(element, second)];
}

const MOST_PAIRS = 500_000;
