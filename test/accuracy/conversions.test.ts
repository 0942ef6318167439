import { Quaternion } from "@orthoframe/core";
import { expect, test } from "vitest";
import { seeded } from "../support/draw";
import { angleBetween, FORMS, sweep } from "./sweep";

const rotations = Object.values(sweep(seeded(1), 2)).flat();
const numbersOf = (orientation) => Quaternion.fromOrientation(orientation).toArray();

test.each(Object.keys(FORMS))("from %s to every other form and back is within 1e-14 rad", (name) => {
  let worst = 0;
  for (const rotation of rotations) {
    const start = FORMS[name](rotation);
    worst = Math.max(worst, angleBetween(rotation.toArray(), numbersOf(start)));
    for (const convert of Object.values(FORMS)) {
      worst = Math.max(worst, angleBetween(numbersOf(start), numbersOf(FORMS[name](convert(start)))));
    }
  }
  expect(worst).toBeLessThan(1e-14);
});

test("the measure sees an error of 1e-14 rad", () => {
  expect(angleBetween([0, 0, 0, 1], [0, 0, -0.5e-14, -1])).toBeCloseTo(1e-14, 20);
});
