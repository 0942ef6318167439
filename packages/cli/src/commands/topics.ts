import type { Command } from "commander";
import { withInput } from "../input/open-input";
import { counted } from "../output/format";
import type { Terminal } from "../output/terminal";

/** Adds `orthoframe topics`. */
export function addTopics(program: Command, terminal: Terminal): void {
  program
    .command("topics")
    .description("list the topics of a recording")
    .argument("<file>", "a recording")
    .option("--json", "print JSON")
    .action((file: string, options: { json?: boolean }) =>
      withInput(file, { command: "topics", kinds: ["recording"], options: {} }, terminal, (input) => {
        const { topics } = input.recording;
        if (options.json) return terminal.printJson({ topics });
        return terminal.print(
          topics.map(({ name, type, messageCount }) => `${name}  (${type}, ${counted(messageCount, "message")})`),
        );
      }),
    );
}
