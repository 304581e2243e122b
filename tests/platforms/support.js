// Building programs for other platforms, and running them on this one.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ipl-platforms-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export const repository = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
export const inScratch = (name) => path.join(scratch, name);
export const text = (name) => fs.readFileSync(inScratch(name), "utf8");

export function run(command, words, env = {}) {
  const options = { cwd: scratch, encoding: "utf8", env: { ...process.env, ...env }, timeout: 3600e3, maxBuffer: 1e8 };
  const finished = spawnSync(command, words, options);
  assert.ifError(finished.error);
  return finished;
}

export function succeed(command, words, env) {
  const { status, stdout, stderr } = run(command, words, env);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** With the Rust that has the other targets. */
export const crossTools = { PATH: process.env.CROSS_PATH };

export function build(source, target, output) {
  succeed(process.env.IPL2RS, ["build", repository(source), "--target", target, "-o", output], crossTools);
  return inScratch(output);
}

/** What the program does on this machine. */
export const runHere = (source, options) => run(process.env.IPL2RS, ["run", repository(source), "--", ...options]);

export function traceHere(source, options) {
  const { status, stderr } = runHere(source, ["--headless", "--trace=here.trace", ...options]);
  assert.equal(status, 0, stderr);
  return text("here.trace");
}
