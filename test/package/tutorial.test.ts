// Follows the tutorial in an empty folder: runs each `sh` block, and saves each `js` block under the name in its first line.
// A `text` block is what the commands before it print.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { CHECKOUT, emptyProject } from "./install";

const tutorial = readFileSync(join(CHECKOUT, "docs/tutorial.md"), "utf8");

test("the tutorial works as written, and its test fails as it says", () => {
  const project = emptyProject();
  onTestFinished(project.remove);
  rmSync(join(project.folder, "package.json"));

  let printed = "";
  for (const [, language, text] of tutorial.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)) {
    if (language === "js") project.write(/^\/\/ (.+)/.exec(text)[1], text);
    else if (language === "text") expect(printed).toBe(text);
    else printed = project.run("bash", "-ec", text.replace("/path/to/orthoframe.tgz", '"$0"'), inject("tarball"));
  }
  expect(printed).toContain("pass 1");
  expect(readdirSync(project.folder)).toEqual(expect.arrayContaining(["arm.html", "reach.html"]));

  const passing = readFileSync(join(project.folder, "reach.test.js"), "utf8");
  project.write("reach.test.js", passing.replace(".in(world)", ""));
  expect(() => project.run("node", "--test", "reach.test.js")).toThrow(/frame/);
});
