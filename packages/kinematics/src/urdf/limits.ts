import { UrdfError } from "./urdf-error";

/** What one file may hold. Each is far above real robots, and together they keep loading within a 512 MB heap. */
export const LIMITS = {
  bytes: 16 * 2 ** 20,
  elements: 500_000,
  nesting: 1000,
  links: 20_000,
  xmlFaults: 100_000,
} as const;

/** Throws if a file of `length` bytes or characters is too large. */
export function checkFileSize(length: number): void {
  if (length > LIMITS.bytes) {
    const mebibytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
    throw new UrdfError(
      `The file has ${mebibytes(length)} MiB, and the limit for a URDF is ${mebibytes(LIMITS.bytes)} MiB. ` +
        "Check that it is the right file.",
    );
  }
}
