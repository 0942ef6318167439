import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { quote } from "@orthoframe/core";
import { checkLimit, LIMITS } from "../limits";
import { RecordingError, reasonOf } from "../recording-error";
import { detectFormat } from "./detect";

const METADATA = "metadata.yaml";

/** Returns the paths of the files of a rosbag2 folder, in the order in which they were recorded. */
export async function listFolder(folder: string, warn: (message: string) => void): Promise<string[]> {
  const present = new Set(await readdir(folder));
  let fault = present.has(METADATA) ? "lists none of the files that are there" : "is missing";
  const listed = await readMetadata(join(folder, METADATA)).catch((error: unknown) => {
    if (present.has(METADATA)) fault = `is damaged (${reasonOf(error)})`;
    return [];
  });
  // A file that was compressed as a whole is listed as NAME.zstd, and is NAME once the user has unpacked it.
  const locate = (name: string): string | undefined =>
    [name.replace(/\.zstd$/, ""), name, `${name}.zstd`].find((n) => present.has(n));
  let names = [...new Set(listed.flatMap((name) => locate(name) ?? []))];

  if (names.length > 0) {
    for (const name of listed) {
      if (!locate(name)) warn(`${quote(join(folder, name))} is listed in ${METADATA} but is missing.`);
    }
  } else {
    names = await findByContent(folder, [...present]);
    if (names.length === 0) {
      throw new RecordingError("unknownFormat", `${quote(folder)} is no rosbag2 folder: it has no MCAP or .db3 file.`);
    }
    warn(`${quote(join(folder, METADATA))} ${fault}, so every MCAP and .db3 file in the folder is read.`);
  }
  checkLimit(names.length, LIMITS.files, "files in one folder");
  return names.map((name) => join(folder, name));
}

async function readMetadata(path: string): Promise<string[]> {
  const status = await stat(path);
  if (!status.isFile() || status.size > LIMITS.textBytes) throw new Error("it is too large, or no file");
  const { parse } = await import("yaml");
  const metadata = parse(await readFile(path, "utf8"), { logLevel: "error", uniqueKeys: false });
  const paths: unknown = metadata?.rosbag2_bagfile_information?.relative_file_paths;
  if (!Array.isArray(paths)) throw new Error("it has no relative_file_paths");
  // Early versions put the folder's name in front. Dropping it also keeps every path inside the folder.
  return paths.map((entry) => String(entry).split(/[/\\]/).at(-1) ?? "");
}

async function findByContent(folder: string, names: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const name of names.sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const format = await detectFormat(join(folder, name)).catch(() => null);
    // The recorder removes a file once it has packed it, so with both there the packed one may be unfinished.
    const isPacked = format === "zstd -d" && /\.(db3|mcap)\.zstd?$/.test(name);
    if (isPacked ? !found.includes(name.replace(/\.zstd?$/, "")) : format === "mcap" || format === "db3") {
      found.push(name);
    }
  }
  return found;
}
