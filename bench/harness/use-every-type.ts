// Gives V8 the type feedback of a large application, so that a method that goes megamorphic shows in the figures.
// It replays the cases of the reflective frame test, which call every framed method and so nearly every plain one.
import { readdirSync } from "node:fs";
import { GeometryError, ReferenceFrame } from "orthoframe";
import { seeded } from "./benchmark";

const ROUNDS = 30;

type Receiver = Record<string, ((...args: unknown[]) => unknown) | undefined>;
type Maker = (frame: ReferenceFrame, next: () => number) => Receiver;

interface Case {
  make: Maker;
  calls?: Record<string, Maker[]>;
}

async function load<Entry>(folder: string, name: string): Promise<Entry[]> {
  const url = new URL(`../../test/${folder}/`, import.meta.url);
  const modules = await Promise.all(readdirSync(url).map((file) => import(new URL(file, url).href)));
  return modules.flatMap((module) => Object.values<Entry>(module[name]));
}

/** Random arguments are sometimes degenerate, and some types have no `in`. */
function allowRefusal(call: () => unknown): void {
  try {
    call();
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
  }
}

/** Calls the methods of every public value type. */
export async function useEveryType(): Promise<void> {
  const world = ReferenceFrame.root("world");
  const frame = world.child("frame");
  const next = seeded(1);
  const use = ({ make, calls = {} }: Case, draw: (maker: Maker) => Receiver): void => {
    for (const [method, makers] of Object.entries({ copy: [make], equals: [make], clone: [], ...calls })) {
      allowRefusal(() => draw(make)[method]?.(...makers.map(draw)));
    }
  };
  const framed = await load<Case>("frames/cases", "cases");
  const plain = await load<Case>("laws/samples", "samples");
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of framed) {
      use(entry, (maker) => maker(frame, next));
      allowRefusal(() => entry.make(frame, next).in?.(world, entry.make(world, next)));
    }
    for (const entry of plain) use(entry, (maker) => (maker as unknown as (source: typeof next) => Receiver)(next));
  }
}
