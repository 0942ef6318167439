import { GeometryError, quote } from "@orthoframe/core";
import { gatherClouds } from "@orthoframe/recordings";
import { type Command, Option } from "commander";
import { withInput } from "../input/open-input";
import { type InputOptions, withInputOptions } from "../input/options";
import { counted } from "../output/format";
import { writeOutput } from "../output/output-file";
import { writePly } from "../output/ply";
import type { Terminal } from "../output/terminal";

interface CloudOptions extends InputOptions {
  readonly topic: string;
  readonly target: string;
  readonly output: string;
  readonly json?: boolean;
  readonly deskew?: boolean;
  readonly timeField?: string;
  readonly timeUnit?: "s" | "ms" | "us" | "ns";
  readonly timeOrigin?: "stamp" | "epoch";
  readonly cameraInfo?: string;
}

/** Adds `orthoframe cloud`. */
export function addCloud(program: Command, terminal: Terminal): void {
  const command = program
    .command("cloud")
    .description("gather clouds, scans or depth images into one frame, each at its own stamp")
    .argument("<file>", "a recording")
    .requiredOption("--topic <topic>", "a topic of PointCloud2, LaserScan or depth Image messages")
    .requiredOption("--target <frame>", "the frame to express the points in")
    .requiredOption("-o, --output <file>", "the PLY file to write")
    .option("--deskew", "place each point of a moving lidar at its own time")
    .addOption(new Option("--time-field <name>", "de-skew by this field of a cloud").implies({ deskew: true }))
    .addOption(
      new Option("--time-unit <unit>", "de-skew with times in this unit")
        .choices(["s", "ms", "us", "ns"])
        .implies({ deskew: true }),
    )
    .addOption(
      new Option("--time-origin <origin>", "de-skew with times that count from this")
        .choices(["stamp", "epoch"])
        .implies({ deskew: true }),
    )
    .option("--camera-info <topic>", "the CameraInfo of the depth images (default: the one beside them)")
    .option("--json", "print the summary as JSON");
  withInputOptions(command).action((file: string, options: CloudOptions) =>
    withInput(
      file,
      { command: "cloud", kinds: ["recording"], options },
      terminal,
      async ({ recording, selection, files }) => {
        const { topic, target, output, timeField, timeUnit, timeOrigin, cameraInfo } = options;
        const deskew = options.deskew && { timeField, timeUnit, timeOrigin };
        const request = { topic, target, transforms: selection, deskew, cameraInfo };
        const summary = await writeOutput(output, files, (handle) =>
          writePly(handle, (append) =>
            gatherClouds(recording, request, ({ cloud }) => append(cloud.value.data as Float64Array)).catch(nameFlags),
          ),
        );
        const { messages, points, skipped } = summary;
        for (const { reason, count, first } of skipped) {
          terminal.warn(`Skipped ${counted(count, "message")} because ${reason}. The first: ${first}`);
        }
        if (options.json) return terminal.printJson({ output, target, ...summary });
        const written = `${counted(points, "point")} from ${counted(messages, "message")}`;
        const skippedCount = skipped.reduce((sum, { count }) => sum + count, 0);
        return terminal.print([`Wrote ${written} to ${quote(output)}, in ${quote(target)}; skipped ${skippedCount}.`]);
      },
    ),
  );
}

/** The library's advice names its options, such as `timeField`. */
function nameFlags(error: unknown): never {
  if (error instanceof GeometryError) {
    error.message = error.message.replace(/\btime(Field|Unit|Origin)\b/g, (_, name) => `--time-${name.toLowerCase()}`);
  }
  throw error;
}
