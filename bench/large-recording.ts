// Writes MCAP files of 0.2 and 2 GB that are mostly images, and measures `orthoframe tree` on each.
import { spawnSync } from "node:child_process";
import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "@foxglove/rosmsg";
import { MessageWriter } from "@foxglove/rosmsg2-serialization";
import { McapWriter } from "@mcap/core";

const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const IMAGE_BYTES = 1_000_000;
const TRANSFORMS_AN_IMAGE = 5;

const TF_DEFINITION = [
  "geometry_msgs/TransformStamped[] transforms",
  "MSG: geometry_msgs/TransformStamped\nstd_msgs/Header header\nstring child_frame_id\nTransform transform",
  "MSG: std_msgs/Header\nbuiltin_interfaces/Time stamp\nstring frame_id",
  "MSG: builtin_interfaces/Time\nint32 sec\nuint32 nanosec",
  "MSG: geometry_msgs/Transform\nVector3 translation\nQuaternion rotation",
  "MSG: geometry_msgs/Vector3\nfloat64 x\nfloat64 y\nfloat64 z",
  "MSG: geometry_msgs/Quaternion\nfloat64 x\nfloat64 y\nfloat64 z\nfloat64 w",
].join(`\n${"=".repeat(80)}\n`);

/** Every chunk holds transforms, so the index lets the reader skip nothing. */
async function writeRecording(path: string, images: number): Promise<void> {
  const file = await open(path, "w");
  let position = 0n;
  const write = async (bytes: Uint8Array): Promise<void> => {
    position += BigInt(bytes.length);
    await file.writeFile(bytes);
  };
  const writer = new McapWriter({ writable: { write, position: () => position } });
  await writer.start({ profile: "ros2", library: "bench" });
  const addChannel = async (topic: string, name: string, definition: string): Promise<number> => {
    const schemaId = await writer.registerSchema({ name, encoding: "ros2msg", data: Buffer.from(definition) });
    return writer.registerChannel({ topic, schemaId, messageEncoding: "cdr", metadata: new Map() });
  };
  const tf = await addChannel("/tf", "tf2_msgs/msg/TFMessage", TF_DEFINITION);
  const camera = await addChannel("/image", "bench_msgs/msg/Image", "uint8[] data");
  const image = new MessageWriter(parse("uint8[] data", { ros2: true })).writeMessage({
    data: new Uint8Array(IMAGE_BYTES),
  });
  const tfWriter = new MessageWriter(parse(TF_DEFINITION, { ros2: true }));

  for (let tick = 0; tick < images * TRANSFORMS_AN_IMAGE; tick++) {
    const header = { stamp: { sec: Math.floor(tick / 100), nanosec: (tick % 100) * 1e7 }, frame_id: "odom" };
    const transform = { translation: { x: tick / 100, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0, w: 1 } };
    const times = { sequence: tick, logTime: BigInt(tick * 1e7), publishTime: BigInt(tick * 1e7) };
    const data = tfWriter.writeMessage({ transforms: [{ header, child_frame_id: "base", transform }] });
    await writer.addMessage({ channelId: tf, ...times, data });
    if (tick % TRANSFORMS_AN_IMAGE === 0) await writer.addMessage({ channelId: camera, ...times, data: image });
  }
  await writer.end();
  await file.close();
}

const folder = await mkdtemp(join(tmpdir(), "orthoframe-bench-"));
try {
  const seconds: number[] = [];
  for (const images of [200, 2000]) {
    const path = join(folder, "recording.mcap");
    await writeRecording(path, images);
    const start = performance.now();
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ["--import", REPORT_MEMORY, COMMAND, "tree", path, "--json"],
      { encoding: "utf8" },
    );
    seconds.push((performance.now() - start) / 1000);
    if (!stdout.includes(`"samples": ${images * TRANSFORMS_AN_IMAGE},`))
      throw new Error(`A wrong answer:\n${stdout}${stderr}`);
    console.log(
      `${images / 1000} GB: ${seconds.at(-1)?.toFixed(2)} s, at most ${Math.round(Number(stderr) / 1000)} MB (target: under 300)`,
    );
  }
  console.log(`Ten times the file takes ${(seconds[1] / seconds[0]).toFixed(1)} times as long (target: at most 12)`);
} finally {
  await rm(folder, { recursive: true });
}
