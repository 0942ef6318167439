import { GeometryError } from "@orthoframe/core";
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { addCheck } from "./commands/check";
import { addCloud } from "./commands/cloud";
import { addEcho } from "./commands/echo";
import { addExpand } from "./commands/expand";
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
      outputError: () => {},
    });
  for (const add of [addTree, addEcho, addCheck, addCloud, addTopics, addView, addExpand]) add(program, terminal);

  try {
    await program.parseAsync(argv, { from: "user" });
  } catch (error) {
    if (error instanceof ClosedPipe) return terminal.exitCode;
    const isUsage = error instanceof CommanderError;
    // Commander has printed its help or the version.
    if (isUsage && /^commander\.(help|version)/.test(error.code)) return error.exitCode === 0 ? 0 : USAGE_FAILURE;
    const { code, message } = describeFailure(error);
    terminal.fail(message);
    if (argv.includes("--json")) await terminal.printJson({ error: { code, message } }).catch(() => {});
    return isUsage ? USAGE_FAILURE : FAILURE;
  }
  return terminal.exitCode;
}

function describeFailure(error: unknown): { code: string; message: string } {
  if (error instanceof GeometryError) return error;
  if (!(error instanceof CommanderError)) return { code: "unexpected", message: `Unexpected ${String(error)}` };
  return { code: "usage", message: error.message.replace(/^error: /, "").replace("\n(Did", " (Did") };
}
