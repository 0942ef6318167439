/**
 * Assertions and random values. It needs neither Vitest nor fast-check.
 * @module orthoframe/testing
 */
export { assertEpsilonEqual, assertGeometricallyEqual, assertInFrame, GeometryAssertionError } from "./assertions";
export type { Tolerance } from "./compare/tolerance";
export { assertJacobian } from "./jacobian/assert-jacobian";
export { type JacobianOptions, numericJacobian } from "./jacobian/numeric-jacobian";
export { type GeometryMatchers, matchers } from "./matchers";
export { RandomGeometry } from "./random/random-geometry";
export type { RandomOptions } from "./random/source";
