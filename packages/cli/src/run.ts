import { GeometryError } from "@orthoframe/core";
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { addCheck } from "./commands/check";
import { addCloud } from "./commands/cloud";
import { addEcho } from "./commands/echo";
import { addTopics } from "./commands/topics";
import { addTree } from "./commands/tree";
import { addView } from "./commands/view";
import { ClosedPipe, type Io, Terminal } from "./output/terminal";

const FAILURE = 1;
const USAGE_FAILURE = 2;

/** Runs the `orthoframe` command on `argv`, which starts at the subcommand, and returns its exit code. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  const terminal = new Terminal(io);
  const program = new Command("orthoframe")
    .description("Answers questions about the frames of a URDF, a ROS recording or a running robot.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      outputError: (text) =>
        terminal.fail(
          text
            .replace(/^error: /, "")
            .trim()
            .replace("\n(Did", " (Did"),
        ),
    });
  for (const add of [addTree, addEcho, addCheck, addCloud, addTopics, addView]) add(program, terminal);

  try {
    await program.parseAsync(argv, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : USAGE_FAILURE;
    if (error instanceof ClosedPipe) return terminal.exitCode;
    terminal.fail(error instanceof GeometryError ? error.message : `Unexpected ${String(error)}`);
    return FAILURE;
  }
  return terminal.exitCode;
}
