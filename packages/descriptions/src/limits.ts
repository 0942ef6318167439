import { GeometryError } from "@orthoframe/core";

/** What loading one robot may take. Each is far above real robots, and they keep it within a 512 MB heap. */
export const LIMITS = {
  "bytes in one file": 256 * 2 ** 20,
  "bytes in one YAML file": 2 ** 20,
  "bytes of xacro and YAML": 32 * 2 ** 20,
  "characters of output": 16 * 2 ** 20,
  "triangles in one robot": 8_000_000,
  "folders in one search": 20_000,
  "steps of work": 4_000_000,
  "nested elements, calls and includes": 2000,
  "characters in one expression": 20_000,
  "levels in one expression or value": 100,
  "items or characters in one value": 1_000_000,
  "bits in one integer": 4096,
  "triangles in one file": 4_000_000,
  "numbers in one list": 40_000_000,
  "corners in one face": 10_000,
  "parts in one mesh": 100_000,
  "nodes in one scene": 100_000,
  "nested nodes": 200,
  "pieces of XML in one mesh": 1_000_000,
} as const;

/** Throws if there are too many of something. The caller adds where. */
export function checkLimit(things: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[things])
    throw new GeometryError("limit", `This is past the limit of ${LIMITS[things]} ${things}.`);
}

export function checkLength(length: number): void {
  checkLimit("items or characters in one value", length);
}

/** Throws for a fault in a file. Whoever reads the file adds its name, the place and the code. */
export function fail(problem: string): never {
  throw new GeometryError("invalid", problem);
}
