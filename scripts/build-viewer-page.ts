// Bundles the viewer's page, with three.js, into a module of strings that `Scene` writes out.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licencesOf, withoutNodeStream } from "./bundling";

const path = (relative: string): string => fileURLToPath(new URL(`../${relative}`, import.meta.url));

async function bundle(entry: string): Promise<{ text: string; licences: string }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [path(`packages/viewer/page/${entry}`)],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    plugins: [withoutNodeStream],
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, licences: licencesOf(metafile) };
}

const { text, licences } = await bundle("main.ts");
const notice = `This contains orthoframe.\n\n${readFileSync(path("LICENSE"), "utf8")}\n\n${licences}`;

const parts = {
  PAGE_BODY: readFileSync(path("packages/viewer/page/body.html"), "utf8"),
  PAGE_STYLE: (await bundle("style.css")).text,
  // esbuild escapes "</script". A comment opener would also change how a browser finds the script's end.
  PAGE_SCRIPT: `/*! ${notice.replaceAll("*/", "* /")}*/\n${text}`.replaceAll("<!--", "\\x3c!--"),
};
writeFileSync(
  path("packages/viewer/src/page.generated.ts"),
  `// Written by scripts/build-viewer-page.ts.\n${Object.entries(parts)
    .map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`)
    .join("")}`,
);
