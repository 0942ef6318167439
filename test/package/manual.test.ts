// Compiles every example and every TypeScript block of the manual against the installed package, and runs them.
// A block marked `ts no-run` needs an outside service or file, and is only compiled. `ts vitest` is a Vitest file.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { CHECKOUT, projectWith, TSC } from "./install";

const { devDependencies } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const LIBRARIES = ["vitest", "fast-check", "three", "gl-matrix", "ws", "@types/node", "@types/three", "@types/ws"];

const filesOf = (folder, ending) =>
  readdirSync(join(CHECKOUT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const pages = ["README.md", ...filesOf("docs", ".md")].map((path) => ({
  path,
  text: readFileSync(join(CHECKOUT, path), "utf8"),
}));
const examples = filesOf("examples", ".ts");
const blocks = pages.flatMap(({ path, text }) =>
  Array.from(text.matchAll(/^ *```ts *(.*)\n([\s\S]*?)^ *```/gm), ({ 1: mark, 2: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return { mark, code, file: `blocks/${path.replace("docs/", "")}-${line}${mark === "vitest" ? ".test" : ""}.ts` };
  }),
);

let project;
beforeAll(() => {
  project = projectWith(inject("tarball"), ...LIBRARIES.map((name) => `${name}@${devDependencies[name]}`));
  cpSync(join(CHECKOUT, "examples"), join(project.folder, "examples"), { recursive: true });
  mkdirSync(join(project.folder, "blocks"));
  for (const { file, code } of blocks) project.write(file, code);
  return project.remove;
});

test("every block and example compiles", () => {
  expect(blocks.filter(({ mark }) => !["", "no-run", "vitest"].includes(mark))).toEqual([]);
  // roslib's declarations only resolve as a bundler resolves them.
  const options = ["--skipLibCheck", "--module", "esnext", "--moduleResolution", "bundler"];
  expect(project.run(...TSC, ...options, ...blocks.map(({ file }) => file), ...examples)).toBe("");
});

test.each([...blocks.filter(({ mark }) => mark === "").map(({ file }) => file), ...examples])("%s runs", (file) => {
  expect(() => project.run("node", file.replace(/\.ts$/, ".js"))).not.toThrow();
});

test("the Vitest blocks pass", () => {
  const files = blocks.filter(({ mark }) => mark === "vitest").map(({ file }) => file);
  const result = JSON.parse(project.run("node_modules/.bin/vitest", "run", "--reporter=json", ...files));
  expect(result).toMatchObject({ success: true, testResults: { length: files.length } });
});

test("every link to a file leads to one, and the README lists every page", () => {
  const linksOf = ({ path, text }) =>
    Array.from(text.replaceAll(/```[\s\S]*?```|`.*?`/g, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g), (link) =>
      join(dirname(path), link[1]),
    );
  expect(pages.flatMap(linksOf).filter((link) => !existsSync(join(CHECKOUT, link)))).toEqual([]);
  expect(linksOf(pages[0])).toEqual(expect.arrayContaining(filesOf("docs", ".md")));
});
