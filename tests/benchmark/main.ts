// Prints the table of docs/performance.md. A row that misses its target is named on standard error, below the table.
// Only a row that cannot be measured changes the exit code.
import { cpus, totalmem } from "node:os";
import { corpus, peakMemory, prover, scaling } from "./batch";
import { keystroke, keystrokeInQuery, longRun, opening, responsiveness, startUp } from "./editing";
import { largeData } from "./large_data";
import type { Result } from "./measure";
import { queries } from "./queries";
import { repository } from "./repository";
import { syntaxes } from "./syntaxes";

const rows = new Map<string, () => Result[] | Promise<Result[]>>([
  ["corpus", corpus],
  ["open", opening],
  ["start", startUp],
  ["keystroke", keystroke],
  ["query-keystroke", keystrokeInQuery],
  ["busy", responsiveness],
  ["prover", prover],
  ["scaling", scaling],
  ["repository", repository],
  ["queries", queries],
  ["large-data", largeData],
  ["memory", peakMemory],
  ["syntaxes", syntaxes],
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
print("Work", "shacld", "Baseline");
print("---", "---", "---");
const misses: string[] = [];
for (const [name, measure] of rows) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  try {
    for (const { work, ours, baseline, target, met } of await measure()) {
      print(work, ours, baseline);
      if (!met) misses.push(`${work} missed its target: ${target}`);
    }
  } catch (error) {
    console.error(error);
    print(name, "**not measured**", "");
    process.exitCode = 1;
  }
}
if (misses.length > 0) console.error(`\n${misses.join("\n")}`);
