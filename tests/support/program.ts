import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export function projectPath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** A variable that the scripts set. */
export function fromEnvironment(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: run this through scripts/test or scripts/benchmark`);
  return value;
}

export const shacld = fromEnvironment("SHACLD");

/** A folder that lasts as long as this process. */
export const scratch = mkdtempSync(path.join(tmpdir(), "shacld-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

export function scratchFile(name: string, text: string): string {
  const file = path.join(scratch, name);
  writeFileSync(file, text);
  return file;
}

export interface Finished {
  status: number;
  output: string;
  errors: string;
  milliseconds: number;
}

/** Throws if the program cannot start, is killed, or takes ten minutes. */
export function run(command: string, parameters: string[]): Finished {
  const start = performance.now();
  const { status, signal, error, stdout, stderr } = spawnSync(command, parameters, {
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: 600_000,
  });
  if (status === null) throw new Error(`${command} ${parameters.join(" ")}: ${error?.message ?? String(signal)}`);
  return { status, output: stdout, errors: stderr, milliseconds: performance.now() - start };
}
