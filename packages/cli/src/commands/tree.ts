import { type BufferEdge, formatStamp } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { rateOf, readEdges } from "@orthoframe/recordings";
import { type Command, Option } from "commander";
import { listenForEdges, type WaitOptions, waitOption } from "../input/live";
import { refuseOptions, type TfTopicOptions, tfTopicOption, withInput } from "../input/open-input";
import { counted } from "../output/format";
import { dotLines, type LabelledEdge, treeLines } from "../output/graph";
import type { Terminal } from "../output/terminal";

interface TreeOptions extends TfTopicOptions, WaitOptions {
  readonly json?: boolean;
  readonly dot?: boolean;
}

interface Graph {
  readonly frames: readonly string[];
  /** All but the label is what `--json` prints. */
  readonly edges: readonly LabelledEdge[];
}

/** Adds `orthoframe tree`. */
export function addTree(program: Command, terminal: Terminal): void {
  program
    .command("tree")
    .description("show the frames and the edges between them")
    .argument("<file>", "a URDF, a recording or a ws:// rosbridge URL")
    .option("--json", "print JSON")
    .addOption(new Option("--dot", "print a Graphviz graph").conflicts("json"))
    .addOption(tfTopicOption())
    .addOption(waitOption())
    .action((file: string, options: TreeOptions) =>
      withInput(file, terminal, async (input) => {
        if (input.kind !== "live") refuseOptions(input, { "--wait": options.wait });
        let graph: Graph;
        if (input.kind === "robot") {
          refuseOptions(input, { "--tf-topic": options.tfTopic });
          for (const warning of input.robot.warnings) terminal.warn(warning);
          graph = robotGraph(input.robot);
        } else if (input.kind === "recording") {
          graph = transformGraph(await readEdges(input.recording, { topics: options.tfTopic }));
        } else {
          graph = transformGraph(await listenForEdges(input.url, options, terminal));
        }
        const { frames, edges } = graph;
        if (options.json) return terminal.printJson({ frames, edges: edges.map(({ label, ...edge }) => edge) });
        return terminal.print((options.dot ? dotLines : treeLines)(frames, edges));
      }),
    );
}

function robotGraph({ linkNames, joints }: Robot): Graph {
  const edges = joints.map(({ parent, child, name, type, mimic }) => {
    const label = `${name}, ${type}${mimic ? `, mimics ${mimic.joint}` : ""}`;
    return { parent, child, static: type === "fixed", joint: name, type, mimics: mimic?.joint ?? null, label };
  });
  return { frames: linkNames, edges };
}

function transformGraph(recorded: readonly BufferEdge[]): Graph {
  const edges = recorded.map((edge) => {
    const { parent, child, isStatic, sampleCount, span } = edge;
    const rate = rateOf(edge);
    const label = [
      isStatic ? "static" : rate === null ? "moving" : `${Number(rate.toPrecision(3))} Hz`,
      counted(sampleCount, "sample"),
      ...(span ? [`${formatStamp(span.oldest)} to ${formatStamp(span.newest)}`] : []),
    ].join(", ");
    const [start, end] = [span?.oldest ?? null, span?.newest ?? null];
    return { parent, child, static: isStatic, samples: sampleCount, rate, start, end, label };
  });
  return { frames: [...new Set(edges.flatMap(({ parent, child }) => [parent, child]))].sort(), edges };
}
