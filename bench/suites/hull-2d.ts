import { ConvexPolygon2D, Point2D } from "orthoframe";
import { type Benchmark, type Contender, seeded } from "../harness/benchmark";

type Scatter = (next: () => number) => Point2D;

const inSquare: Scatter = (next) => new Point2D(next(), next());
const onCircle: Scatter = (next) => {
  const angle = Math.PI * next();
  return new Point2D(Math.cos(angle), Math.sin(angle));
};

function hullOf(size: number, scatter: Scatter): Contender {
  return {
    name: `${size.toLocaleString("en-US")} points`,
    prepare() {
      const next = seeded(5);
      const points = Array.from({ length: size }, () => scatter(next));
      const polygon = new ConvexPolygon2D();
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) sum += polygon.setFromPoints(points).vertexCount;
        return sum;
      };
    },
  };
}

function scaling(where: string, scatter: Scatter): Benchmark {
  const [large, small] = [hullOf(100_000, scatter), hullOf(10_000, scatter)];
  return {
    name: `2D hull of points ${where}: ten times as many take at most 15 times as long`,
    contenders: [large, small],
    targets: [{ peers: [small.name], atLeast: 1 / 15 }],
    tolerance: null,
    checkedCalls: 1,
  };
}

export const benchmarks: Benchmark[] = [
  scaling("in a square", inSquare),
  scaling("on a circle, all of them vertices", onCircle),
];
