// SQLite cannot walk a table once a cut has taken one of its inner pages, and those are written late. The leaf pages
// before the cut are whole, so this finds them by their form. The layout is at https://www.sqlite.org/fileformat.html.
import { checkLimit, LIMITS } from "../limits";
import type { InputFile } from "./input-file";
import { BLOCK_BYTES, type Catalog, type Reporter, type StoredMessage } from "./source";

const TABLE_LEAF = 0x0d;
const LEAF_HEADER_BYTES = 8;
/** The bytes that an integer takes, by its serial type. Types 8 and 9 are the constants 0 and 1. */
const INTEGER_BYTES: readonly (number | undefined)[] = [undefined, 1, 2, 3, 4, 6, 8, undefined, 0, 0];

interface CutDatabase {
  readonly file: InputFile;
  readonly catalog: Catalog<string>;
  readonly pageSize: number;
  /** The bytes of a page before its reserved end. */
  readonly usable: number;
}

/** A stretch of the file. A message starts on its leaf page, and goes on along a chain of overflow pages. */
type Piece = readonly [start: number, length: number];

interface Row extends Omit<StoredMessage, "data"> {
  readonly id: number;
  readonly pieces: readonly Piece[];
}

/** Adds the whole messages of a database that is cut short to its catalog. */
export async function salvageMessages(database: CutDatabase, reporter: Reporter): Promise<void> {
  const { file, catalog, pageSize } = database;
  const pageCount = Math.floor(file.size / pageSize);
  const blockPages = Math.ceil(BLOCK_BYTES / pageSize);
  for (let first = 2, lastId = -1; first <= pageCount; first += blockPages) {
    const idBefore = lastId;
    // Pages that were freed may hold old copies of rows.
    async function* rows(): AsyncGenerator<Row> {
      for (let page = first, id = idBefore; page < first + blockPages && page <= pageCount; page++) {
        for (const row of await readLeaf(database, page)) {
          if (row.id <= id) continue;
          id = row.id;
          yield row;
        }
      }
    }
    for await (const { id, channel, logTime } of rows()) {
      lastId = id;
      catalog.addMessage(channel, logTime);
    }
    catalog.endBlock(BLOCK_BYTES, async (wanted) => {
      const messages: StoredMessage[] = [];
      for await (const { channel, logTime, pieces } of rows()) {
        if (!wanted.has(channel)) continue;
        const parts: Buffer[] = [];
        for (const piece of pieces) parts.push(await file.read(...piece));
        messages.push({ channel, logTime, data: Buffer.concat(parts) });
      }
      return messages;
    });
    reporter.progress(first / pageCount);
  }
}

/** Returns the whole rows of the messages table on a page; none if the page is of another kind. */
async function readLeaf({ file, catalog, pageSize, usable }: CutDatabase, number: number): Promise<Row[]> {
  const pageStart = (number - 1) * pageSize;
  const page = await file.read(pageStart, usable);
  if (page[0] !== TABLE_LEAF) return [];

  const rows: Row[] = [];
  for (let cell = 0; cell < page.readUInt16BE(3); cell++) {
    let at = page.readUInt16BE(LEAF_HEADER_BYTES + 2 * cell);
    const varint = (): number => {
      let value = 0;
      for (let byte = 0x80; byte >= 0x80 && value < 2 ** 53; value = value * 128 + (byte & 0x7f)) {
        byte = page.readUInt8(at++);
      }
      return value;
    };
    const integer = (type: number): bigint => {
      const length = INTEGER_BYTES[type] as number;
      at += length;
      if (length === 8) return page.readBigInt64BE(at - length);
      return BigInt(length === 0 ? type - 8 : page.readIntBE(at - length, length));
    };

    const [payloadBytes, id, payloadStart] = [varint(), varint(), at];
    const headerEnd = payloadStart + varint();
    const types: number[] = [];
    while (at < headerEnd && types.length < 5) types.push(varint());
    // A message is (id, topic_id, timestamp, data). Its id is the row's, so that column is stored as NULL.
    const [idType, topicType, timeType, dataType] = types;
    const hasIntegers = INTEGER_BYTES[topicType] !== undefined && INTEGER_BYTES[timeType] !== undefined;
    if (!(types.length === 4 && idType === 0 && hasIntegers && dataType >= 12 && dataType % 2 === 0)) return [];

    const [channel, logTime] = [catalog.channel(String(integer(topicType))), integer(timeType)];
    const dataBytes = (dataType - 12) / 2;
    checkLimit(dataBytes, LIMITS.recordBytes, "bytes in one message");
    const localEnd = payloadStart + localPayload(payloadBytes, usable);
    if (dataBytes > file.size || localEnd < at) continue;
    const pieces: Piece[] = [[pageStart + at, Math.min(localEnd - at, dataBytes)]];
    let left = dataBytes - pieces[0][1];
    let next = left > 0 ? page.readUInt32BE(localEnd) : 0;
    for (; left > 0 && next > 0 && next * pageSize <= file.size; left -= usable - 4) {
      const start = (next - 1) * pageSize;
      pieces.push([start + 4, Math.min(left, usable - 4)]);
      next = (await file.read(start, 4)).readUInt32BE();
    }
    if (left <= 0) rows.push({ id, channel, logTime, pieces });
  }
  return rows;
}

/** How many bytes of a row stay on its leaf page. */
function localPayload(payloadBytes: number, usable: number): number {
  const most = usable - 35;
  if (payloadBytes <= most) return payloadBytes;
  const least = Math.floor(((usable - 12) * 32) / 255) - 23;
  const fitted = least + ((payloadBytes - least) % (usable - 4));
  return fitted <= most ? fitted : least;
}
