import { existsSync } from "node:fs";
import path from "node:path";
import { fromEnvironment, run, shacld } from "../support/program";

/** One line of the table. */
export interface Result {
  work: string;
  ours: string;
  baseline: string;
  /** What the row should reach, in words. The table leaves it out. */
  target: string;
  met: boolean;
}

export function median(values: number[]): number {
  const middle = values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
  if (middle === undefined) throw new Error("nothing was measured");
  return middle;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export async function repeat<T>(times: number, measure: () => T | Promise<T>): Promise<T[]> {
  const results: T[] = [];
  while (results.length < times) results.push(await measure());
  return results;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const time = (ms: number): string =>
  ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
export const memory = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;
export const factor = (a: number, b: number): string => `${(a / b).toFixed(1)}×`;

/** A path among the published shapes graphs, which are not part of this project. */
export function published(relative: string): string {
  const file = path.join(fromEnvironment("SHACLD_SHARED"), "data/real", relative);
  if (!existsSync(file)) throw new Error(`there is no ${file}; SHACLD_SHARED names the folder that holds data/real`);
  return file;
}

export interface Cost {
  milliseconds: number;
  bytes: number;
}

export function medianCost(costs: Cost[]): Cost {
  return {
    milliseconds: median(costs.map((cost) => cost.milliseconds)),
    bytes: median(costs.map((cost) => cost.bytes)),
  };
}

/** The time and the peak memory of a program, and what it prints. */
export function costOfProcess(command: string[]): Cost & { output: string } {
  const { status, output, errors, milliseconds } = run("/usr/bin/time", ["--quiet", "--format=\n%M", ...command]);
  if (status > 1) throw new Error(`${command.join(" ")} exited with ${status}: ${errors}`);
  return { milliseconds, output, bytes: 1024 * Number(errors.trimEnd().split("\n").at(-1)) };
}

export const costOf = (parameters: string[]): Cost & { output: string } => costOfProcess([shacld, ...parameters]);
export const costOfCheck = (file: string): Cost => costOf(["check", file]);
