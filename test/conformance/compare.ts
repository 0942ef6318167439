const NOT_FINITE = new Set(["NaN", "Infinity", "-Infinity"]);

/** Replaces the spelled-out numbers of a vector file with real ones. */
export function revive(_key, value) {
  return NOT_FINITE.has(value) ? Number(value) : value;
}

/** Whether `got` is `want`, with the freedom that the operation's `compare` allows. */
export function matches(got, want, compare, tolerance) {
  const same = (a, b) => matchesNested(a, b, compare, tolerance);
  if (compare === "upToSign") return same(got, want) || same(negated(got), want);
  if (compare === "unordered" && Array.isArray(want) && Array.isArray(got)) return pairsUp(got, want, same);
  if (!["numbers", "rotation", "angles", "unordered"].includes(compare)) throw new Error(`Unknown compare ${compare}.`);
  return same(got, want);
}

function matchesNested(got, want, compare, tolerance) {
  if (typeof want === "number") return typeof got === "number" && matchesNumber(got, want, compare, tolerance);
  if (typeof want !== "object" || want === null) return got === want;
  if (typeof got !== "object" || got === null || Array.isArray(got) !== Array.isArray(want)) return false;
  const keys = Object.keys(want);
  if (Object.keys(got).length !== keys.length) return false;
  const allMatch = (value) => keys.every((key) => matchesNested(value[key], want[key], compare, tolerance));
  const isQuaternion = Array.isArray(want) && want.length === 4 && want.every((entry) => typeof entry === "number");
  return allMatch(got) || (compare === "rotation" && isQuaternion && allMatch(negated(got)));
}

function matchesNumber(got, want, compare, tolerance) {
  if (!Number.isFinite(want)) return Object.is(got, want);
  const turns = compare === "angles" ? Math.round((got - want) / (2 * Math.PI)) : 0;
  return Math.abs(got - want - turns * 2 * Math.PI) <= tolerance * Math.max(1, Math.abs(want));
}

function negated(value) {
  if (typeof value === "number") return -value;
  if (Array.isArray(value)) return value.map(negated);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, negated(entry)]));
}

function pairsUp(got, want, same) {
  const left = [...got];
  for (const entry of want) {
    const index = left.findIndex((candidate) => same(candidate, entry));
    if (index < 0) return false;
    left.splice(index, 1);
  }
  return left.length === 0;
}
