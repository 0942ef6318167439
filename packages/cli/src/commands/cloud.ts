import { quote } from "@orthoframe/core";
import { gatherClouds } from "@orthoframe/recordings";
import type { Command } from "commander";
import { filesOf, refuseInput, type TfTopicOptions, tfTopicOption, withInput } from "../input/open-input";
import { counted } from "../output/format";
import { writeOutput } from "../output/output-file";
import { writePly } from "../output/ply";
import type { Terminal } from "../output/terminal";

interface CloudOptions extends TfTopicOptions {
  readonly topic: string;
  readonly target: string;
  readonly output: string;
  readonly json?: boolean;
}

/** Adds `orthoframe cloud`. */
export function addCloud(program: Command, terminal: Terminal): void {
  program
    .command("cloud")
    .description("gather PointCloud2 or LaserScan messages into one frame, each at its own stamp")
    .argument("<file>", "a recording")
    .requiredOption("--topic <topic>", "the topic of the clouds or scans")
    .requiredOption("--target <frame>", "the frame to express the points in")
    .requiredOption("-o, --output <file>", "the PLY file to write")
    .option("--json", "print the summary as JSON")
    .addOption(tfTopicOption())
    .action((file: string, { topic, target, output, json, tfTopic }: CloudOptions) =>
      withInput(file, terminal, async (input) => {
        if (input.kind !== "recording") refuseInput("cloud", input);
        const { recording } = input;
        const request = { topic, target, transforms: { topics: tfTopic } };
        const summary = await writeOutput(output, filesOf(recording), (handle) =>
          writePly(handle, (append) => gatherClouds(recording, request, append)),
        );
        const { messages, points, skipped } = summary;
        for (const { reason, count, first } of skipped) {
          terminal.warn(`Skipped ${counted(count, "message")} because ${reason}. The first: ${first}`);
        }
        if (json) return terminal.printJson({ output, target, ...summary });
        const written = `${counted(points, "point")} from ${counted(messages, "message")}`;
        const skippedCount = skipped.reduce((sum, { count }) => sum + count, 0);
        return terminal.print([`Wrote ${written} to ${quote(output)}, in ${quote(target)}; skipped ${skippedCount}.`]);
      }),
    );
}
