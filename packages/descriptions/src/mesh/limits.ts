/** What one mesh file may hold. Each is far above real robots. */
const LIMITS = {
  bytes: 256 * 2 ** 20,
  triangles: 4_000_000,
  "numbers in one list": 40_000_000,
  "corners in one face": 10_000,
  parts: 100_000,
  nodes: 100_000,
  "nested nodes": 200,
  "XML elements": 500_000,
} as const;

/** Why a file cannot be read. `decodeMesh` adds the file's name. */
export class MeshFault extends Error {}

/** Throws if a file has too many of something. */
export function checkLimit(things: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[things]) throw new MeshFault(`it is past the limit of ${LIMITS[things]} ${things}.`);
}
