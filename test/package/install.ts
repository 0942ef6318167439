// Installs the package as a user would, in a temporary folder outside the checkout.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const PNPM = ["npx", "-y", "pnpm@10.34.9"];
export const NPM_INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];
/** The compiler, set as a user on Node would set it. */
export const TSC = [join(CHECKOUT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022"];

/** These come from the script that started the tests, and would point npm back at the checkout. */
const INHERITED = /^(npm_(package|lifecycle|config_(local_)?prefix)|VITEST|INIT_CWD|NODE_PATH)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** Runs a command in `folder` and returns its output; throws with that output if it fails. */
export function run(folder, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: folder,
    env: { ...env, NO_COLOR: "1" },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 400_000,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** Packs the checkout, which builds it, and returns the tarball's path. */
export function pack(destination) {
  run(CHECKOUT, ...PNPM, "pack", "--pack-destination", destination);
  return join(
    destination,
    readdirSync(destination).find((name) => name.endsWith(".tgz")),
  );
}

/** Makes an empty ESM project, in a folder whose path has spaces. Call `remove` when done with it. */
export function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), "orthoframe user "));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "user", private: true, type: "module" }));
  return {
    folder,
    run: (command, ...args) => run(folder, command, ...args),
    write: (name, text) => writeFileSync(join(folder, name), text),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** Makes a project and installs `packages` in it with npm. The tarball is `inject("tarball")` of Vitest. */
export function projectWith(...packages) {
  const project = emptyProject();
  project.run(...NPM_INSTALL, ...packages);
  return project;
}
