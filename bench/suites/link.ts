import { Quaternion, TransformBuffer } from "orthoframe";
import { decodeMessage, TransformListener } from "orthoframe/ros";
import { type Benchmark, type Loop, seeded } from "../harness/benchmark";

const TRANSFORMS = 20;
const MESSAGES = 64;
const POINTS = 131_072;
const SECONDS = 1_800_000_000;

type Encoding = "JSON" | "CBOR";

/** /tf messages of a moving chain over one second, as rosbridge spells them for ROS 2. */
function tfMessages() {
  const random = seeded(8);
  return Array.from({ length: MESSAGES }, (_, tick) => ({
    transforms: Array.from({ length: TRANSFORMS }, (_, i) => {
      const { x, y, z, w } = Quaternion.fromYawPitchRoll(random(), random(), random());
      return {
        header: { stamp: { sec: SECONDS, nanosec: tick * 15_625_000 }, frame_id: `robot/arm_link_${i}` },
        child_frame_id: `robot/arm_link_${i + 1}`,
        transform: { translation: { x: random(), y: random(), z: random() }, rotation: { x, y, z, w } },
      };
    }),
  }));
}

/** CBOR as the bridge writes it: the shortest heads, and doubles in full. */
function cbor(value: unknown): Buffer {
  const head = (kind: number, count: number): Buffer => {
    const size = count < 24 ? 0 : count < 2 ** 8 ? 1 : count < 2 ** 16 ? 2 : 4;
    const bytes = Buffer.alloc(1 + size, 32 * kind + (size === 0 ? count : 24 + Math.log2(size)));
    if (size > 0) bytes.writeUIntBE(count, 1, size);
    return bytes;
  };
  if (typeof value === "boolean") return Buffer.of(value ? 0xf5 : 0xf4);
  if (typeof value === "string") return Buffer.concat([head(3, value.length), Buffer.from(value)]);
  if (typeof value === "number") {
    if (Number.isInteger(value) && value >= 0) return head(0, value);
    const bytes = Buffer.alloc(9, 0xfb);
    bytes.writeDoubleBE(value, 1);
    return bytes;
  }
  if (value instanceof Uint8Array) return Buffer.concat([head(2, value.length), value]);
  if (Array.isArray(value)) return Buffer.concat([head(4, value.length), ...value.map(cbor)]);
  const entries = Object.entries(value as object);
  return Buffer.concat([head(5, entries.length), ...entries.flat().map(cbor)]);
}

/** Returns a `Ros`, and for each message a function that hands it the frame's bytes as its socket would. */
async function replay(encoding: Encoding, topic: string, messages: readonly object[]) {
  const { AbstractTransport, Ros } = await import("roslib");
  class Replayed extends AbstractTransport {
    send = () => {};
    close = () => {};
    isConnecting = () => false;
    isOpen = () => true;
    isClosing = () => false;
    isClosed = () => false;
    receive = (data: unknown) => this.handleRawMessage(data);
  }
  const transport = new Replayed();
  const ros = new Ros({ transportFactory: async () => transport });
  ros.on("error", (error) => {
    throw error;
  });
  await ros.connect("");
  const arrivals = messages.map((msg) => {
    const envelope = { op: "publish", topic, msg };
    if (encoding === "CBOR") {
      const { buffer } = Uint8Array.from(cbor(envelope));
      return () => transport.receive(buffer);
    }
    const base64 = (_: string, value: unknown) =>
      value instanceof Uint8Array ? Buffer.from(value).toString("base64") : value;
    const bytes = Buffer.from(JSON.stringify(envelope, base64));
    return () => transport.receive(bytes.toString());
  });
  return { ros, arrivals };
}

async function hearTf(encoding: Encoding): Promise<Loop> {
  const { ros, arrivals } = await replay(encoding, "/tf", tfMessages());
  const buffer = new TransformBuffer();
  new TransformListener(buffer, { connection: ros });
  let received = 0;
  return (count) => {
    for (let i = 0; i < count; i++) {
      if (received % MESSAGES === 0) buffer.clearHistory();
      arrivals[received++ % MESSAGES]();
    }
    return buffer.lookup("robot/arm_link_0", `robot/arm_link_${TRANSFORMS}`, "latest").value.translation.x;
  };
}

async function hearCloud(encoding: Encoding): Promise<Loop> {
  const random = seeded(9);
  const { ros, arrivals } = await replay(encoding, "/points", [
    {
      header: { stamp: { sec: SECONDS, nanosec: 0 }, frame_id: "lidar" },
      ...{ height: 1, width: POINTS, point_step: 16, row_step: 16 * POINTS, is_bigendian: false, is_dense: true },
      fields: ["x", "y", "z", "intensity"].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
      data: new Uint8Array(Float32Array.from({ length: 4 * POINTS }, random).buffer),
    },
  ]);
  const buffer = new TransformBuffer();
  let sum = 0;
  ros.on("/points", (envelope) => {
    sum += decodeMessage("sensor_msgs/PointCloud2", (envelope as { msg: unknown }).msg, buffer).cloud.value.data[3001];
  });
  return (count) => {
    sum = 0;
    for (let i = 0; i < count; i++) arrivals[0]();
    return sum;
  };
}

function receiveTf(): Loop {
  const listener = new TransformListener(new TransformBuffer());
  const messages = tfMessages().map((message) => JSON.parse(JSON.stringify(message)));
  let received = 0;
  return (count) => {
    const before = listener.accepted;
    for (let i = 0; i < count; i++) {
      // Each round through the messages is a second later, so that every sample is new and an old one expires.
      const message = messages[received % MESSAGES];
      const sec = SECONDS + Math.floor(received++ / MESSAGES);
      for (let j = 0; j < TRANSFORMS; j++) message.transforms[j].header.stamp.sec = sec;
      listener.receive(message);
    }
    return listener.accepted - before;
  };
}

function jsonAgainstCbor(name: string, hear: (encoding: Encoding) => Promise<Loop>): Benchmark {
  const contender = (encoding: Encoding) => ({ name: `orthoframe, ${encoding}`, prepare: () => hear(encoding) });
  return {
    name: `link: ${name}, from the socket's bytes through roslib`,
    targets: [{ peers: ["orthoframe, CBOR"], atLeast: 0 }],
    contenders: [contender("JSON"), contender("CBOR")],
  };
}

export const benchmarks: Benchmark[] = [
  {
    name: "link: a parsed /tf message of 20 transforms, validated and inserted",
    targets: [],
    maxGarbage: 1,
    contenders: [{ name: "orthoframe", prepare: receiveTf }],
  },
  jsonAgainstCbor("a /tf message of 20 transforms", hearTf),
  { ...jsonAgainstCbor("a PointCloud2 of 131,072 points", hearCloud), checkedCalls: 2 },
];
