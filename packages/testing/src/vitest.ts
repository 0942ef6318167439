// The entry point `orthoframe/testing/vitest`. Importing it adds the matchers, and their types, to Vitest's `expect`.
import { expect } from "vitest";
import { type GeometryMatchers, matchers } from "./matchers";

declare module "vitest" {
  interface Matchers<T> extends GeometryMatchers {}
  interface AsymmetricMatchersContaining extends GeometryMatchers {}
}

expect.extend(matchers);
