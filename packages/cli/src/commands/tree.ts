import { type BufferEdge, formatStamp } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { rateOf, readEdges } from "@orthoframe/recordings";
import { type Command, Option } from "commander";
import { match } from "ts-pattern";
import { listenForEdges } from "../input/live";
import { withInput } from "../input/open-input";
import { type InputOptions, waitOption, withInputOptions } from "../input/options";
import { counted } from "../output/format";
import { dotLines, type LabelledEdge, treeLines } from "../output/graph";
import type { Terminal } from "../output/terminal";

interface TreeOptions extends InputOptions {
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
  const command = program
    .command("tree")
    .description("show the frames and the edges between them")
    .argument("<file>", "a URDF, a xacro file, a recording or a ws:// rosbridge URL")
    .option("--json", "print JSON")
    .addOption(new Option("--dot", "print a Graphviz graph").conflicts("json"))
    .addOption(waitOption());
  withInputOptions(command).action((file: string, options: TreeOptions) =>
    withInput(file, { command: "tree", kinds: ["robot", "recording", "live"], options }, terminal, async (input) => {
      const { frames, edges } = await match(input)
        .with({ kind: "robot" }, ({ robot }) => robotGraph(robot, terminal))
        .with({ kind: "recording" }, ({ recording, selection }) => readEdges(recording, selection).then(transformGraph))
        .with({ kind: "live" }, ({ url }) => listenForEdges(url, options, terminal).then(transformGraph))
        .exhaustive();
      if (options.json) return terminal.printJson({ frames, edges: edges.map(({ label, ...edge }) => edge) });
      return terminal.print((options.dot ? dotLines : treeLines)(frames, edges));
    }),
  );
}

function robotGraph({ linkNames, joints, warnings }: Robot, terminal: Terminal): Graph {
  for (const warning of warnings) terminal.warn(warning);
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
