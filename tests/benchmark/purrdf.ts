// Runs purrdf, the fastest outside validator, as a baseline.
import { fromEnvironment, run, scratchFile } from "../support/program";

/** Reads the two files, validates, and prints the focus node and the component of each result. */
const program = `import { readFileSync } from "node:fs";
const [library, shapes, data] = process.argv.slice(2);
const { ready, shaclValidateToSarif } = await import(library);
await ready();
const report = JSON.parse(shaclValidateToSarif(readFileSync(shapes, "utf8"), readFileSync(data, "utf8")));
for (const { locations, ruleId } of report.runs[0].results)
  console.log("<" + locations[0].logicalLocations[0].name + "> <" + ruleId + ">");
`;

const timeoutStatus = 124;

export interface PurrdfRun {
  milliseconds: number;
  results: string[];
}

/** Returns nothing if it was stopped after so many seconds. */
export function runPurrdf(files: string[], seconds: number): PurrdfRun | undefined {
  const purrdf = [scratchFile("purrdf.mjs", program), fromEnvironment("PURRDF"), ...files];
  const { status, output, errors, milliseconds } = run("timeout", [String(seconds), process.execPath, ...purrdf]);
  if (status === timeoutStatus) return undefined;
  if (status !== 0) throw new Error(`purrdf exited with ${status}: ${errors}`);
  return { milliseconds, results: output.split("\n").slice(0, -1) };
}
