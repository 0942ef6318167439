// Small descriptions written in place, and the makers' robots that lie outside the repository.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import sax from "sax";
import { afterAll } from "vitest";

const shared = fileURLToPath(new URL("../../../shared/data", import.meta.url));
export const hasSharedData = existsSync(join(shared, "robots"));
export const MAKERS = join(shared, "robots");
export const readShared = (path) => readFileSync(join(shared, path), "utf8");
export const MAKERS_ROBOTS = ["ur5", "fr3", "m10ia", "turtlebot", "omni_base", "so101", "barrett"];

/** Returns one of `MAKERS_ROBOTS`: its top file, the options that load it, and its right answers. */
export function makersRobot(name) {
  const { file, args, srdf, expected } = JSON.parse(readShared("robots/models.json")).find((m) => m.name === name);
  return {
    file: join(MAKERS, file),
    options: { args, env: {}, packages: [MAKERS], srdf: srdf && join(MAKERS, srdf) },
    expected: JSON.parse(readShared(`robots/${expected}`)),
  };
}

/** Returns a function that writes files, by their relative paths, into a new folder that goes after the tests. */
export function scratchFolders() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "orthoframe-test-")));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files) => {
    const folder = join(mkdtempSync(join(root, "f")), "a case");
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return folder;
  };
}

/** A reader of files that are held by their paths from "/". */
export function memoryReader(files) {
  const contents = new Map(Object.entries(files).map(([path, content]) => [`/${path}`, Buffer.from(content)]));
  return {
    read: async (path) => contents.get(path) ?? null,
    async list(folder) {
      const prefix = folder.replace(/\/?$/, "/");
      const below = [...contents.keys()].filter((path) => path.startsWith(prefix));
      return [...new Set(below.map((path) => /^[^/]*\/?/.exec(path.slice(prefix.length))[0]))];
    },
  };
}

export const xacro = (body) => `<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">${body}</robot>`;
export const manifest = (name) => `<package format="3"><!-- <name>old</name> --><name> ${name} </name></package>`;

/** A text STL of one triangle, whose corners are `size` along each axis. */
export const triangleStl = (size = 1) =>
  `solid t\nfacet normal 1 1 1\nouter loop\nvertex ${size} 0 0\nvertex 0 ${size} 0\nvertex 0 0 ${size}\nendloop\nendfacet\nendsolid t\n`;

/** Returns a document as nested arrays, without its comments and with white space in text collapsed. */
export function treeOf(xml) {
  const parser = sax.parser(true);
  const open = [[]];
  let text = "";
  const flush = () => {
    if (text.trim() !== "") open.at(-1).push(text.trim().replace(/\s+/g, " "));
    text = "";
  };
  parser.ontext = parser.oncdata = (more) => {
    text += more;
  };
  parser.onopentag = ({ name, attributes }) => {
    flush();
    const element = [name, { ...attributes }];
    open.at(-1).push(element);
    open.push(element);
  };
  parser.onclosetag = () => {
    flush();
    open.pop();
  };
  parser.write(xml).close();
  return open[0][0];
}
