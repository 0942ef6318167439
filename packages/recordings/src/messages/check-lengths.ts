import type { parse } from "@foxglove/rosmsg";
import { checkLimit, LIMITS } from "../limits";

/** A message type followed by the types it uses. */
export type Definitions = ReturnType<typeof parse>;
type Field = Definitions[number]["definitions"][number];

const CDR_HEADER_BYTES = 4;
/** Encapsulation kinds from here on are XCDR2, which aligns to four bytes at most. */
const FIRST_XCDR2_KIND = 6;

/** Returns the bytes of one value, or 0 for text and for a message. */
function sizeOf({ type, isComplex }: Field): number {
  if (isComplex || type.endsWith("string")) return 0;
  return type === "time" || type === "duration" ? 8 : Number(/\d+/.exec(type)?.[0] ?? 8) / 8;
}

/**
 * Returns a function that throws unless every length inside a message fits the message. The decoding libraries
 * allocate and loop by these lengths before they look at the bytes.
 */
export function lengthChecker(definitions: Definitions, isCdr: boolean): (data: Uint8Array) => void {
  const fieldsOf = (type: Definitions[number]): (Field & { size: number })[] =>
    type.definitions.filter((field) => !field.isConstant).map((field) => ({ ...field, size: sizeOf(field) }));
  const types = new Map(definitions.map((type) => [type.name, fieldsOf(type)]));
  const root = fieldsOf(definitions[0]);
  const origin = isCdr ? CDR_HEADER_BYTES : 0;

  return (data) => {
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    const isLittleEndian = !isCdr || (data[1] & 1) === 1;
    const maxAlignment = !isCdr ? 1 : data[1] >= FIRST_XCDR2_KIND ? 4 : 8;
    let offset = origin;
    let values = 0;

    const skip = (bytes: number, size: number): void => {
      if (bytes > 0) offset += (-(offset - origin) & (Math.min(size, maxAlignment) - 1)) + bytes;
      if (offset > data.length) throw new Error(`its fields need more than the ${data.length} bytes it has`);
    };
    const readLength = (): number => {
      skip(4, 4);
      return view.getUint32(offset - 4, isLittleEndian);
    };
    const walk = (fields: typeof root | undefined, depth: number): void => {
      if (!fields) throw new Error("its definition uses a type that it does not define");
      checkLimit(depth, LIMITS.messageDepth, "levels of nesting in one message");
      // ROS 2 gives a type without fields one byte.
      if (isCdr && fields.length === 0) skip(1, 1);
      for (const { type, isArray, arrayLength, isComplex, size } of fields) {
        const count = isArray ? (arrayLength ?? readLength()) : 1;
        const isTime = type === "time" || type === "duration";
        if (size) skip(count * size, isTime ? 4 : size);
        else if (isArray && count > data.length) throw new Error(`a length field promises ${count} entries`);
        values += size && !isTime && type !== "bool" ? 1 : Math.max(count, 1);
        checkLimit(values, LIMITS.messageValues, "values in one message");
        for (let i = 0; !size && i < count; i++) {
          if (isComplex) walk(types.get(type), depth + 1);
          else skip(readLength(), 1);
        }
      }
    };
    walk(root, 1);
  };
}
