import { crc32 } from "node:zlib";
import { MCAP_MAGIC, McapIndexedReader, McapStreamReader, type McapTypes, Opcode } from "@mcap/core";
import { decompress } from "../compression/decompress";
import { checkLimit, LIMITS } from "../limits";
import { reasonOf } from "../recording-error";
import { ChunkedFile, type RecordHead, type RecordSyntax } from "./chunked-file";
import type { InputFile } from "./input-file";
import { type Block, Catalog, type Channel, type Contents, type Reporter, type StoredMessage } from "./source";

/** A record starts with a one-byte opcode and an eight-byte length. */
const HEAD_BYTES = 9;
const FOOTER_BYTES = HEAD_BYTES + 20;
const MESSAGE = { channelId: 9, logTime: 15, data: 31 };
const CHUNK = { size: 25, crc: 33, compressionLength: 37, compression: 41 };
const KINDS: Readonly<Record<number, RecordHead["kind"] | undefined>> = {
  [Opcode.CHUNK]: "chunk",
  [Opcode.SCHEMA]: "loose",
  [Opcode.CHANNEL]: "loose",
  [Opcode.MESSAGE]: "loose",
  [Opcode.DATA_END]: "end",
  [Opcode.FOOTER]: "end",
};

/** Reads an MCAP file by its index if it has a sound one, and else from start to end. */
export async function readMcap(file: InputFile, reporter: Reporter): Promise<Contents> {
  const catalog = new Catalog<number>();
  const chunks = new ChunkedFile(file, new McapSyntax(file, catalog), catalog);
  const tail = await file.readAtMost(Math.max(0, file.size - FOOTER_BYTES - MCAP_MAGIC.length), Infinity);
  const isFinished = tail.subarray(FOOTER_BYTES).equals(Buffer.from(MCAP_MAGIC));

  if (isFinished && tail.readBigUInt64LE(HEAD_BYTES) !== 0n) {
    try {
      const index = await McapIndexedReader.Initialize({
        readable: {
          size: async () => BigInt(file.size),
          read: async (offset, length) => new Uint8Array(await file.read(Number(offset), Number(length))),
        },
      });
      if (isComplete(index)) return contentsOf(index, catalog, chunks);
    } catch (error) {
      reporter.warn(`The index is damaged (${reasonOf(error)}), so the file is read without it.`);
    }
  }
  await chunks.scan(MCAP_MAGIC.length, isFinished, reporter);
  return catalog.contents();
}

/** Every part of the summary is optional, and only all of them together spare a scan. */
function isComplete({ statistics, chunkIndexes, channelsById, schemasById }: McapIndexedReader): boolean {
  return (
    statistics !== undefined &&
    statistics.channelMessageCounts.size > 0 &&
    chunkIndexes.length > 0 &&
    chunkIndexes.length === statistics.chunkCount &&
    [...statistics.channelMessageCounts.keys()].every((id) => channelsById.has(id)) &&
    [...channelsById.values()].every(({ schemaId }) => schemaId === 0 || schemasById.has(schemaId))
  );
}

function contentsOf(index: McapIndexedReader, catalog: Catalog<number>, chunks: ChunkedFile): Contents {
  const schemas = new Map([...index.schemasById].map(([id, schema]) => [id, describeSchema(schema)]));
  for (const [id, channel] of index.channelsById) {
    catalog.addChannel(id, describeChannel(channel, schemas.get(channel.schemaId)));
    catalog.channel(id).count = Number(index.statistics?.channelMessageCounts.get(id) ?? 0);
  }
  const blocks = index.chunkIndexes.map((chunk): Block => {
    const ids = [...chunk.messageIndexOffsets.keys()];
    return {
      span: { oldest: chunk.messageStartTime, newest: chunk.messageEndTime },
      bytes: Number(chunk.chunkLength),
      channels: ids.length > 0 ? ids.flatMap((id) => catalog.channels.get(id) ?? []) : null,
      read: (wanted) => chunks.readChunk(Number(chunk.chunkStartOffset), wanted),
    };
  });
  // A chunk of nothing but schemas and channels has the times zero.
  const isTimed = (index.statistics?.messageStartTime ?? 0n) > 0n;
  return { ...catalog.contents(), blocks: blocks.filter((block) => !isTimed || block.span.newest > 0n) };
}

