// Bundles the viewer's page, with three.js, into a module of strings that `Scene` writes out.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const path = (relative: string): string => fileURLToPath(new URL(`../${relative}`, import.meta.url));

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [path(`packages/viewer/page/${entry}`)],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    write: false,
  });
  return outputFiles[0].text;
}

const licences = [
  ["orthoframe", "LICENSE"],
  ["three.js", "node_modules/three/LICENSE"],
  ["sax", "node_modules/sax/LICENSE.md"],
].map(
  ([name, file]) =>
    `/*! This page contains ${name}.\n\n${readFileSync(path(file), "utf8").replaceAll("*/", "* /")}*/\n`,
);

const parts = {
  PAGE_BODY: readFileSync(path("packages/viewer/page/body.html"), "utf8"),
  PAGE_STYLE: await bundle("style.css"),
  // esbuild escapes "</script". A comment opener would also change how a browser finds the script's end.
  PAGE_SCRIPT: licences.join("") + (await bundle("main.ts")).replaceAll("<!--", "\\x3c!--"),
};
writeFileSync(
  path("packages/viewer/src/page.generated.ts"),
  `// Written by scripts/build-viewer-page.ts.\n${Object.entries(parts)
    .map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`)
    .join("")}`,
);
