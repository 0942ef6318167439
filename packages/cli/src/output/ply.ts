import type { FileHandle } from "node:fs/promises";

const COUNT_DIGITS = 16;

/** Writes points as binary PLY while `produce` hands them over, so that they are never all in memory. */
export async function writePly<Result>(
  file: FileHandle,
  produce: (append: (packed: Float64Array) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  let count = 0;
  await file.writeFile(header(count));
  const result = await produce((packed) => {
    count += packed.length / 3;
    return file.writeFile(new Uint8Array(packed.buffer, packed.byteOffset, packed.byteLength));
  });
  await file.write(header(count), 0);
  return result;
}

/** The comment is padded so that the header has one length for every count. */
function header(count: number): string {
  return [
    "ply",
    "format binary_little_endian 1.0",
    `comment made by orthoframe${" ".repeat(COUNT_DIGITS - String(count).length)}`,
    `element vertex ${count}`,
    "property double x",
    "property double y",
    "property double z",
    "end_header\n",
  ].join("\n");
}
