import { quote } from "@orthoframe/core";
import type { Channel } from "../formats/source";
import { checkLimit, LIMITS } from "../limits";
import { RecordingError, reasonOf } from "../recording-error";
import { type Definitions, lengthChecker } from "./check-lengths";
import { loadKnownTypes, type MsgFiles } from "./definitions";

/** Turns the bytes of one type of message into an object, or throws a `RecordingError`. */
export type Decode = (data: Uint8Array) => unknown;

/** What decides how a message is decoded. */
export type MessageKind = Pick<Channel, "topic" | "type" | "encoding" | "definition">;

/** The ROS 1 library pastes these names into code. */
const SAFE_NAME = /^[A-Za-z_][\w/]*$/;

/** Loads the libraries for `kind`. A definition is parsed, and may be refused, when the first message is decoded. */
export async function loadDecoder(kind: MessageKind, own: MsgFiles): Promise<Decode> {
  const build = await loadBuilder(kind, own);
  let decode: Decode | undefined;
  let refusal: RecordingError | undefined;
  return (data) => {
    if (refusal) throw refusal;
    try {
      decode ??= build();
      return decode(data);
    } catch (error) {
      const code = error instanceof RecordingError ? error.code : "corrupt";
      const reason = `${decode || code === "unsupported" ? "" : "its definition is unusable: "}${reasonOf(error)}`;
      const failure = new RecordingError(code, `Cannot decode a message on ${quote(kind.topic)}: ${reason}.`);
      if (!decode) refusal = failure;
      throw failure;
    }
  };
}

async function loadBuilder({ type, encoding, definition }: MessageKind, own: MsgFiles): Promise<() => Decode> {
  const refuse = (reason: string) => (): Decode => () => {
    throw new RecordingError("unsupported", reason);
  };
  if (encoding === "json") return () => (data) => JSON.parse(new TextDecoder().decode(data));
  if (encoding === "protobuf" && /^foxglove\.FrameTransforms?$/.test(type)) {
    const { decodeFrameTransform, decodeFrameTransforms } = await import("./foxglove-protobuf");
    return () => (type.endsWith("s") ? decodeFrameTransforms : decodeFrameTransform);
  }
  if (encoding !== "cdr" && encoding !== "ros1") return refuse(`its encoding ${quote(encoding)} is not a ROS one`);
  const isCdr = encoding === "cdr";
  if (definition === null && !isCdr) return refuse(`the recording has no .msg definition of ${quote(type)}`);
  const layoutsOf = definition === null ? await loadKnownTypes(own) : null;

  const { parse } = await import("@foxglove/rosmsg");
  const { MessageReader } = isCdr
    ? await import("@foxglove/rosmsg2-serialization")
    : await import("@foxglove/rosmsg-serialization");
  return () => {
    checkLimit(definition?.length ?? 0, LIMITS.textBytes, "bytes in one definition");
    const layouts = layoutsOf?.(type) ?? [parse(definition as string, { ros2: isCdr })];
    const decoders = layouts.map((definitions): Decode => {
      checkNames(definitions);
      const checkLengths = lengthChecker(definitions, isCdr);
      const reader = new MessageReader(definitions);
      return (data) => {
        checkLengths(data);
        return reader.readMessage(data);
      };
    });
    // A message in an older layout is too short for a newer one.
    return decoders.reduceRight((older, newer) => (data) => {
      try {
        return newer(data);
      } catch {
        return older(data);
      }
    });
  };
}

function checkNames(definitions: Definitions): void {
  for (const { name, definitions: fields } of definitions) {
    for (const used of [name ?? "root", ...fields.flatMap((field) => [field.name, field.type])]) {
      if (!SAFE_NAME.test(used)) throw new Error(`${quote(used)} is no name of a field or type`);
    }
  }
}
