import { rmSync } from "node:fs";
import { mkdtemp, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quote } from "@orthoframe/core";
import { blameFile, RecordingError } from "../recording-error";
import { InputFile } from "./input-file";
import type { Contents, Reporter } from "./source";

/** How files start. Those that hold no messages are named by the command that gives their content. */
const SIGNATURES = {
  mcap: "\x89MCAP0\r\n",
  db3: "SQLite format 3\0",
  bag: "#ROSBAG V",
  "zstd -d": "\x28\xb5\x2f\xfd",
  gunzip: "\x1f\x8b",
  unzip: "PK\x03\x04",
  unxz: "\xfd7zXZ",
  bunzip2: "BZh",
  unlz4: "\x04\x22\x4d\x18",
  "git lfs pull": "version https://",
};
type Kind = keyof typeof SIGNATURES;

/** A reader is loaded only for a file that needs it. */
const READERS = {
  mcap: async () => (await import("./mcap")).readMcap,
  db3: async () => (await import("./db3")).readDb3,
  bag: async () => (await import("./bag")).readBag,
};

/** One open file of a recording. */
export interface Source extends Contents {
  readonly path: string;
  readonly format: keyof typeof READERS;
  close(): Promise<void>;
}

async function kindOf(file: InputFile): Promise<Kind | undefined> {
  const start = (await file.readAtMost(0, 16)).toString("latin1");
  return (Object.keys(SIGNATURES) as Kind[]).find((kind) => start.startsWith(SIGNATURES[kind]));
}

/** Tells by its first bytes what the regular file at `path` is. */
export async function detectFormat(path: string): Promise<Kind | undefined> {
  const file = await InputFile.open(path);
  return kindOf(file).finally(() => file.close());
}

/** Whether `path` is for `openRecording` to open, or to say why it cannot: a folder, a recording or an archive. */
export async function looksLikeRecording(path: string): Promise<boolean> {
  try {
    const status = await stat(path);
    return status.isDirectory() || (status.isFile() && (await detectFormat(path)) !== undefined);
  } catch (error) {
    throw blameFile(path, error);
  }
}

/** Opens one file with the reader that its content calls for. */
export async function openSource(path: string, reporter: Reporter): Promise<Source> {
  let file: InputFile | undefined;
  let folder: string | undefined;
  let contents: Contents | undefined;
  const removeCopy = (): void => void (folder && rmSync(folder, { recursive: true, force: true }));
  const close = async (): Promise<void> => {
    contents?.release?.();
    await file?.close();
    removeCopy();
  };
  try {
    file = await InputFile.open(path);
    if ((await kindOf(file)) === "zstd -d") {
      folder = await mkdtemp(join(tmpdir(), "orthoframe-"));
      await (await import("./unpack-file")).unpackFile(file, join(folder, "unpacked"), reporter);
      await file.close();
      file = await InputFile.open(join(folder, "unpacked"));
    }
    const format = await kindOf(file);
    if (format !== "mcap" && format !== "db3" && format !== "bag") {
      throw new RecordingError("unknownFormat", `${quote(path)} ${file.size === 0 ? "is empty." : describe(format)}`);
    }
    contents = await (await READERS[format]())(file, reporter);
    // Where an open file can be unlinked, even a killed process leaves no copy behind.
    if (process.platform !== "win32") removeCopy();
    return { ...contents, path, format, close };
  } catch (error) {
    await close();
    throw blameFile(path, error);
  }
}

function describe(command: Kind | undefined): string {
  if (command === "git lfs pull") return `is a Git LFS pointer. Fetch the file with ${command}.`;
  if (command) return `is compressed as a whole. Unpack it first, with ${command}.`;
  return "is not a recording: it does not start as an MCAP file, a ROS 2 database or a ROS 1 bag does.";
}
