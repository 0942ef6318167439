import {
  formatNumber,
  formatTuple,
  GeometryError,
  printedAngles,
  Quaternion,
  quote,
  type RigidBodyTransform,
  UnknownNameError,
} from "@orthoframe/core";
import { ExtrapolationError, formatStamp, type StampedTransform, type TransformBuffer } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { isFixed, stampSpan, trajectory, withoutSlash } from "@orthoframe/recordings";
import { type Command, Option } from "commander";
import { match } from "ts-pattern";
import { listenForTransform } from "../input/live";
import { withInput } from "../input/open-input";
import { type InputOptions, waitOption, withInputOptions } from "../input/options";
import { collectJoint, numberBetween, parseTime, type TimeArgument } from "../input/values";
import { counted, formatSeconds } from "../output/format";
import type { Terminal } from "../output/terminal";

const DEFAULT_RATE = 10;
const DIGITS = 6;
/** URDF files write a right angle with nine decimals or fewer. */
const JSON_ANGLE_DIGITS = 9;

interface EchoOptions extends InputOptions {
  readonly joint?: [string, number][];
  readonly at?: TimeArgument;
  readonly rate?: number;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly tum?: boolean;
}

/** What was asked, and where the answer goes. */
interface Question extends EchoOptions {
  readonly target: string;
  readonly source: string;
  readonly terminal: Terminal;
}

/** Adds `orthoframe echo`. */
export function addEcho(program: Command, terminal: Terminal): void {
  const command = program
    .command("echo")
    .description("print the pose of SOURCE in TARGET")
    .argument("<file>", "a URDF, a xacro file, a recording or a ws:// rosbridge URL")
    .argument("<target>", "the frame that the pose is expressed in")
    .argument("<source>", "the frame whose pose is printed")
    .option("--joint <name=value>", "set a URDF's joint, in radians or metres; repeatable", collectJoint)
    .option("--at <time>", "seconds, an ISO date, or +SECONDS from the start (default: the latest)", parseTime)
    .addOption(new Option("--json", "print JSON").conflicts(["csv", "tum"]))
    .addOption(new Option("--csv", "print the whole trajectory as CSV").conflicts("tum"))
    .option("--tum", "print the whole trajectory in the TUM format")
    .addOption(
      new Option("--rate <hz>", `poses a second in a trajectory (default: ${DEFAULT_RATE})`)
        .argParser(numberBetween(1e-6, 1e9))
        .conflicts("at"),
    )
    .addOption(waitOption());
  withInputOptions(command).action((file: string, target: string, source: string, options: EchoOptions) => {
    if (options.rate !== undefined && !options.csv && !options.tum) command.error("--rate needs --csv or --tum.");
    const question = { ...options, target: withoutSlash(target), source: withoutSlash(source), terminal };
    return withInput(file, { command: "echo", kinds: ["robot", "recording", "live"], options }, terminal, (input) =>
      match(input)
        .with({ kind: "robot" }, ({ robot }) => echoRobot(robot, { ...question, target, source }))
        .with({ kind: "live" }, async ({ url }) =>
          echoHistory(await listenForTransform(url, question, terminal), 0n, question),
        )
        .with({ kind: "recording" }, async ({ recording, selection }) => {
          const buffer = await recording.transforms(selection);
          return echoHistory(buffer, (stampSpan(buffer) ?? recording.span)?.oldest ?? 0n, question);
        })
        .exhaustive(),
    );
  });
}

function echoRobot(robot: Robot, question: Question): Promise<void> {
  const { target, source, joint = [], terminal } = question;
  const positions = Object.fromEntries(joint);
  const { value } = robot.setJoints(positions).frame(source).transformTo(robot.frame(target));
  for (const warning of robot.warnings) terminal.warn(warning);
  for (const name of robot.jointsOutsideLimits().filter((name) => Object.hasOwn(positions, name))) {
    const { lower, upper } = robot.joint(name).limits;
    terminal.warn(`Joint ${quote(name)} is taken as given, though its limits are ${lower} to ${upper}.`);
  }
  return printPose(value, null, question);
}

async function echoHistory(buffer: TransformBuffer, start: bigint, question: Question): Promise<void> {
  const { target, source, at, csv, tum, rate = DEFAULT_RATE } = question;
  // A buffer relates any name to itself, which would hide a misspelling.
  if (!buffer.frameNames().includes(source)) throw new UnknownNameError("frame", source, buffer.frameNames());
  try {
    if ((csv || tum) && !at) return await printRows(trajectory(buffer, target, source, rate), question);
    const pose = buffer.lookup(target, source, at ? at.nanoseconds + (at.isFromStart ? start : 0n) : "latest");
    if (csv || tum) return await printRows([pose], question);
    return await printPose(pose.value, !at && isFixed(buffer, target, source) ? null : pose.stamp, question);
  } catch (error) {
    if (!(error instanceof ExtrapolationError && error.edge.span)) throw error;
    // The library's advice is for programs.
    const { parent, child, span } = error.edge;
    const both = (time: bigint): string =>
      `${formatStamp(time)} (${time < start ? "" : "+"}${formatStamp(time - start)})`;
    throw new GeometryError(
      error.code,
      `There is no pose at ${both(error.time)}: ${quote(parent)} -> ${quote(child)} covers only ` +
        `${both(span.oldest)} to ${both(span.newest)}.`,
    );
  }
}

function printPose(transform: RigidBodyTransform, time: bigint | null, question: Question): Promise<void> {
  const { target, source, json, terminal } = question;
  const { rotation } = transform;
  const translation = transform.translation.toArray();
  const quaternion = Quaternion.fromOrientation(rotation).toArray();
  const rollPitchYaw = printedAngles(rotation, json ? JSON_ANGLE_DIGITS : DIGITS);
  if (json) return terminal.printJson({ target, source, time, translation, quaternion, rollPitchYaw });
  const degrees = rollPitchYaw.map((angle) => (angle * 180) / Math.PI);
  return terminal.print([
    `${source} in ${target}${time === null ? "" : ` at ${formatStamp(time)}`}`,
    `translation (x, y, z)    ${formatTuple(translation, DIGITS)} m`,
    `quaternion (x, y, z, w)  ${formatTuple(quaternion, DIGITS)}`,
    `roll, pitch, yaw         ${formatTuple(rollPitchYaw, DIGITS)} rad = ${formatTuple(degrees, 3)} deg`,
  ]);
}

/** The rows hold numbers only, so no name from a file can become a formula in a spreadsheet. */
async function printRows(poses: Iterable<StampedTransform | null>, { csv, terminal }: Question): Promise<void> {
  let missing = 0;
  function* rows(): Generator<string> {
    if (csv) yield "time,x,y,z,qx,qy,qz,qw";
    for (const pose of poses) {
      if (!pose) {
        missing++;
        continue;
      }
      const { translation, rotation } = pose.value;
      const numbers = [...translation.toArray(), ...Quaternion.fromOrientation(rotation).toArray()];
      yield [formatSeconds(pose.stamp), ...numbers.map((value) => formatNumber(value))].join(csv ? "," : " ");
    }
  }
  await terminal.print(rows());
  if (missing > 0) terminal.warn(`Left out ${counted(missing, "row")} at which the frames are not connected.`);
}
