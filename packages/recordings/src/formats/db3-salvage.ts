// SQLite cannot walk a table once a cut has taken one of its inner pages, and those are written late. The leaf pages
// before the cut are whole, so this finds them by their form. The layout is at https://www.sqlite.org/fileformat.html.
import { checkLimit, LIMITS } from "../limits";
import type { InputFile } from "./input-file";
import { BLOCK_BYTES, type Catalog, type Channel, type Reporter, type StoredMessage } from "./source";

const TABLE_LEAF = 0x0d;
const LEAF_HEADER_BYTES = 8;
/** The bytes that an integer takes, by its serial type. Types 8 and 9 are the constants 0 and 1. */
const INTEGER_BYTES: readonly (number | undefined)[] = [undefined, 1, 2, 3, 4, 6, 8, undefined, 0, 0];

/** How a database is divided. */
export interface Paging {
  readonly pageSize: number;
  /** The bytes of a page before its reserved end. */
  readonly usable: number;
}

interface Row {
  readonly id: number;
  readonly channel: Channel;
  readonly logTime: bigint;
  readonly dataBytes: number;
  /** Where in the file the data starts, and how much of it is there. The rest is on a chain of overflow pages. */
  readonly start: number;
  readonly localBytes: number;
  readonly overflowPage: number;
}

/** Adds the whole messages of a database that is cut short to `catalog`. */
export async function salvageMessages(
  file: InputFile,
  paging: Paging,
  catalog: Catalog<string>,
  reporter: Reporter,
): Promise<void> {
  const pageCount = Math.floor(file.size / paging.pageSize);
  let lastId = -1;
  let firstPage = 2;
  let bytes = 0;
  let idBefore = lastId;
  for (let page = firstPage; page <= pageCount; page++) {
    for (const row of await readLeaf(file, paging, catalog, page)) {
      if (row.id <= lastId) continue;
      lastId = row.id;
      catalog.addMessage(row.channel, row.logTime);
      bytes += row.dataBytes;
    }
    if (page < pageCount && Math.max(bytes, (page - firstPage) * paging.pageSize) < BLOCK_BYTES) continue;
    const stretch = { firstPage, lastPage: page, idBefore };
    catalog.endBlock(bytes, (wanted) => readMessages(file, paging, catalog, stretch, wanted));
    reporter.progress(page / pageCount);
    [firstPage, bytes, idBefore] = [page + 1, 0, lastId];
  }
}

async function readMessages(
  file: InputFile,
  paging: Paging,
  catalog: Catalog<string>,
  { firstPage, lastPage, idBefore }: { firstPage: number; lastPage: number; idBefore: number },
  wanted: ReadonlySet<Channel>,
): Promise<StoredMessage[]> {
  const messages: StoredMessage[] = [];
  let lastId = idBefore;
  for (let page = firstPage; page <= lastPage; page++) {
    for (const row of await readLeaf(file, paging, catalog, page)) {
      if (row.id <= lastId) continue;
      lastId = row.id;
      const { channel, logTime } = row;
      if (wanted.has(channel)) messages.push({ channel, logTime, data: await readData(file, paging, row) });
    }
  }
  return messages;
}

/** Returns the rows of the messages table on a page; none if the page is of another kind. */
async function readLeaf(file: InputFile, paging: Paging, catalog: Catalog<string>, number: number): Promise<Row[]> {
  const { pageSize, usable } = paging;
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
    const localBytes = localEnd - at;
    const overflowPage = localBytes < dataBytes ? page.readUInt32BE(localEnd) : 0;
    const row = { id, channel, logTime, dataBytes, start: pageStart + at, localBytes, overflowPage };
    if (await isWhole(file, paging, row)) rows.push(row);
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

async function isWhole(file: InputFile, { pageSize, usable }: Paging, row: Row): Promise<boolean> {
  if (row.dataBytes > file.size || row.localBytes < 0) return false;
  let page = row.overflowPage;
  for (let found = row.localBytes; found < row.dataBytes; found += usable - 4) {
    if (page === 0 || page * pageSize > file.size) return false;
    page = (await file.read((page - 1) * pageSize, 4)).readUInt32BE(0);
  }
  return true;
}

async function readData(file: InputFile, { pageSize, usable }: Paging, row: Row): Promise<Uint8Array> {
  const data = Buffer.alloc(row.dataBytes);
  let filled = (await file.read(row.start, row.localBytes)).copy(data);
  for (let number = row.overflowPage; filled < data.length; ) {
    const page = await file.read((number - 1) * pageSize, usable);
    filled += page.copy(data, filled, 4);
    number = page.readUInt32BE(0);
  }
  return new Uint8Array(data.buffer, data.byteOffset, data.length);
}
