// Builds the C++ peers. Binaries are kept between runs, since a Pinocchio driver takes a minute to compile.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { cpus, homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { NativeContender } from "./benchmark";

const DRIVERS = fileURLToPath(new URL("../native", import.meta.url));
const CACHE = join(homedir(), ".cache/orthoframe-bench");
const CONDA = join(CACHE, "conda");

/** Returns the path of a contender's binary, which is compiled unless an earlier run built the same one. */
export function build({ source, flags, debianPackage }: NativeContender): string {
  const driver = join(DRIVERS, source);
  const library = debianPackage === undefined ? condaFlags() : [];
  const args = ["-std=c++17", "-O3", "-march=native", "-DNDEBUG", driver, ...library, ...flags];
  const recipe = [
    cpus()[0]?.model,
    ...library,
    ...flags,
    readFileSync(driver),
    readFileSync(join(DRIVERS, "harness.hpp")),
  ];
  const binary = join(CACHE, `${source}-${createHash("sha256").update(recipe.join()).digest("hex").slice(0, 12)}`);
  if (existsSync(binary)) return binary;
  mkdirSync(CACHE, { recursive: true });
  run("g++", [...args, "-o", binary], `${source} did not build. It needs: apt-get install g++ ${debianPackage ?? ""}`);
  return binary;
}

function condaFlags(): string[] {
  if (!existsSync(join(CONDA, "include/pinocchio"))) {
    const args = ["create", "-y", "-p", CONDA, "--override-channels", "-c", "conda-forge", "libpinocchio=3.9", "coal"];
    run("micromamba", args, "Pinocchio could not be installed. It needs micromamba on the PATH.");
  }
  const includes = ["include", "include/eigen3", "include/urdfdom_headers", "include/urdfdom"];
  return [...includes.map((folder) => `-isystem${join(CONDA, folder)}`), `-L${CONDA}/lib`, `-Wl,-rpath,${CONDA}/lib`];
}

function run(command: string, args: string[], advice: string): void {
  const { status, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${stderr?.split("\n").slice(0, 12).join("\n") ?? ""}\n${advice}`);
}
