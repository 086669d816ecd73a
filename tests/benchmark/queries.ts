// The rows that validate data against SPARQL constraints.
import { run, scratchFile, shacld } from "../support/program";
import { factor, median, repeat, time } from "./measure";
import type { Result } from "./measure";
import { runPurrdf } from "./purrdf";

/** The kinds of query that published shapes use most. purrdf finds no solution to one that has only an OPTIONAL. */
const typicalQueries = [
  "$this :age ?value FILTER (?value < 0 || ?value > 150)",
  "$this :start ?start ; :end ?value FILTER (?value < ?start)",
  "$this a :Person OPTIONAL { $this :name ?name } FILTER (!BOUND(?name))",
  "$this :worksFor ?value FILTER NOT EXISTS { ?value a/rdfs:subClassOf* :Organisation }",
  '$this :email ?value FILTER (!REGEX(?value, "^[a-z0-9]+@[a-z.]+$"))',
  "$this :email ?value . ?other :email ?value FILTER (?other != $this)",
  "$this :manager+ $this",
  "$this :salary ?salary ; :bonus ?bonus BIND (?salary + ?bonus AS ?value) FILTER (?value > 200000)",
  "{ SELECT $this (COUNT(?skill) AS ?value) { $this :skill ?skill } GROUP BY $this } FILTER (?value > 3)",
  '{ $this :name ?value } UNION { $this :email ?value } FILTER (STRLEN(?value) > 40 || CONTAINS(?value, "  "))',
];

const ex = "http://example.org/";
const rdfs = "http://www.w3.org/2000/01/rdf-schema#";

function shapes(): string {
  const constraint = (where: string): string => {
    const columns = where.includes("?value") ? "$this ?value" : "$this";
    return `sh:sparql [ sh:select '''PREFIX : <${ex}> PREFIX rdfs: <${rdfs}> SELECT ${columns} WHERE { ${where} }''' ]`;
  };
  return `@prefix sh: <http://www.w3.org/ns/shacl#> .
<${ex}PersonShape> a sh:NodeShape ; sh:targetClass <${ex}Person> ;
  ${typicalQueries.map(constraint).join(" ;\n  ")} .\n`;
}

/** People in N-Triples. In each thousand, one breaks each query. */
function people(count: number): string {
  const type = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
  const typed = (text: string | number, name: string): string =>
    `"${text}"^^<http://www.w3.org/2001/XMLSchema#${name}>`;
  const person = (i: number): string => {
    const breaks = (query: number): boolean => i % 1000 === 900 + 2 * query;
    const properties = [
      ["age", typed(breaks(0) ? -1 : 20 + (i % 45), "integer")],
      ["start", typed(`${2000 + (i % 20)}-03-${10 + (i % 18)}`, "date")],
      ["end", typed(`${breaks(1) ? 1999 : 2021 + (i % 5)}-06-${10 + (i % 17)}`, "date")],
      [breaks(2) ? "alias" : "name", `"Person ${breaks(9) ? " " : ""}${i}"`],
      ["worksFor", `<${ex}${breaks(3) ? "nobody" : `company${i % 100}`}>`],
      ["email", `"p${breaks(5) ? i - 1 : i}${breaks(4) ? "" : "@example.org"}"`],
      ["manager", `<${ex}${breaks(6) ? `person${i}` : `manager${i % 100}`}>`],
      ["salary", typed(30000 + (i % 50000), "integer")],
      ["bonus", typed(`${breaks(7) ? 500000 : i % 5000}.5`, "decimal")],
      ...Array.from({ length: breaks(8) ? 4 : 2 }, (_, skill) => ["skill", `<${ex}skill${(i + skill) % 50}>`]),
    ];
    const subject = `<${ex}person${i}>`;
    const triples = properties.map(([name, value]) => `${subject} <${ex}${name}> ${value} .\n`);
    return `${subject} ${type} <${ex}Person> .\n${triples.join("")}`;
  };
  const background = (i: number): string =>
    `<${ex}company${i}> ${type} <${ex}Company> .\n<${ex}manager${i}> <${ex}manager> <${ex}director${i % 10}> .\n`;
  return [
    `<${ex}Company> <${rdfs}subClassOf> <${ex}Organisation> .\n`,
    ...Array.from({ length: 100 }, (_, i) => background(i)),
    ...Array.from({ length: count }, (_, i) => person(i)),
  ].join("");
}

function writeFiles(count: number): string[] {
  return [scratchFile("queries.ttl", shapes()), scratchFile("people.nt", people(count))];
}

function checkedTime(milliseconds: number, results: number, count: number): number {
  // The two people who share an address are both reported.
  const expected = (count / 1000) * (typicalQueries.length + 1);
  if (results !== expected) throw new Error(`${results} results in place of ${expected}`);
  return milliseconds;
}

async function ourTime(count: number): Promise<number> {
  const files = writeFiles(count);
  const once = (): number => {
    const finished = run(shacld, ["validate", ...files, "--format", "turtle"]);
    return checkedTime(finished.milliseconds, finished.output.split("sh:focusNode").length - 1, count);
  };
  return median(await repeat(3, once));
}

/** The time of purrdf grows with the square of the data, so it is stopped after this long. */
const purrdfSeconds = 60;

/** Returns nothing if purrdf was stopped. */
function purrdfTime(count: number): number | undefined {
  const theirs = runPurrdf(writeFiles(count), purrdfSeconds);
  return theirs && checkedTime(theirs.milliseconds, theirs.results.length, count);
}

function againstPurrdf(count: number, ours: number): Result {
  const theirs = purrdfTime(count);
  const atLeast = theirs ?? purrdfSeconds * 1000;
  return {
    work: `\`validate\` on ${count.toLocaleString("en")} focus nodes against ten SPARQL constraints`,
    ours: `${time(ours)} (${theirs === undefined ? "over " : ""}${factor(atLeast, ours)} faster)`,
    baseline: theirs === undefined ? `purrdf: stopped after ${purrdfSeconds} s` : `purrdf: ${time(theirs)}`,
    target: "3× faster",
    met: 3 * ours <= atLeast,
  };
}

export async function queries(): Promise<Result[]> {
  const few = await ourTime(1_000);
  const tenth = await ourTime(10_000);
  const whole = await ourTime(100_000);
  return [
    againstPurrdf(1_000, few),
    againstPurrdf(100_000, whole),
    {
      work: "The growth of that time from 10,000 focus nodes to 100,000",
      ours: factor(whole, tenth),
      baseline: `10,000: ${time(tenth)}`,
      target: "at most 12×",
      met: whole <= 12 * tenth,
    },
  ];
}
