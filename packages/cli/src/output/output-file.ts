import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { GeometryError, InvalidArgumentError, quote } from "@orthoframe/core";
import { reasonOf } from "@orthoframe/recordings";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Has `write` fill a temporary file, which takes the place of `path` only once it is whole. Throws, with nothing
 * written, if `path` is one of `inputs` under any name.
 */
export async function writeOutput<Result>(
  path: string,
  inputs: readonly string[],
  write: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const existing = await stat(path, { bigint: true }).catch(() => null);
  if (existing && !existing.isFile()) {
    throw new InvalidArgumentError(`The output ${quote(path)} is not a regular file. Give the name of a file.`);
  }
  for (const input of existing ? inputs : []) {
    const status = await stat(input, { bigint: true }).catch(() => null);
    if (status?.dev !== existing?.dev || status?.ino !== existing?.ino) continue;
    throw new InvalidArgumentError(`The output ${quote(path)} is the input ${quote(input)}. Choose another name.`);
  }

  const destination = existing ? await realpath(path) : path;
  const temporary = join(dirname(destination), `.orthoframe-${randomUUID()}.tmp`);
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  let file: FileHandle | undefined;
  try {
    file = await open(temporary, "wx", existing ? Number(existing.mode) & 0o777 : undefined);
    const result = await write(file);
    await file.close();
    await rename(temporary, destination);
    return result;
  } catch (error) {
    await file?.close().catch(() => {});
    if (file) rmSync(temporary, { force: true });
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new GeometryError("unwritable", `Cannot write ${quote(path)}: ${reasonOf(error)}.`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
