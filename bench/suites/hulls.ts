import { ConvexPolygon2D, ConvexPolytope3D, Point2D, Point3D, Vector3D } from "orthoframe";
import { type Benchmark, type Contender, seeded } from "../harness/benchmark";

type Next = () => number;

function scaling<Point>(
  name: string,
  scatter: (next: Next) => Point,
  countVertices: (points: Point[]) => number,
): Benchmark {
  const [large, small] = [100_000, 10_000].map(
    (size): Contender => ({
      name: `${size.toLocaleString("en-US")} points`,
      prepare() {
        const next = seeded(5);
        const points = Array.from({ length: size }, () => scatter(next));
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) sum += countVertices(points);
          return sum;
        };
      },
    }),
  );
  return {
    name: `${name}: ten times as many take at most 15 times as long`,
    contenders: [large, small],
    targets: [{ peers: [small.name], atLeast: 1 / 15 }],
    tolerance: null,
    checkedCalls: 1,
  };
}

const polygon = new ConvexPolygon2D();
const hull2D = (points: Point2D[]): number => polygon.setFromPoints(points).vertexCount;
const hull3D = (points: Point3D[]): number => new ConvexPolytope3D(points).vertexCount;
const onCircle = (angle: number): Point2D => new Point2D(Math.cos(angle), Math.sin(angle));

export const benchmarks: Benchmark[] = [
  scaling("2D hull of points in a square", (next) => new Point2D(next(), next()), hull2D),
  scaling("2D hull of points on a circle, all of them vertices", (next) => onCircle(Math.PI * next()), hull2D),
  scaling("3D hull of points in a cube", (next) => new Point3D(next(), next(), next()), hull3D),
  scaling(
    "3D hull of points on a sphere, all of them vertices",
    (next) => Point3D.from(new Vector3D(next(), next(), next()).normalize()),
    hull3D,
  ),
];
