// Prints the table of docs/performance.md. It is no test: a missed target is reported, and only a failure is an error.
import { cpus, totalmem } from "node:os";
import { corpus, peakMemory, prover, scaling } from "./batch";
import { keystroke, longRun, opening, responsiveness, startUp } from "./editing";
import type { Result } from "./measure";

const rows = new Map<string, () => Result[] | Promise<Result[]>>([
  ["corpus", corpus],
  ["open", opening],
  ["start", startUp],
  ["keystroke", keystroke],
  ["busy", responsiveness],
  ["prover", prover],
  ["scaling", scaling],
  ["memory", peakMemory],
  ["edits", longRun],
]);

const chosen = process.argv.slice(2);
if (!chosen.every((name) => rows.has(name))) {
  console.error(`The rows are: ${[...rows.keys()].join(" ")}`);
  process.exit(chosen[0] === "--list" ? 0 : 2);
}

const print = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model ?? "unknown make"}, ${Math.round(totalmem() / 2 ** 30)} GiB.\n`,
);
print("Work", "shacld", "Baseline", "Target", "Result");
print("---", "---", "---", "---", "---");
for (const [name, measure] of rows) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  try {
    for (const { work, ours, baseline, target, met } of await measure())
      print(work, ours, baseline, target, met ? "met" : "**missed**");
  } catch (error) {
    console.error(error);
    print(name, "", "", "", "**not measured**");
    process.exitCode = 1;
  }
}
