import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Point3D, Pose3D, Quaternion, TransformBuffer, Vector3D } from "orthoframe";
import { type Benchmark, type Contender, type Loop, seeded } from "../harness/benchmark";

const EDGES = 10;
const SAMPLES = 1000;
const QUERIES = 4096;
const START = 1_800_000_000_000_000_000n;
/** 100 Hz. */
const PERIOD = 10_000_000;
/** Debian's build of ROS 1's `BufferCore`. */
const TF2 = "tf2 0.7 (ROS 1)";

const names = Array.from({ length: 51 }, (_, i) => `frame${i}`);
const stampOf = (tick: number): bigint => START + BigInt(tick * PERIOD);

/** The quaternion and position of each sample, edge by edge. Each edge tumbles and drifts by some 0.02 a sample. */
function motion(edges: number): number[] {
  const random = seeded(6);
  const vector = (size: number): Vector3D => new Vector3D(size * random(), size * random(), size * random());
  return Array.from({ length: edges }, () => {
    const pose = new Pose3D(Point3D.from(vector(1)), Quaternion.fromAxisAngle(vector(1), 3 * random()));
    return Array.from({ length: SAMPLES }, () => {
      pose.position.add(vector(0.02));
      pose.orientation.multiply(Quaternion.fromAxisAngle(vector(1), 0.02 + 0.01 * random())).normalize();
      return [...pose.orientation.toArray(), ...pose.position.toArray()];
    });
  }).flat(2);
}

/** Nanoseconds from the start, spread at random over the whole history. */
function queryTimes(samples: number): number[] {
  const random = seeded(7);
  return Array.from({ length: QUERIES }, () => Math.floor(Math.abs(random()) * (samples - 1) * PERIOD));
}

/** Returns a chain that holds `samples` an edge, and a function that goes on inserting, an edge at a time. */
function chain(edges: number, samples: number): { buffer: TransformBuffer; insert(count: number): void } {
  const buffer = new TransformBuffer({ historySeconds: (samples * PERIOD) / 1e9, maxSamples: Infinity });
  const numbers = Float64Array.from(motion(edges));
  const pose = new Pose3D();
  const { position, orientation } = pose;
  let edge = 0;
  let tick = 0;
  let stamp = START;
  const insert = (count: number): void => {
    for (let i = 0; i < count; i++) {
      const at = 7 * (edge * SAMPLES + (tick % SAMPLES));
      orientation.x = numbers[at];
      orientation.y = numbers[at + 1];
      orientation.z = numbers[at + 2];
      orientation.w = numbers[at + 3];
      position.x = numbers[at + 4];
      position.y = numbers[at + 5];
      position.z = numbers[at + 6];
      buffer.insert(names[edge], names[edge + 1], pose, stamp);
      if (++edge < edges) continue;
      edge = 0;
      stamp = stampOf(++tick);
    }
  };
  insert(edges * samples);
  return { buffer, insert };
}

function lookups(samples: number, isLatest = false, hasOut = true): Loop {
  const { buffer, insert } = chain(EDGES, samples);
  // On a robot the edges do not all end at one stamp, which would spare "latest" every interpolation.
  if (isLatest) insert(EDGES / 2);
  const times = queryTimes(samples).map((time) => (isLatest ? ("latest" as const) : START + BigInt(time)));
  const out = hasOut ? buffer.lookup(names[0], names[EDGES], "latest") : undefined;
  return (count) => {
    // V8 may box a local sum in a loop that it compiles while it runs, which would count as the lookup's garbage.
    const sum = new Float64Array(1);
    for (let i = 0; i < count; i++) {
      const { x, y, z } = buffer.lookup(names[0], names[EDGES], times[i & (QUERIES - 1)], out).value.translation;
      sum[0] += x + 2 * y + 3 * z;
    }
    return sum[0];
  };
}

function inserts(samples: number): Loop {
  const { buffer, insert } = chain(EDGES, samples);
  return (count) => {
    insert(count);
    const { x, y, z } = buffer.lookup(names[0], names[EDGES], "latest").value.translation;
    return x + 2 * y + 3 * z;
  };
}

/** Runs 50 edges at 100 Hz for an hour, and throws unless they end in the memory that they had after a minute. */
function insertsAfterAnHour(): Loop {
  const { buffer, insert } = chain(50, SAMPLES);
  const minute = 50 * 100 * 60;
  insert(minute);
  const early = heldBytes();
  insert(59 * minute);
  const growth = heldBytes() - early;
  if (growth > 2 ** 19) throw new Error(`The buffer grew by ${growth} bytes in a simulated hour.`);
  return (count) => {
    insert(count);
    return buffer.edges()[0].sampleCount;
  };
}

function heldBytes(): number {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  // The second collection waits for the first to release its array buffers.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function tf2(work: string): Contender {
  return {
    name: TF2,
    source: "tf2-buffer.cpp",
    flags: ["-ltf2", "-lrostime"],
    debianPackage: "libtf2-dev",
    args: [work],
    input: () => [EDGES, SAMPLES, QUERIES, ...motion(EDGES), ...queryTimes(SAMPLES)],
  };
}

function scaling(name: string, prepare: (samples: number) => Loop): Benchmark {
  return {
    name: `${name}, with 100 times the history`,
    targets: [{ peers: ["orthoframe, 1,000 samples"], atLeast: 0.5 }],
    tolerance: null,
    contenders: [
      { name: "orthoframe, 100,000 samples", prepare: () => prepare(100 * SAMPLES) },
      { name: "orthoframe, 1,000 samples", prepare: () => prepare(SAMPLES) },
    ],
  };
}

export const benchmarks: Benchmark[] = [
  {
    name: "buffer: interpolated lookup, 10 edges",
    targets: [{ peers: [TF2], atLeast: 4 }],
    maxGarbage: 1,
    contenders: [{ name: "orthoframe", prepare: () => lookups(SAMPLES) }, tf2("lookup")],
  },
  {
    name: "buffer: interpolated lookup, 10 edges, with a new result each time as tf2 gives",
    targets: [{ peers: [TF2], atLeast: 2 }],
    contenders: [{ name: "orthoframe", prepare: () => lookups(SAMPLES, false, false) }, tf2("lookup")],
  },
  {
    name: 'buffer: "latest" lookup, 10 edges of which 5 are a sample ahead',
    targets: [{ peers: [TF2], atLeast: 2 }],
    maxGarbage: 1,
    contenders: [{ name: "orthoframe", prepare: () => lookups(SAMPLES, true) }, tf2("latest")],
  },
  {
    name: "buffer: insert into a full history",
    targets: [{ peers: [TF2], atLeast: 2 }],
    contenders: [{ name: "orthoframe", prepare: () => inserts(SAMPLES) }, tf2("insert")],
  },
  scaling("buffer: interpolated lookup", lookups),
  scaling("buffer: insert", inserts),
  {
    name: "buffer: insert after a simulated hour of 50 edges at 100 Hz, in which memory must stay flat",
    targets: [],
    contenders: [{ name: "orthoframe", prepare: insertsAfterAnHour }],
  },
];
