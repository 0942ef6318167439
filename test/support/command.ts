// Runs the `orthoframe` command in this process.
import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { expect } from "vitest";
import { run } from "../../packages/cli/src/run";

/** A stream that keeps its `text`, and fails each write with the code `failure` if one is given. */
export function sink(failure?) {
  const stream = new Writable({
    write(chunk, _, done) {
      stream.text += chunk;
      done(failure && Object.assign(new Error(failure), { code: failure }));
    },
  });
  return Object.assign(stream, { text: "" });
}

export async function orthoframe(...argv) {
  const io = { stdout: sink(), stderr: sink() };
  return { code: await run(argv, io), out: io.stdout.text, err: io.stderr.text };
}

export const json = async (...argv) => JSON.parse((await orthoframe(...argv, "--json")).out);
export const near = (numbers) => numbers.map((value) => expect.closeTo(value, 6));

export async function expectFailure(argv, cause, code = 1) {
  const result = await orthoframe(...argv);
  expect(result).toEqual({ code, out: "", err: expect.stringMatching(/^error: [^\n]+\n$/) });
  expect(result.err).toContain(cause);
}

export function readPly(path) {
  const ply = readFileSync(path);
  const start = ply.indexOf("end_header\n") + 11;
  const numbers = [...new Float64Array(new Uint8Array(ply.subarray(start)).buffer)];
  expect(ply.toString("latin1", 0, start)).toContain(`\nelement vertex ${numbers.length / 3}\n`);
  return numbers;
}

/** Runs `view`, and returns the data of its page with the page's length and the warnings. */
export async function viewed(output, ...argv) {
  const { code, err } = await orthoframe("view", ...argv, "-o", output);
  expect(code, err).toBe(0);
  const html = readFileSync(output, "utf8");
  return { ...JSON.parse(/type="application\/json">(.*?)<\/script>/.exec(html)[1]), bytes: html.length, err };
}
