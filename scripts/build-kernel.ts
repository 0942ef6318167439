// Compiles the AssemblyScript kernels and embeds their bytes in modules that the bundler picks up.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "orthoframe-kernel-"));
const OPTIONS = "--optimizeLevel 3 --runtime stub --enable simd --importMemory --noExportMemory".split(" ");
const KERNELS = {
  "packages/core/assembly/transform-points.ts": "packages/core/src/batch/kernel.generated.ts",
  "packages/sensors/assembly/kernel.ts": "packages/sensors/src/kernel.generated.ts",
};
try {
  for (const [source, target] of Object.entries(KERNELS)) {
    const binary = join(folder, "kernel.wasm");
    // In a process of its own, because tsx would spend half a minute transpiling the compiler.
    const compiler = "node_modules/assemblyscript/bin/asc.js";
    execFileSync(process.execPath, [compiler, source, ...OPTIONS, "--outFile", binary], {
      cwd: root,
      stdio: "inherit",
    });
    // Hexadecimal keeps repeated instructions alike, so it compresses better than base64.
    const bytes = `Uint8Array.from("${readFileSync(binary, "hex")}".match(/../g) ?? [], (pair) => parseInt(pair, 16))`;
    writeFileSync(
      join(root, target),
      `// Written by scripts/build-kernel.ts.\nexport const kernelBytes = (): Uint8Array<ArrayBuffer> => ${bytes};\n`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
