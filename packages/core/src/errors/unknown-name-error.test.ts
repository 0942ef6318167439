import { expect, test } from "vitest";
import { UnknownNameError } from "./unknown-name-error";

test.each([
  ["tol0", "tool0"],
  ["BASE_LINK", "base_link"],
  ["link7", "arm_link7"],
])("%s suggests %s", (typed, meant) => {
  const error = new UnknownNameError("frame", typed, ["hand", "base_link", "tool0", "arm_link7"]);
  expect([error.code, error.suggestion]).toEqual(["unknownFrame", meant]);
  expect(error.message).toContain(`Did you mean "${meant}"?`);
});

test("there is no suggestion without known names", () => {
  expect(new UnknownNameError("joint", "elbow", [])).toMatchObject({ code: "unknownJoint", suggestion: null });
});
