// Jest as it comes, with no configuration. It loads the CommonJS build.
import { expect, inject, onTestFinished, test } from "vitest";
import { projectWith } from "./install";

const SUITE = `
const { FramePoint3D, Point3D, ReferenceFrame } = require("orthoframe");
const { loadRobot } = require("orthoframe/descriptions");
const { Robot } = require("orthoframe/kinematics");
const { decodeMessage } = require("orthoframe/ros");
const { matchers } = require("orthoframe/testing");
for (const name of ["sensors", "recordings", "viewer"]) require("orthoframe/" + name);

expect.extend(matchers);

test("the entry points share their classes", () => {
  const robot = Robot.fromUrdf('<robot name="r"><link name="base"/></robot>');
  expect(robot.root).toBeInstanceOf(ReferenceFrame);
  const point = decodeMessage("geometry_msgs/Point", { x: 1, y: 2, z: 3 });
  expect(point).toGeometricallyEqual(new Point3D(1, 2, 3));
  expect(new FramePoint3D(robot.root)).toBeInFrame(robot.root);
  expect(point).not.toEqual(new Point3D());
});

test("arrays made in Jest's own realm are taken", async () => {
  const robot = await loadRobot("node_modules/orthoframe/examples/arm.urdf");
  robot.setPositions(new Float64Array(robot.jointNames.length));
  expect(Robot.fromUrdf(require("fs").readFileSync("node_modules/orthoframe/examples/arm.urdf")).name).toBe(robot.name);
});
`;

test("Jest loads every entry point, and the matchers work in it", () => {
  const project = projectWith(inject("tarball"), "jest@30");
  onTestFinished(project.remove);
  project.write("user.test.cjs", SUITE);
  const result = JSON.parse(project.run("node_modules/.bin/jest", "--json"));
  expect(result).toMatchObject({ success: true, numPassedTests: 2 });
});
