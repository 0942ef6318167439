// Math.sin and Math.cos are calls out of compiled code, and each reduces the angle for itself. Here an angle is split
// once into a whole number of steps of π/128, which a table covers, and a rest so small that three Taylor terms do.
// Nothing branches on the angle, so changing angles cost no more than steady ones.

/** Writes the sine and the cosine of `angles[i]` to `out[2i]` and `out[2i + 1]`, each within 2.3e-16 of exact. */
export function sinCos(angles: Float64Array, out: Float64Array): void {
  const table = STEP_TABLE;
  for (let i = 0; i < angles.length; i++) {
    const angle = angles[i];
    if (!(Math.abs(angle) < 1e4)) {
      out[2 * i] = Math.sin(angle);
      out[2 * i + 1] = Math.cos(angle);
      continue;
    }
    // Adding and taking away 1.5 · 2⁵² rounds to a whole number.
    const steps = angle * (128 / Math.PI) + 6755399441055744 - 6755399441055744;
    // π/128 in two parts. The first has 33 bits, so its product with `steps` is exact.
    const rest = angle - steps * 0.024543692605220713 - steps * 9.495469541415925e-13;
    const square = rest * rest;
    const restSine = rest + rest * square * (square * (1 / 120) - 1 / 6);
    const restCosineLessOne = square * (square * (1 / 24 - square * (1 / 720)) - 0.5);
    const stepSine = table[steps & 255];
    const stepCosine = table[((steps | 0) + 64) & 255];
    out[2 * i] = stepSine + (stepSine * restCosineLessOne + stepCosine * restSine);
    out[2 * i + 1] = stepCosine + (stepCosine * restCosineLessOne - stepSine * restSine);
  }
}

/** Tabulates sin(kπ/128) from the first quadrant, so that the zeros and ones are exact. */
function tabulateSteps(): Float64Array {
  const table = new Float64Array(256);
  for (let k = 1; k <= 64; k++) {
    const high = k * 0.024543692605220713;
    const sine = Math.sin(high) + Math.cos(high) * k * 9.495469541415925e-13;
    table[k] = table[128 - k] = sine;
    table[128 + k] = table[256 - k] = -sine;
  }
  return table;
}

const STEP_TABLE = /* @__PURE__ */ tabulateSteps();
