import { expect, test } from "vitest";
import { seeded } from "../../../../test/support/draw";
import { SinCos } from "./sin-cos";

function evaluate(angles) {
  const turn = new SinCos();
  return angles.flatMap((angle) => {
    turn.angle = angle;
    turn.update();
    return [turn.sine, turn.cosine];
  });
}

test.each([1e-9, 0.05, 7, 9999, 1e5, 1e300])("agrees with Math.sin and Math.cos up to %d", (range) => {
  const next = seeded(3);
  const angles = Array.from({ length: 50_000 }, () => range * next());
  const out = evaluate(angles);
  const errors = angles.flatMap((angle, i) => [out[2 * i] - Math.sin(angle), out[2 * i + 1] - Math.cos(angle)]);
  expect(errors.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0)).toBeLessThan(2.3e-16);
});

test("is exact at zero, keeps the digits of small results, and passes NaN on", () => {
  expect([...evaluate([0, 1e-200, NaN, Infinity])]).toEqual([0, 1, 1e-200, 1, NaN, NaN, NaN, NaN]);
  const [, cosine, sine] = evaluate([Math.PI / 2, -Math.PI]);
  // The second part of π/128 is rounded to 1e-28, and a half turn has 128 steps.
  expect(Math.abs(cosine - Math.cos(Math.PI / 2))).toBeLessThan(3e-26);
  expect(Math.abs(sine - Math.sin(-Math.PI))).toBeLessThan(3e-26);
});
