// Math.sin and Math.cos are calls out of compiled code, and each reduces the angle for itself. Here an angle is split
// once into a whole number of steps of π/128, which a table covers, and a rest so small that three Taylor terms do.
// Nothing branches on the angle, so changing angles cost no more than steady ones.

/** An angle with its sine and cosine. */
export class SinCos {
  angle = 0;
  sine = 0;
  cosine = 1;

  /** Works out the sine and the cosine of `angle`, each within 2.3e-16 of exact. */
  update(): void {
    const { angle } = this;
    if (!(Math.abs(angle) < 1e4)) {
      this.updateSlowly();
      return;
    }
    // Adding and taking away 1.5 · 2⁵² rounds to a whole number.
    const steps = angle * (128 / Math.PI) + 6755399441055744 - 6755399441055744;
    // π/128 in two parts. The first has 33 bits, so its product with `steps` is exact.
    const rest = angle - steps * 0.024543692605220713 - steps * 9.495469541415925e-13;
    const square = rest * rest;
    const restSine = rest + rest * square * (square * (1 / 120) - 1 / 6);
    const restCosineLessOne = square * square * (1 / 24 - square * (1 / 720)) - 0.5 * square;
    const stepSine = STEP_TABLE[steps & 255];
    const stepCosine = STEP_TABLE[((steps | 0) + 64) & 255];
    this.sine = stepSine + (stepSine * restCosineLessOne + stepCosine * restSine);
    this.cosine = stepCosine + (stepCosine * restCosineLessOne - stepSine * restSine);
  }

  private updateSlowly(): void {
    this.sine = Math.sin(this.angle);
    this.cosine = Math.cos(this.angle);
  }
}

/** Tabulates sin(kπ/128) from the first quadrant, so that the zeros and ones are exact. */
function tabulateSteps(): number[] {
  const table = Array.from({ length: 256 }, () => 0);
  for (let k = 1; k <= 64; k++) {
    const high = k * 0.024543692605220713;
    const sine = Math.sin(high) + Math.cos(high) * k * 9.495469541415925e-13;
    table[k] = table[128 - k] = sine;
    table[128 + k] = table[256 - k] = -sine;
  }
  return table;
}

const STEP_TABLE = /* @__PURE__ */ tabulateSteps();
