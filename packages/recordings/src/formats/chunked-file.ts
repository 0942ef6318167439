import { checkLimit, LIMITS } from "../limits";
import type { InputFile } from "./input-file";
import { BLOCK_BYTES, type Catalog, type Channel, type Reporter, type StoredMessage } from "./source";

/** The place and kind of a record at the top level of a file. */
export interface RecordHead {
  /** A "loose" record is a message, or describes a channel, outside any chunk. An "end" follows the last message. */
  readonly kind: "chunk" | "loose" | "other" | "end";
  /** The size that the whole record claims to have; infinite for a chunk that was never closed. */
  readonly length: number;
}

/** What differs between MCAP and ROS 1 bags, which are both a run of records, most of them inside chunks. */
export interface RecordSyntax {
  head(offset: number): Promise<RecordHead>;
  /** Returns the records inside a chunk record, or as many of their bytes as are left if it `isCut`. */
  unpack(chunk: Buffer, isCut: boolean): Promise<Buffer>;
  /** Reads the record at `offset`, adding any channel to the catalog. Returns `null` if it overruns `records`. */
  parse(records: Buffer, offset: number): { end: number; message?: StoredMessage } | null;
}

/** Reads the messages of a file made of records and chunks, with or without an index. */
export class ChunkedFile {
  constructor(
    private readonly file: InputFile,
    private readonly syntax: RecordSyntax,
    private readonly catalog: Catalog<number>,
  ) {}

  /** Returns the messages of the chunk that an index places at `offset`. */
  async readChunk(offset: number, wanted: ReadonlySet<Channel>): Promise<StoredMessage[]> {
    const { kind, length } = await this.syntax.head(offset);
    if (kind !== "chunk") throw new Error(`its index promises a chunk at byte ${offset}, but there is none`);
    return this.messages(await this.syntax.unpack(await this.file.read(offset, length), false), false, wanted);
  }

  /** Fills the catalog by reading the records from `offset` to `end`. Damage is an error only if the file `isFinished`. */
  async scan(offset: number, isFinished: boolean, reporter: Reporter, end: number = this.file.size): Promise<void> {
    const file = this.file;
    let looseStart = offset;
    const endLooseBlock = (): void => {
      const [start, bytes] = [looseStart, offset - looseStart];
      this.catalog.endBlock(bytes, async (wanted) => this.messages(await file.read(start, bytes), false, wanted));
      looseStart = offset;
    };
    try {
      while (offset < end) {
        const { kind, length } = await this.syntax.head(offset);
        if (kind === "end") break;
        const isCut = offset + length > file.size;
        if (kind !== "loose" || offset - looseStart >= BLOCK_BYTES) endLooseBlock();
        if (kind === "chunk" && !(isCut && isFinished)) await this.scanChunk(offset, length, isCut);
        if (length === Infinity) throw new Error("its last chunk was never closed");
        if (isCut) {
          throw new Error(`the record at byte ${offset} promises ${length} bytes, but ${file.size - offset} are left`);
        }
        if (kind === "loose") this.count(this.messages(await file.read(offset, length), false));
        offset += length;
        if (kind !== "loose") looseStart = offset;
        reporter.progress(offset / file.size);
      }
      if (!isFinished) throw new Error("it was never closed");
      endLooseBlock();
    } catch (error) {
      if (isFinished) throw error;
      endLooseBlock();
      this.catalog.reportCutShort(reporter, error);
    }
  }

  private async scanChunk(offset: number, length: number, isCut: boolean): Promise<void> {
    const bytes = Math.min(length, this.file.size - offset);
    // A length that is both too large to read and longer than the file is no chunk's.
    if (isCut && bytes > LIMITS.recordBytes) return;
    const read = async (wanted?: ReadonlySet<Channel>): Promise<StoredMessage[]> =>
      this.messages(await this.syntax.unpack(await this.file.read(offset, bytes), isCut), isCut, wanted);
    try {
      this.count(await read());
    } catch (error) {
      if (!isCut) throw error;
    }
    this.catalog.endBlock(bytes, read);
  }

  private count(messages: readonly StoredMessage[]): void {
    for (const { channel, logTime } of messages) this.catalog.addMessage(channel, logTime);
  }

  private messages(records: Buffer, isCut: boolean, wanted?: ReadonlySet<Channel>): StoredMessage[] {
    const messages: StoredMessage[] = [];
    try {
      for (let offset = 0; offset < records.length; ) {
        const record = this.syntax.parse(records, offset);
        if (!record) throw new Error("a record's length field promises more than its chunk holds");
        if (record.message && (!wanted || wanted.has(record.message.channel))) messages.push(record.message);
        checkLimit(messages.length, LIMITS.messagesInChunk, "messages in one chunk");
        offset = record.end;
      }
    } catch (error) {
      if (!isCut) throw error;
    }
    return messages;
  }
}
