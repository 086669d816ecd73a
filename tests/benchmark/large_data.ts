// The rows that validate large data against SHACL Core.
import { constants } from "node:buffer";
import { appendFileSync, statSync } from "node:fs";
import { run, scratchFile } from "../support/program";
import { costOf, factor, median, medianCost, memory, repeat, time } from "./measure";
import type { Cost, Result } from "./measure";
import { runPurrdf } from "./purrdf";

const ex = "http://example.org/";
const xsd = "http://www.w3.org/2001/XMLSchema#";
const type = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

const shapes = `@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <${ex}> . @prefix xsd: <${xsd}> .
:PersonShape a sh:NodeShape ; sh:targetClass :Person ; sh:property
  [ sh:path :name ; sh:minCount 1 ; sh:maxCount 1 ; sh:datatype xsd:string ],
  [ sh:path :email ; sh:pattern "^[a-z0-9]+@[a-z.]+$" ],
  [ sh:path :age ; sh:datatype xsd:integer ; sh:minInclusive 0 ; sh:maxInclusive 150 ],
  [ sh:path :start ; sh:datatype xsd:date ; sh:lessThan :end ],
  [ sh:path :worksFor ; sh:class :Company ],
  [ sh:path :knows ; sh:class :Person ; sh:nodeKind sh:IRI ],
  [ sh:path :address ; sh:node :AddressShape ] .
:AddressShape a sh:NodeShape ; sh:closed true ; sh:property [ sh:path :zip ; sh:minCount 1 ; sh:minLength 5 ] .
`;

const triplesPerPerson = 10;
const faults = 5;

/** Writes people in N-Triples. In each thousand, five break one constraint each. */
function writePeople(count: number): string {
  const person = (i: number): string => {
    const breaks = (fault: number): boolean => i % 1000 === 100 * fault + 7;
    const properties = [
      [breaks(0) ? "alias" : "name", `"Person ${i}"`],
      ["email", `"p${i}${breaks(1) ? "" : "@example.org"}"`],
      ["age", `"${breaks(2) ? -1 : 20 + (i % 45)}"^^<${xsd}integer>`],
      ["start", `"${2000 + (i % 20)}-03-${10 + (i % 18)}"^^<${xsd}date>`],
      ["end", `"${2021 + (i % 5)}-06-${10 + (i % 17)}"^^<${xsd}date>`],
      ["worksFor", `<${ex}${breaks(3) ? "nobody" : `company${i % 100}`}>`],
      ["knows", `<${ex}person${(i * 7919) % count}>`],
      ["address", `_:a${i} .\n_:a${i} <${ex}zip> "${breaks(4) ? 1 : 10000 + (i % 80000)}"`],
    ];
    const subject = `<${ex}person${i}>`;
    const triples = properties.map(([name, value]) => `${subject} <${ex}${name}> ${value} .\n`);
    return `${subject} ${type} <${ex}Person> .\n${triples.join("")}`;
  };
  const companies = Array.from({ length: 100 }, (_, i) => `<${ex}company${i}> ${type} <${ex}Company> .\n`);
  const file = scratchFile("large.nt", companies.join(""));
  for (let first = 0; first < count; first += 1000)
    appendFileSync(file, Array.from({ length: 1000 }, (_, i) => person(first + i)).join(""));
  return file;
}

interface Report {
  results: { focusNode: string; sourceConstraintComponent: string }[];
}

interface Measured {
  ours: Cost;
  oneThread: Cost;
  serdi: number;
  purrdf: string;
}

/** Says how long purrdf takes, and throws unless its results are ours. */
function purrdfText(files: [string, string], ours: Report): string {
  if (statSync(files[1]).size > constants.MAX_STRING_LENGTH) return "purrdf needs it as one string, which Node refuses";
  const theirs = runPurrdf(files, 300);
  if (theirs === undefined) return "purrdf: stopped after 300 s";
  const expected = ours.results.map((result) => `${result.focusNode} ${result.sourceConstraintComponent}`);
  if (theirs.results.toSorted().join() !== expected.toSorted().join()) throw new Error("purrdf has other results");
  return `purrdf: ${time(theirs.milliseconds)}`;
}

async function measure(triples: number): Promise<Measured> {
  const people = triples / triplesPerPerson;
  const files: [string, string] = [scratchFile("large.ttl", shapes), writePeople(people)];
  const outputs = new Set<string>();
  const validate = (...options: string[]): Cost => {
    const cost = costOf(["validate", ...files, "--format", "json", ...options]);
    outputs.add(cost.output);
    return cost;
  };
  const serdi = median(await repeat(3, () => run("sh", ["-c", 'serdi -b "$0" >/dev/null', files[1]]).milliseconds));
  const ours = medianCost(await repeat(3, () => validate()));
  const oneThread = validate("--threads", "1");
  if (outputs.size !== 1) throw new Error("the output depends on the threads");
  const report = JSON.parse([...outputs].join("")) as Report;
  if (report.results.length !== (people / 1000) * faults) throw new Error(`${report.results.length} results`);
  return { ours, oneThread, serdi, purrdf: purrdfText(files, report) };
}

function rowOf(size: string, { ours, oneThread, serdi, purrdf }: Measured): Result {
  return {
    work: `\`validate\` on ${size} triples`,
    ours: `${time(ours.milliseconds)} (${factor(ours.milliseconds, serdi)}), ${memory(ours.bytes)}; on one thread ${time(oneThread.milliseconds)}`,
    baseline: `serdi: ${time(serdi)}; ${purrdf}`,
    target: "at most 3× and 1,500 MB",
    met: ours.milliseconds <= 3 * serdi && ours.bytes <= 1.5e9,
  };
}

export async function largeData(): Promise<Result[]> {
  const one = await measure(1_000_000);
  const ten = await measure(10_000_000);
  return [
    rowOf("a million", one),
    rowOf("ten million", ten),
    {
      work: "The growth of that time from one million to ten",
      ours: factor(ten.ours.milliseconds, one.ours.milliseconds),
      baseline: `serdi: ${factor(ten.serdi, one.serdi)}`,
      target: "at most 12×",
      met: ten.ours.milliseconds <= 12 * one.ours.milliseconds,
    },
  ];
}
