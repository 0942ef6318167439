// The side of a line or plane that is given by a point and a vector. robust-predicates only takes points, and
// adding the vector to the point would round.

type Triple = Readonly<Record<"x" | "y" | "z", number>>;

/** A sum that is below this fraction of its terms has lost too many digits to say where two shapes cross. */
const CANCELLED = 1e-7;
/** 2²⁷ + 1, which splits a double into two halves whose products are exact (Veltkamp). */
const SPLITTER = 134217729;

/** Returns `vector · (point − origin)`. Its sign and eight digits are right, unless products underflow. */
export function offsetDot(vector: Triple, point: Triple, origin: Triple): number {
  const x = vector.x * (point.x - origin.x);
  const y = vector.y * (point.y - origin.y);
  const z = vector.z * (point.z - origin.z);
  const sum = x + y + z;
  if (!(Math.abs(sum) < CANCELLED * (Math.abs(x) + Math.abs(y) + Math.abs(z)))) return sum;
  return exactOffsetDot(vector, point, origin);
}

/** As `offsetDot`, but right to the last digit however much cancels, and some fifty times as slow. */
export function exactOffsetDot(vector: Triple, point: Triple, origin: Triple): number {
  sumExactly(vector, point, origin);
  return total[0];
}

/** Writes the six products as twelve doubles without error, and leaves their rounded sum in `total`. */
function sumExactly(vector: Triple, point: Triple, origin: Triple): void {
  terms[0] = terms[2] = vector.x;
  terms[4] = terms[6] = vector.y;
  terms[8] = terms[10] = vector.z;
  terms[1] = point.x;
  terms[3] = -origin.x;
  terms[5] = point.y;
  terms[7] = -origin.y;
  terms[9] = point.z;
  terms[11] = -origin.z;
  for (let i = 0; i < terms.length; i += 2) {
    const a = terms[i];
    const b = terms[i + 1];
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    terms[i] = a * b;
    terms[i + 1] = aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
  }

  // Each term is carried through those before it, which leaves parts that rise in size and share no bits.
  for (let next = 1; next < terms.length; next++) {
    for (let i = 0; i < next; i++) {
      const sum = terms[next] + terms[i];
      const taken = sum - terms[next];
      terms[i] = terms[next] - (sum - taken) + (terms[i] - taken);
      terms[next] = sum;
    }
  }
  total[0] = 0;
  for (let i = 0; i < terms.length; i++) total[0] += terms[i];
}

const terms = /* @__PURE__ */ new Float64Array(12);
const total = /* @__PURE__ */ new Float64Array(1);
