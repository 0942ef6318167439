import type { Writable } from "node:stream";
import { GeometryError, printable } from "@orthoframe/core";
import { reasonOf } from "@orthoframe/recordings";

/** The streams of a process. */
export interface Io {
  readonly stdout: Writable;
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

/** Whoever reads the output has all that they want. */
export class ClosedPipe extends Error {}

const BATCH_LENGTH = 64 * 1024;
const BAR = { width: 30, delayMilliseconds: 300, redrawMilliseconds: 100 };
const ERASE_LINE = "\r\x1b[K";

/** Everything that a command prints goes through here, so that no text from a file can drive the terminal. */
export class Terminal {
  /** What the process exits with if the command does not throw. */
  exitCode = 0;
  private nextDraw = Date.now() + BAR.delayMilliseconds;
  private showsBar = false;

  constructor(private readonly io: Io) {
    // A failed write is handled where it was made; without a listener it would also end the process.
    io.stdout.on("error", () => {});
    io.stderr.on("error", () => {});
  }

  /** Prints lines to standard output, no faster than they are read. */
  async print(lines: Iterable<string>): Promise<void> {
    this.eraseBar();
    let batch = "";
    for (const line of lines) {
      batch += `${printable(line)}\n`;
      if (batch.length < BATCH_LENGTH) continue;
      await this.write(batch);
      batch = "";
    }
    await this.write(batch);
  }

  /** Prints `value` as JSON. Times, which are bigints, become strings of nanoseconds. */
  printJson(value: unknown): Promise<void> {
    const json = JSON.stringify(value, (_, entry) => (typeof entry === "bigint" ? String(entry) : entry), 2);
    // What `printable` makes of a character is also its escape in JSON.
    return this.print(json.split("\n"));
  }

  /** Prints XML, in which a character that could drive a terminal is written as a reference to it. */
  printXml(text: string): Promise<void> {
    const spell = (character: string): string =>
      printable(character) === character ? character : `&#${character.charCodeAt(0)};`;
    return this.write(text.replace(/[^ -~\n\t]/g, spell));
  }

  warn(message: string): void {
    this.report("warning", message);
  }

  fail(message: string): void {
    this.report("error", message);
  }

  /** Draws a bar on a terminal, once the command has run for long enough to need one. */
  progress(fraction: number): void {
    if (!this.io.stderr.isTTY || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + BAR.redrawMilliseconds;
    this.showsBar = true;
    const bar = "#".repeat(Math.round(fraction * BAR.width)).padEnd(BAR.width, "-");
    this.io.stderr.write(`${ERASE_LINE}Reading [${bar}] ${Math.floor(fraction * 100)}%`);
  }

  private report(level: string, message: string): void {
    this.eraseBar();
    // Further lines are indented, so that none can pass for a message of its own.
    this.io.stderr.write(`${level}: ${message.split("\n").map(printable).join("\n  ")}\n`);
  }

  private eraseBar(): void {
    if (this.showsBar) this.io.stderr.write(ERASE_LINE);
    this.showsBar = false;
  }

  private write(text: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.io.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
        if (!error) resolve();
        else if (error.code === "EPIPE") reject(new ClosedPipe());
        else reject(new GeometryError("unwritable", `Cannot write the output: ${reasonOf(error)}.`));
      });
    });
  }
}
