// Compiles the AssemblyScript kernel and embeds its bytes in a module that the bundler picks up.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "orthoframe-kernel-"));
try {
  const binary = join(folder, "kernel.wasm");
  const options = [
    "--optimizeLevel",
    "3",
    "--runtime",
    "stub",
    "--enable",
    "simd",
    "--importMemory",
    "--outFile",
    binary,
  ];
  // In a process of its own, because tsx would spend half a minute transpiling the compiler.
  const compiler = "node_modules/assemblyscript/bin/asc.js";
  execFileSync(process.execPath, [compiler, "packages/core/assembly/transform-points.ts", ...options], {
    cwd: root,
    stdio: "inherit",
  });
  writeFileSync(
    join(root, "packages/core/src/batch/kernel.generated.ts"),
    `// Written by scripts/build-kernel.ts.\nexport const KERNEL_BASE64: string = "${readFileSync(binary, "base64")}";\n`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
