type Corners<Point> = Readonly<Record<"a" | "b" | "c", Point>>;

interface Measurable<Point> {
  distance(other: Point): number;
}

/** Whether the corners of two triangles pair up in some order, each pair at most `epsilon` apart. */
export function cornersPairUp<Point extends Measurable<Point>>(
  first: Corners<Point>,
  { a, b, c }: Corners<Point>,
  epsilon: number,
): boolean {
  return (
    pairUpFrom(first, a, b, c, epsilon) || pairUpFrom(first, b, c, a, epsilon) || pairUpFrom(first, c, a, b, epsilon)
  );
}

function pairUpFrom<Point extends Measurable<Point>>(
  { a, b, c }: Corners<Point>,
  forA: Point,
  second: Point,
  third: Point,
  epsilon: number,
): boolean {
  return (
    a.distance(forA) <= epsilon &&
    ((b.distance(second) <= epsilon && c.distance(third) <= epsilon) ||
      (b.distance(third) <= epsilon && c.distance(second) <= epsilon))
  );
}