type Schema = Pick<Channel, "type" | "definition">;

function describeSchema({ name, encoding, data }: McapTypes.Schema): Schema {
  const isText = (encoding === "ros1msg" || encoding === "ros2msg") && data.length > 0;
  // One byte more than the limit is enough for the decoder to refuse it.
  return { type: name, definition: isText ? new TextDecoder().decode(data.subarray(0, LIMITS.textBytes + 1)) : null };
}

function describeChannel({ topic, messageEncoding }: McapTypes.Channel, schema?: Schema): Omit<Channel, "count"> {
  return { topic, type: "", definition: null, ...schema, encoding: messageEncoding };
}

class McapSyntax implements RecordSyntax {
  private readonly schemas = new Map<number, Schema>();
  private schemaBytes = 0;

  constructor(
    private readonly file: InputFile,
    private readonly catalog: Catalog<number>,
  ) {}

  async head(offset: number): Promise<RecordHead> {
    const head = await this.file.read(offset, HEAD_BYTES);
    if (head[0] === 0) throw new Error(`there is no record at byte ${offset}`);
    return { kind: KINDS[head[0]] ?? "other", length: HEAD_BYTES + Number(head.readBigUInt64LE(1)) };
  }

  async unpack(chunk: Buffer, isCut: boolean): Promise<Buffer> {
    const nameEnd = CHUNK.compression + chunk.readUInt32LE(CHUNK.compressionLength);
    const start = nameEnd + 8;
    const end = start > chunk.length ? Infinity : start + Number(chunk.readBigUInt64LE(nameEnd));
    if (end > chunk.length && !isCut) throw new Error("a length field promises more than its chunk holds");
    const compression = chunk.toString("utf8", CHUNK.compression, nameEnd) || "none";
    const size = Number(chunk.readBigUInt64LE(CHUNK.size));
    const records = await decompress(compression, chunk.subarray(start, end), isCut ? null : size);
    const crc = chunk.readUInt32LE(CHUNK.crc);
    if (!isCut && crc !== 0 && crc !== crc32(records)) throw new Error("a chunk does not match its checksum");
    return records;
  }

  parse(records: Buffer, offset: number): { end: number; message?: StoredMessage } | null {
    if (offset + HEAD_BYTES > records.length) return null;
    const end = offset + HEAD_BYTES + Number(records.readBigUInt64LE(offset + 1));
    if (end > records.length) return null;
    const opcode = records[offset];
    if (opcode === Opcode.MESSAGE) {
      if (offset + MESSAGE.data > end) throw new Error("a message record is too short");
      const channel = this.catalog.channel(records.readUInt16LE(offset + MESSAGE.channelId));
      const logTime = records.readBigUInt64LE(offset + MESSAGE.logTime);
      return { end, message: { channel, logTime, data: records.subarray(offset + MESSAGE.data, end) } };
    }
    if (opcode === Opcode.SCHEMA || opcode === Opcode.CHANNEL) this.define(records.subarray(offset, end));
    else if (opcode <= Opcode.DATA_END) throw new Error(`a chunk holds a record of the kind ${opcode}`);
    return { end };
  }

  private define(bytes: Buffer): void {
    const reader = new McapStreamReader({ noMagicPrefix: true });
    reader.append(bytes);
    const record = reader.nextRecord();
    if (record?.type === "Schema" && !this.schemas.has(record.id)) {
      this.schemaBytes += bytes.length;
      checkLimit(this.schemaBytes, LIMITS.recordBytes, "bytes of message definitions");
      this.schemas.set(record.id, describeSchema(record));
    } else if (record?.type === "Channel") {
      this.catalog.addChannel(record.id, describeChannel(record, this.schemas.get(record.schemaId)));
    }
  }
}
