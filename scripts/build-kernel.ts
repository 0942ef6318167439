// Compiles the AssemblyScript kernel and embeds its bytes in a module that the bundler picks up.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const core = new URL("../packages/core/", import.meta.url);
const source = readFileSync(new URL("assembly/transform-points.ts", core), "utf8");
const { error, stderr, binary } = await asc.compileString(source, {
  optimizeLevel: 3,
  runtime: "stub",
  enable: ["simd"],
  importMemory: true,
});
if (error || !binary) throw new Error(`The SIMD kernel does not compile:\n${stderr.toString()}`, { cause: error });

writeFileSync(
  new URL("src/batch/kernel.generated.ts", core),
  `// Written by scripts/build-kernel.ts.\nexport const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
