// Emits the declarations, then spells their imports as Node resolves them: relative, and with an extension.
// Bundling them through tsup gives the same types, but takes several times as long.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const types = join(root, "dist/types");

function resolvable(specifier: string, file: string): string {
  if (specifier.startsWith(".")) return `${specifier}.js`;
  const index = join(types, specifier.slice("@orthoframe/".length), "src/index.js");
  return `./${relative(dirname(file), index).replaceAll(sep, "/")}`;
}

const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [compiler, "-p", "tsconfig.build.json", "--noCheck"], { cwd: root, stdio: "inherit" });

for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
  if (!name.endsWith(".d.ts")) continue;
  const file = join(types, name);
  const specifiers = /(?<=\bfrom "|\bimport[ (]")(\.|@orthoframe\/)[^"]*/g;
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(specifiers, (specifier) => resolvable(specifier, file)),
  );
}
