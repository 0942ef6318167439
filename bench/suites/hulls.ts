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

/** Both find the vertices and the faces. three.js leaves coplanar triangles apart, and its tests are not exact. */
function besideThree(name: string, scatter: (next: Next) => Point3D): Benchmark {
  const draw = (): Point3D[] => Array.from({ length: 10_000 }, scatter.bind(null, seeded(5)));
  const repeat = (countVertices: () => number) => (count: number) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += countVertices();
    return sum;
  };
  return {
    name,
    contenders: [
      { name: "orthoframe", prepare: () => repeat(hull3D.bind(null, draw())) },
      {
        name: "three.js",
        async prepare() {
          const THREE = await import("three");
          const { ConvexHull } = await import("three/addons/math/ConvexHull.js");
          const points = draw().map(({ x, y, z }) => new THREE.Vector3(x, y, z));
          return repeat(() => new ConvexHull().setFromPoints(points).faces.length / 2 + 2);
        },
      },
    ],
    targets: [{ peers: ["three.js"], atLeast: 1 }],
    checkedCalls: 1,
  };
}

const polygon = new ConvexPolygon2D();
const hull2D = (points: Point2D[]): number => polygon.setFromPoints(points).vertexCount;
const hull3D = (points: Point3D[]): number => new ConvexPolytope3D(points).vertexCount;
const onCircle = (angle: number): Point2D => new Point2D(Math.cos(angle), Math.sin(angle));
const inCube = (next: Next): Point3D => new Point3D(next(), next(), next());
const onSphere = (next: Next): Point3D => Point3D.from(new Vector3D(next(), next(), next()).normalize());

export const benchmarks: Benchmark[] = [
  scaling("2D hull of points in a square", (next) => new Point2D(next(), next()), hull2D),
  scaling("2D hull of points on a circle, all of them vertices", (next) => onCircle(Math.PI * next()), hull2D),
  scaling("3D hull of points in a cube", inCube, hull3D),
  scaling("3D hull of points on a sphere, all of them vertices", onSphere, hull3D),
  besideThree("3D hull of 10,000 points in a cube", inCube),
  besideThree("3D hull of 10,000 points on a sphere", onSphere),
];
