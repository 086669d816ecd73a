// Reads the same generated triples in each syntax, and writes them as N-Quads, beside a parser that does the same.
import { statSync } from "node:fs";
import { fromEnvironment, scratchFile, shacld } from "../support/program";
import { costOfProcess, factor, medianCost, memory, repeat, time } from "./measure";
import type { Cost, Result } from "./measure";

const ex = "http://example.org/";
const rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const integer = "http://www.w3.org/2001/XMLSchema#integer";
const triplesPerPerson = 8;

/** Each person has a type, a name, a label in a language, an age, two friends, and an address with a city. */
interface Person {
  id: number;
  age: number;
  friends: number[];
  city: string;
}

function people(count: number): Person[] {
  const friendsOf = (id: number): number[] => [(id + 1) % count, (id + 7) % count];
  return Array.from({ length: count }, (_, id) => ({ id, age: id % 90, friends: friendsOf(id), city: `C${id % 500}` }));
}

function asTurtle({ id, age, friends, city }: Person): string {
  return `:p${id} a :Person ; :name "Person ${id}" ; :label "Nummer ${id}"@de ; :age ${age} ;
  :knows ${friends.map((friend) => `:p${friend}`).join(" , ")} ; :address [ :city "${city}" ] .\n`;
}

function asLines({ id, age, friends, city }: Person, graph: string): string {
  const pairs = [
    `<${rdf}type> <${ex}Person>`,
    `<${ex}name> "Person ${id}"`,
    `<${ex}label> "Nummer ${id}"@de`,
    `<${ex}age> "${age}"^^<${integer}>`,
    ...friends.map((friend) => `<${ex}knows> <${ex}p${friend}>`),
    `<${ex}address> _:a${id}`,
  ];
  const triples = [...pairs.map((pair) => `<${ex}p${id}> ${pair}`), `_:a${id} <${ex}city> "${city}"`];
  return triples.map((triple) => `${triple} ${graph}.\n`).join("");
}

function asXml({ id, age, friends, city }: Person): string {
  return `  <Person rdf:about="${ex}p${id}">
    <name>Person ${id}</name>
    <label xml:lang="de">Nummer ${id}</label>
    <age rdf:datatype="${integer}">${age}</age>
${friends.map((friend) => `    <knows rdf:resource="${ex}p${friend}"/>\n`).join("")}    <address rdf:parseType="Resource"><city>${city}</city></address>
  </Person>\n`;
}

function asJsonLd(all: Person[]): string {
  const context = { "@vocab": ex, "@base": ex, knows: { "@type": "@id" }, label: { "@language": "de" } };
  const nodes = all.map(({ id, age, friends, city }) => ({
    ...{ "@id": `p${id}`, "@type": "Person", name: `Person ${id}`, label: `Nummer ${id}`, age },
    ...{ knows: friends.map((friend) => `p${friend}`), address: { city } },
  }));
  return JSON.stringify({ "@context": context, "@graph": nodes }, null, 1);
}

interface Syntax {
  name: string;
  extension: string;
  text: (all: Person[]) => string;
  baseline: string;
  command: (file: string) => string[];
}

const rapper = (input: string): Pick<Syntax, "baseline" | "command"> => ({
  baseline: "rapper",
  command: (file) => ["rapper", "--quiet", "--input", input, "--output", "nquads", file],
});

const withJsonld = `const [library, file] = process.argv.slice(1);
  require(library).toRDF(JSON.parse(require("fs").readFileSync(file, "utf8")), { format: "application/n-quads" })
    .then((quads) => process.stdout.write(quads));`;

const syntaxList: Syntax[] = [
  {
    name: "Turtle",
    extension: "ttl",
    text: (all) => `@prefix : <${ex}> .\n${all.map(asTurtle).join("")}`,
    ...rapper("turtle"),
  },
  {
    name: "TriG",
    extension: "trig",
    text: (all) => `@prefix : <${ex}> .\n:g {\n${all.map(asTurtle).join("")}}\n`,
    ...rapper("trig"),
  },
  {
    name: "N-Triples",
    extension: "nt",
    text: (all) => all.map((one) => asLines(one, "")).join(""),
    ...rapper("ntriples"),
  },
  {
    name: "N-Quads",
    extension: "nq",
    text: (all) => all.map((one) => asLines(one, `<${ex}g> `)).join(""),
    ...rapper("nquads"),
  },
  {
    name: "RDF/XML",
    extension: "rdf",
    text: (all) => `<rdf:RDF xmlns:rdf="${rdf}" xmlns="${ex}">\n${all.map(asXml).join("")}</rdf:RDF>\n`,
    ...rapper("rdfxml"),
  },
  {
    name: "JSON-LD",
    extension: "jsonld",
    text: asJsonLd,
    baseline: "jsonld",
    command: (file) => [process.execPath, "--eval", withJsonld, fromEnvironment("JSONLD"), file],
  },
];

/** Throws unless the command writes a line for each triple, so that no row is won by doing less. */
async function costOfConverting(command: string[], triples: number): Promise<Cost> {
  const measure = (): Cost => {
    const { output, ...cost } = costOfProcess(command);
    const lines = output.split("\n").length - 1;
    if (lines !== triples) throw new Error(`${command.join(" ")} wrote ${lines} lines for ${triples} triples`);
    return cost;
  };
  return medianCost(await repeat(3, measure));
}

export async function syntaxes(): Promise<Result[]> {
  const results: Result[] = [];
  for (const { name, extension, text, baseline, command } of syntaxList) {
    let smaller: Cost | undefined;
    for (const triples of [50_000, 500_000]) {
      const file = scratchFile(`people.${extension}`, text(people(triples / triplesPerPerson)));
      const ours = await costOfConverting([shacld, "convert", file, "--to", "nquads"], triples);
      const theirs = await costOfConverting(command(file), triples);
      const isProportional =
        !smaller || (ours.milliseconds <= 12 * smaller.milliseconds && ours.bytes <= 12 * smaller.bytes);
      results.push({
        work: `\`convert\` on ${triples.toLocaleString("en")} triples of ${name} (${memory(statSync(file).size)})`,
        ours: `${time(ours.milliseconds)} (${factor(theirs.milliseconds, ours.milliseconds)} faster), ${memory(ours.bytes)}`,
        baseline: `${baseline}: ${time(theirs.milliseconds)}, ${memory(theirs.bytes)}`,
        target: "no slower than the baseline, and at most 12× the time and the memory of a tenth as many",
        met: ours.milliseconds <= theirs.milliseconds && isProportional,
      });
      smaller = ours;
    }
  }
  return results;
}
