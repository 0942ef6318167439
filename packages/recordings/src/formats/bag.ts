import { Bag } from "@foxglove/rosbag";
import { decompress } from "../compression/decompress";
import { RecordingError } from "../recording-error";
import { ChunkedFile, type RecordHead, type RecordSyntax } from "./chunked-file";
import type { InputFile } from "./input-file";
import { type Block, Catalog, type Contents, type Reporter, type StoredMessage } from "./source";

const VERSION_LINE = "#ROSBAG V2.0\n";
const OP = { message: 2, chunk: 5, chunkInfo: 6, connection: 7 };
const MAX_HEADER_BYTES = 64 * 1024;

/** Reads a ROS 1 bag by its index if it has a sound one, and else from start to end. */
export async function readBag(file: InputFile, reporter: Reporter): Promise<Contents> {
  if ((await file.readAtMost(0, VERSION_LINE.length)).toString("latin1") !== VERSION_LINE) {
    throw new RecordingError("unsupported", "Only version 2.0 of the bag format is read. Convert it with rosbag fix.");
  }
  const { reader } = new Bag({ size: () => file.size, read: (offset, length) => file.readAtMost(offset, length) });
  const header = await reader.readHeader().catch(() => {
    throw new Error("its header is damaged or cut short");
  });
  const catalog = new Catalog<number>();
  const chunks = new ChunkedFile(file, new BagSyntax(file, catalog), catalog);

  // The recorder writes the index's position last of all.
  const isFinished = header.indexPosition > 0 && header.indexPosition <= file.size;
  const index = isFinished
    ? await reader
        .readConnectionsAndChunkInfo(header.indexPosition, header.connectionCount, header.chunkCount)
        .catch(() => void reporter.warn("The index is damaged or cut short, so the file is read without it."))
    : null;
  if (!index || index.chunkInfos.length === 0) {
    await chunks.scan(VERSION_LINE.length, isFinished, reporter, isFinished ? header.indexPosition : file.size);
    return catalog.contents();
  }

  for (const { conn, topic, type = "", messageDefinition } of index.connections) {
    catalog.addChannel(conn, { topic, type, encoding: "ros1", definition: messageDefinition });
  }
  const positions = index.chunkInfos.map((chunk) => chunk.chunkPosition);
  const blocks = index.chunkInfos.map((chunk, i): Block => {
    for (const { conn, count } of chunk.connections) catalog.channel(conn).count += count;
    return {
      span: { oldest: nanoseconds(chunk.startTime), newest: nanoseconds(chunk.endTime) },
      bytes: Math.abs((positions[i + 1] ?? header.indexPosition) - positions[i]),
      channels: chunk.connections.map(({ conn }) => catalog.channel(conn)),
      read: (wanted) => chunks.readChunk(positions[i], wanted),
    };
  });
  return { ...catalog.contents(), blocks };
}

function nanoseconds({ sec, nsec }: { sec: number; nsec: number }): bigint {
  return BigInt(sec) * 1_000_000_000n + BigInt(nsec);
}

/** Returns the value of `name` in a run of length-prefixed `name=value` fields. */
function field(fields: Buffer, name: string): Buffer {
  const key = `${name}=`;
  for (let offset = 0; offset + 4 <= fields.length; ) {
    const start = offset + 4;
    offset = start + fields.readUInt32LE(offset);
    if (offset > fields.length) break;
    if (fields.toString("latin1", start, start + key.length) === key)
      return fields.subarray(start + key.length, offset);
  }
  throw new Error(`a record has no ${name} field`);
}

/** A record is a length, a header of fields, a length and data. The library reads records only through an index. */
class BagSyntax implements RecordSyntax {
  constructor(
    private readonly file: InputFile,
    private readonly catalog: Catalog<number>,
  ) {}

  async head(offset: number): Promise<RecordHead> {
    const headerLength = (await this.file.read(offset, 4)).readUInt32LE();
    if (headerLength > MAX_HEADER_BYTES) {
      throw new Error(`the record at byte ${offset} promises a header of ${headerLength} bytes`);
    }
    const bytes = await this.file.read(offset + 4, headerLength + 4);
    const dataLength = bytes.readUInt32LE(headerLength);
    const length = 8 + headerLength + dataLength;
    const op = field(bytes.subarray(0, headerLength), "op")[0];
    // The recorder fills in a chunk's length when it closes the chunk.
    if (op === OP.chunk) return { kind: "chunk", length: dataLength === 0 ? Infinity : length };
    if (op === OP.chunkInfo) return { kind: "end", length };
    return { kind: op === OP.message || op === OP.connection ? "loose" : "other", length };
  }

  unpack(chunk: Buffer, isCut: boolean): Promise<Buffer> {
    const headerEnd = 4 + chunk.readUInt32LE();
    const header = chunk.subarray(4, headerEnd);
    const size = isCut ? null : field(header, "size").readUInt32LE();
    return decompress(field(header, "compression").toString(), chunk.subarray(headerEnd + 4), size);
  }

  parse(records: Buffer, offset: number): { end: number; message?: StoredMessage } | null {
    if (offset + 4 > records.length) return null;
    const headerEnd = offset + 4 + records.readUInt32LE(offset);
    if (headerEnd + 4 > records.length) return null;
    const end = headerEnd + 4 + records.readUInt32LE(headerEnd);
    if (end > records.length) return null;

    const header = records.subarray(offset + 4, headerEnd);
    const data = records.subarray(headerEnd + 4, end);
    const op = field(header, "op")[0];
    const id = field(header, "conn").readUInt32LE();
    if (op === OP.message) {
      const time = field(header, "time");
      const logTime = nanoseconds({ sec: time.readUInt32LE(0), nsec: time.readUInt32LE(4) });
      return { end, message: { channel: this.catalog.channel(id), logTime, data } };
    }
    if (op !== OP.connection) throw new Error(`a chunk holds a record of the kind ${op}`);
    this.catalog.addChannel(id, {
      topic: field(header, "topic").toString(),
      type: field(data, "type").toString(),
      encoding: "ros1",
      definition: field(data, "message_definition").toString(),
    });
    return { end };
  }
}
