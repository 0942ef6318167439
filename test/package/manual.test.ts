// Compiles every example and every TypeScript block of the manual against the installed package, and runs them.
// It does the same with those of earlier releases, which are kept in the release-… folders.
// A block marked `ts no-run` needs an outside service or file, and is only compiled. `ts vitest` is a Vitest file.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { CHECKOUT, projectWith, run, TSC } from "./install";

const { devDependencies } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const LIBRARIES = ["vitest", "fast-check", "three", "gl-matrix", "ws", "@types/node", "@types/three", "@types/ws"];

const filesOf = (folder, ending) =>
  readdirSync(join(CHECKOUT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const readPage = (path) => ({ path, text: readFileSync(join(CHECKOUT, path), "utf8") });
const pages = ["README.md", ...filesOf("docs", ".md")].map(readPage);

let project;
beforeAll(() => {
  project = projectWith(inject("tarball"), ...LIBRARIES.map((name) => `${name}@${devDependencies[name]}`));
  return project.remove;
});

const releases = filesOf("test/package", "").filter((path) => path.includes("/release-"));

describe.each([
  ["today", ".", pages.filter(({ path }) => path !== "docs/tutorial.md")],
  ...releases.map((path) => [basename(path), path, [readPage(`${path}/manual.md`)]]),
])("the programs of %s", (name, home, manual) => {
  const examples = filesOf(`${home}/examples`, ".ts").map((path) => `examples/${basename(path)}`);
  const blocks = manual.flatMap(({ path, text }) =>
    Array.from(text.matchAll(/^ *```ts *(.*)\n([\s\S]*?)^ *```/gm), ({ 1: mark, 2: code, index }) => {
      const line = text.slice(0, index).split("\n").length;
      return { mark, code, file: `blocks/${basename(path)}-${line}${mark === "vitest" ? ".test" : ""}.ts` };
    }),
  );
  const marked = (wanted) => blocks.filter(({ mark }) => mark === wanted).map(({ file }) => file);
  const runHere = (...command) => run(join(project.folder, name), ...command);

  beforeAll(() => {
    cpSync(join(CHECKOUT, home, "examples"), join(project.folder, name, "examples"), { recursive: true });
    symlinkSync("../node_modules", join(project.folder, name, "node_modules"));
    mkdirSync(join(project.folder, name, "blocks"));
    for (const { file, code } of blocks) project.write(join(name, file), code);
  });

  test("every block and example compiles", () => {
    expect(blocks.filter(({ mark }) => !["", "no-run", "vitest"].includes(mark))).toEqual([]);
    // roslib's declarations only resolve as a bundler resolves them.
    const options = ["--skipLibCheck", "--module", "esnext", "--moduleResolution", "bundler"];
    expect(runHere(...TSC, ...options, ...blocks.map(({ file }) => file), ...examples)).toBe("");
  });

  test.each([...marked(""), ...examples])("%s runs", (file) => {
    expect(() => runHere("node", file.replace(/\.ts$/, ".js"))).not.toThrow();
  });

  test("the Vitest blocks pass", () => {
    const result = JSON.parse(runHere("node_modules/.bin/vitest", "run", "--reporter=json", ...marked("vitest")));
    expect(result).toMatchObject({ success: true, testResults: { length: marked("vitest").length } });
  });
});

test("every link to a file leads to one in the installed package, and the README lists every page", () => {
  const linksOf = ({ path, text }) =>
    Array.from(text.replaceAll(/```[\s\S]*?```|`.*?`/g, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g), (link) =>
      join(dirname(path), link[1]),
    );
  expect(
    pages.flatMap(linksOf).filter((link) => !existsSync(join(project.folder, "node_modules/orthoframe", link))),
  ).toEqual([]);
  expect(linksOf(pages[0])).toEqual(expect.arrayContaining(filesOf("docs", ".md")));
});
