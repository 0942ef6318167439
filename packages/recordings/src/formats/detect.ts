import { rmSync } from "node:fs";
import { mkdtemp, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quote } from "@orthoframe/core";
import { blameFile, RecordingError } from "../recording-error";
import { InputFile } from "./input-file";
import type { Contents, Reporter } from "./source";

/** The kinds of file that hold messages. */
export type FileFormat = "mcap" | "db3" | "bag";

const SIGNATURE_BYTES = 16;

const SIGNATURES: readonly (readonly [string, FileFormat])[] = [
  ["\x89MCAP0\r\n", "mcap"],
  ["SQLite format 3\0", "db3"],
  ["#ROSBAG V", "bag"],
];

const ZSTD = "\x28\xb5\x2f\xfd";

/** Whole files packed by another program, with the command that unpacks them. */
const ARCHIVES: readonly (readonly [string, string])[] = [
  [ZSTD, "zstd -d"],
  ["\x1f\x8b", "gunzip"],
  ["PK\x03\x04", "unzip"],
  ["\xfd7zXZ", "unxz"],
  ["BZh", "bunzip2"],
  ["\x04\x22\x4d\x18", "unlz4"],
];

const LFS_POINTER = "version https://";

/** One open file of a recording. */
export interface Source extends Contents {
  readonly path: string;
  readonly format: FileFormat;
  close(): Promise<void>;
}

async function signatureOf(file: InputFile): Promise<string> {
  return (await file.readAtMost(0, SIGNATURE_BYTES)).toString("latin1");
}

function lookUp<T>(table: readonly (readonly [string, T])[], signature: string): T | undefined {
  return table.find(([start]) => signature.startsWith(start))?.[1];
}

/** Tells by its first bytes what the regular file at `path` is. "wrapped" is an archive or a Git LFS pointer. */
export async function detectFormat(path: string): Promise<FileFormat | "wrapped" | null> {
  const file = await InputFile.open(path);
  try {
    const signature = await signatureOf(file);
    return (
      lookUp(SIGNATURES, signature) ?? (lookUp(ARCHIVES, signature) || signature === LFS_POINTER ? "wrapped" : null)
    );
  } finally {
    await file.close();
  }
}

/** Whether `path` is for `openRecording` to open, or to say why it cannot: a folder, a recording or an archive. */
export async function looksLikeRecording(path: string): Promise<boolean> {
  try {
    const status = await stat(path);
    return status.isDirectory() || (status.isFile() && (await detectFormat(path)) !== null);
  } catch (error) {
    throw blameFile(path, error);
  }
}

/** Opens one file with the reader that its content calls for, which is loaded only now. */
export async function openSource(path: string, reporter: Reporter): Promise<Source> {
  let file: InputFile | undefined;
  let folder: string | undefined;
  const removeCopy = (): void => {
    if (folder) rmSync(folder, { recursive: true, force: true });
  };
  const release = async (): Promise<void> => {
    await file?.close();
    removeCopy();
  };
  try {
    file = await InputFile.open(path);
    if ((await signatureOf(file)).startsWith(ZSTD)) {
      folder = await mkdtemp(join(tmpdir(), "orthoframe-"));
      await (await import("./unpack-file")).unpackFile(file, join(folder, "unpacked"), reporter);
      await file.close();
      file = await InputFile.open(join(folder, "unpacked"));
    }
    const signature = await signatureOf(file);
    const format = lookUp(SIGNATURES, signature);
    if (!format) throw new RecordingError("unknownFormat", `${quote(path)} ${describeForeign(signature)}`);
    const contents = await (await loadReader(format))(file, reporter);
    // Where an open file can be unlinked, even a killed process leaves no copy behind.
    if (process.platform !== "win32") removeCopy();
    const close = (): Promise<void> => {
      contents.release?.();
      return release();
    };
    return { ...contents, path, format, close };
  } catch (error) {
    await release();
    throw blameFile(path, error);
  }
}

async function loadReader(format: FileFormat): Promise<(file: InputFile, reporter: Reporter) => Promise<Contents>> {
  if (format === "mcap") return (await import("./mcap")).readMcap;
  if (format === "db3") return (await import("./db3")).readDb3;
  return (await import("./bag")).readBag;
}

function describeForeign(signature: string): string {
  if (signature === "") return "is empty.";
  if (signature === LFS_POINTER) return "is a Git LFS pointer. Fetch the file with git lfs pull.";
  const command = lookUp(ARCHIVES, signature);
  if (command) return `is compressed as a whole. Unpack it first, with ${command}.`;
  return "is not a recording: it does not start as an MCAP file, a ROS 2 database or a ROS 1 bag does.";
}
