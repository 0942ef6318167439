// Emits the declarations, then spells their imports as Node resolves them: relative, and with an extension.
// Bundling them through tsup gives the same types, but takes several times as long.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative, sep } from "node:path";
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

// There is one copy of the declarations, so that a class is one type to `import` and to `require`. They are marked as
// CommonJS, which both can read, and each ES module gets a file that passes them on.
writeFileSync(join(types, "package.json"), '{ "type": "commonjs" }\n');
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
for (const { import: esm, require: cjs } of Object.values<Record<string, { types: string } | undefined>>(exports)) {
  if (esm === undefined || cjs === undefined) continue;
  const target = posix.relative(posix.dirname(esm.types), cjs.types).replace(/d\.ts$/, "js");
  writeFileSync(join(root, esm.types), `export * from "./${target}";\n`);
}
// These two must see Vitest and fast-check as ES modules, as their users do.
for (const name of ["vitest.d.ts", "fast-check.d.ts"]) {
  const text = readFileSync(join(types, "testing/src", name), "utf8");
  writeFileSync(
    join(root, "dist/testing", name),
    text.replaceAll(/(?<=from |import\()"\./g, '"../types/testing/src/.'),
  );
}
rmSync(join(types, "testing/src/vitest.d.ts"));
