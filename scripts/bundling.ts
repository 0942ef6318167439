// What the package's build and the viewer page's build share.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile, Plugin } from "esbuild";

/** sax asks for Node's `stream`, for a class that we do not use. Bundlers for browsers would warn of it. */
export const withoutNodeStream: Plugin = {
  name: "without-node-stream",
  setup: (build) =>
    build.onLoad({ filter: /[\\/]sax\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/require\(.stream.\)/, "{}"),
    })),
};

/** Returns the name and the licence of each library that went into a bundle. */
export function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = Array.from(new Set(folders), (folder) => {
    const { name, license, author = "" } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(join(folder, file), "utf8") : `${author.name ?? author}\nLicence: ${license}\n`;
    return `This contains ${name}.\n\n${text}`;
  });
  return notices.sort().join("\n\n");
}
