import { copyFileSync, existsSync, linkSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite, { type Database } from "node-sqlite3-wasm";
import { checkLimit, LIMITS } from "../limits";
import { RecordingError } from "../recording-error";
import { salvageMessages } from "./db3-salvage";
import type { InputFile } from "./input-file";
import { BLOCK_BYTES, Catalog, type Contents, type Reporter } from "./source";

const HEADER = { pageSize: 16, reserved: 20, pageCount: 28, bytes: 100 };
/** What a row costs beyond its message, so that blocks of empty messages end too. */
const ROW_BYTES = 32;

type Integer = number | bigint;

/** Reads a ROS 2 SQLite recording, which stays on disk. */
export async function readDb3(file: InputFile, reporter: Reporter): Promise<Contents> {
  const header = await file.read(0, HEADER.bytes);
  const pageField = header.readUInt16BE(HEADER.pageSize);
  const pageSize = pageField === 1 ? 65_536 : pageField;
  const isCut = file.size < pageSize * header.readUInt32BE(HEADER.pageCount);

  const folder = mkdtempSync(join(tmpdir(), "orthoframe-"));
  let database: Database | undefined;
  const release = (): void => {
    if (database?.isOpen) database.close();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    database = new sqlite.Database(aliasIn(folder, file.path), { readOnly: true });
    // A write-ahead log can be read only in exclusive mode, and a file that is too short only with writable_schema.
    database.exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA writable_schema = ON; PRAGMA cell_size_check = ON");
    const catalog = readTopics(database);
    // All files are open by now. Where they can be unlinked, even a killed process leaves nothing behind.
    if (process.platform !== "win32") rmSync(folder, { recursive: true, force: true });
    if (isCut) {
      await salvageMessages({ file, catalog, pageSize, usable: pageSize - header[HEADER.reserved] }, reporter);
      catalog.reportCutShort(reporter, "the database is shorter than its header says");
    } else listBlocks(database, catalog, (bytes) => reporter.progress(bytes / file.size));
    return { ...catalog.contents(), release };
  } catch (error) {
    release();
    throw error;
  }
}

/** The library makes a lock beside the database. Opening it under another name keeps the user's folder untouched. */
function aliasIn(folder: string, path: string): string {
  const original = realpathSync(path);
  const alias = join(folder, "recording.db3");
  try {
    // Windows reserves symbolic links for privileged users.
    (process.platform === "win32" ? linkSync : symlinkSync)(original, alias);
  } catch {
    copyFileSync(original, alias);
  }
  // After a crash, the newest messages are in the write-ahead log.
  if (existsSync(`${original}-wal`)) copyFileSync(`${original}-wal`, `${alias}-wal`);
  return alias;
}

function readTopics(database: Database): Catalog<string> {
  // A view or a virtual table under one of these names could run for ever.
  const tables = database.all("SELECT name FROM sqlite_master WHERE type = 'table' AND sql LIKE 'CREATE TABLE%'");
  const has = (table: string): boolean => tables.some(({ name }) => name === table);
  if (!has("topics") || !has("messages")) {
    throw new RecordingError("unknownFormat", "This SQLite database is no ROS 2 recording: it has no messages table.");
  }
  const catalog = new Catalog<string>();
  const query = `SELECT id, name, type, serialization_format FROM topics LIMIT ${LIMITS.channels + 1}`;
  for (const topic of database.all(query)) {
    const type = String(topic.type);
    const definition = has("message_definitions")
      ? database.get(
          `SELECT substr(encoded_message_definition, 1, ${LIMITS.textBytes + 1}) AS text FROM message_definitions
           WHERE topic_type = ? AND encoding = 'ros2msg'`,
          [type],
        )?.text
      : null;
    catalog.addChannel(String(topic.id), {
      topic: String(topic.name),
      type,
      encoding: String(topic.serialization_format),
      definition: typeof definition === "string" && definition !== "" ? definition : null,
    });
  }
  return catalog;
}

/** Groups the rows into blocks. */
function listBlocks(database: Database, catalog: Catalog<string>, progress: (bytes: number) => void): void {
  let firstId: Integer | null = null;
  let lastId: Integer = -Infinity;
  let [pendingBytes, doneBytes] = [0, 0];
  const endBlock = (): void => {
    const range = [firstId, lastId];
    catalog.endBlock(pendingBytes, async (wanted) => {
      const ids = [...catalog.channels].filter(([, channel]) => wanted.has(channel)).map(([id]) => BigInt(id));
      const query = `SELECT topic_id, timestamp, data FROM messages WHERE id BETWEEN ? AND ? AND topic_id IN (${ids})`;
      return database.all(query, range).map(({ topic_id, timestamp, data }) => {
        if (!(data instanceof Uint8Array)) throw new Error("a row holds no message");
        return { channel: catalog.channel(String(topic_id)), logTime: BigInt(timestamp as Integer), data };
      });
    });
    [firstId, pendingBytes, doneBytes] = [null, 0, doneBytes + pendingBytes];
    progress(doneBytes);
  };

  const statement = database.prepare("SELECT id, topic_id, timestamp, length(data) AS size FROM messages ORDER BY id");
  try {
    for (const row of statement.iterate()) {
      const { id, topic_id, timestamp, size } = row as Record<string, Integer>;
      if (!(id > lastId)) throw new Error("its rows are out of order");
      firstId ??= id;
      lastId = id;
      checkLimit(Number(size), LIMITS.recordBytes, "bytes in one message");
      catalog.addMessage(catalog.channel(String(topic_id)), BigInt(timestamp));
      pendingBytes += Number(size) + ROW_BYTES;
      if (pendingBytes >= BLOCK_BYTES) endBlock();
    }
    endBlock();
  } finally {
    statement.finalize();
  }
}
