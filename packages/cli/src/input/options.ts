// The options that say how FILE is read, which the commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { numberBetween } from "./values";

/** How long a bridge is listened to, in seconds. */
export const DEFAULT_WAIT_SECONDS = 3;

export interface InputOptions {
  readonly arg?: Record<string, string>;
  readonly package?: (string | Record<string, string>)[];
  readonly srdf?: string;
  readonly robot?: string;
  readonly tfTopic?: string[];
  readonly msg?: string[];
  readonly wait?: number;
}

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** As in xacro, `NAME:=VALUE` is taken too, and the last value of a name holds. */
function collectArg(text: string, earlier: InputOptions["arg"] = {}): InputOptions["arg"] {
  const [, name, value] = /^([^=]+?):?=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected NAME=VALUE, such as ur_type=ur5.");
  return { ...earlier, [name]: value };
}

function collectPackage(text: string, earlier: InputOptions["package"] = []): InputOptions["package"] {
  const [, name, folder] = /^([\w-]+)=(.+)$/s.exec(text) ?? [];
  return [...earlier, name === undefined ? text : { [name]: folder }];
}

/** Adds the options that xacro needs. */
export function withXacroOptions(command: Command): Command {
  return command
    .option("--arg <name=value>", "set an arg of a xacro file; repeatable", collectArg)
    .option(
      "--package <[name=]folder>",
      "search this folder for ROS packages, or place one; repeatable",
      collectPackage,
    );
}

/** Adds the options for reading a robot or a recording. They come after the command's own. */
export function withInputOptions(command: Command): Command {
  return withXacroOptions(command)
    .option("--srdf <file>", "the robot's SRDF")
    .option("--robot <file>", "the URDF or xacro file of a recording's robot (default: its robot_description)")
    .option("--tf-topic <topic>", "take transforms from this topic, not from /tf and /tf_static; repeatable", collect)
    .option("--msg <path>", "a .msg file, or a folder of them, for types that a recording lacks; repeatable", collect);
}

/** Returns the option that says how long to listen to a bridge. */
export function waitOption(): Option {
  const description = `how long to listen to a ws:// URL (default: ${DEFAULT_WAIT_SECONDS})`;
  return new Option("--wait <seconds>", description).argParser(numberBetween(0.01, 3600));
}
