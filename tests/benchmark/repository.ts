// The rows about a repository of many files.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { prefixes } from "../support/cases";
import { run, scratch, shacld } from "../support/program";
import { Client } from "./client";
import { costOfCheck, factor, median, medianCost, memory, repeat, time, timed, type Result } from "./measure";

const filesPerModule = 30;

/** Each module has a folder with an ontology, common shapes, and files that use both without importing them. */
function moduleFiles(module: number): Map<string, string> {
  const header = `${prefixes}@prefix m: <http://example.org/module${module}#> .\n`;
  const entities = Array.from({ length: filesPerModule - 2 }, (_, i) => i);
  const declarations = (i: number): string => `m:Class${i} a owl:Class ; rdfs:label "Class ${i}" .
m:size${i} a owl:DatatypeProperty ; rdfs:range xsd:integer .
m:part${i} a owl:ObjectProperty ; rdfs:range m:Class${Math.floor(i / 2)} .
`;
  const shapes = (i: number): string => `m:Shape${i} a sh:NodeShape ; sh:targetClass m:Class${i} ;
  sh:property m:Identifier ,
    [ sh:path :name ; sh:minCount 1 ; sh:maxCount 1 ; sh:datatype xsd:string ; sh:maxLength ${10 + i} ] ,
    [ sh:path m:size${i} ; sh:datatype xsd:integer ; sh:minInclusive ${module} ; sh:maxInclusive ${module + i + 1} ] ,
    [ sh:path :state ; sh:maxCount 1 ; sh:in m:States ] ,
    [ sh:path m:part${i} ; sh:nodeKind sh:IRI ; sh:node m:Shape${Math.floor(i / 2)} ] .
`;
  const common = `m:Identifier a sh:PropertyShape ; sh:path :id ; sh:minCount 1 ; sh:maxCount 1 ; sh:datatype xsd:string .
m:States rdf:first m:draft ; rdf:rest ( m:final ) .
`;
  return new Map([
    ["ontology.ttl", header + entities.map(declarations).join("")],
    ["common.ttl", header + common],
    ...entities.map((i) => [`shapes/entity${i}.ttl`, header + shapes(i)] as const),
  ]);
}

function generatedRepository(count: number): string {
  const root = path.join(scratch, `repository-${count}`);
  for (let module = 0; module < count / filesPerModule; ++module) {
    const folder = path.join(root, `module${module}`);
    mkdirSync(path.join(folder, "shapes"), { recursive: true });
    for (const [name, text] of moduleFiles(module)) writeFileSync(path.join(folder, name), text);
  }
  return root;
}

/** Opens a file with a contradiction as soon as the server has started, and waits for its squiggle. */
async function toFirstSquiggle(root: string, inWorkspace: boolean): Promise<number> {
  const uri = pathToFileURL(
    path.join(inWorkspace ? root : path.join(scratch, "alone"), "module0/shapes/entity9.ttl"),
  ).href;
  const text = `${moduleFiles(0).get("shapes/entity9.ttl") ?? ""}m:Code sh:targetClass m:Class0 ; sh:minLength 3 ; sh:maxLength 2 .`;
  const client = new Client(shacld, ["--stdio"]);
  try {
    await client.initialize(inWorkspace ? pathToFileURL(root).href : null);
    const squiggle = client.until(uri, ({ diagnostics = [] }) =>
      diagnostics.some(({ code }) => code === "unsatisfiable-shape"),
    );
    return await timed(() => Promise.all([squiggle, client.open(uri, text)]));
  } finally {
    await client.stop();
  }
}

export async function repository(): Promise<Result[]> {
  const [root, largeRoot] = [generatedRepository(3_000), generatedRepository(30_000)];
  const shell = (command: string): Promise<number[]> =>
    repeat(3, () => run("sh", ["-c", command, "sh", root]).milliseconds);
  const serdi = median(await shell('for file in "$1"/*/*.ttl "$1"/*/*/*.ttl; do serdi -b "$file" >/dev/null; done'));
  const joined = median(await shell('cat "$1"/*/*.ttl "$1"/*/*/*.ttl | serdi -b - >/dev/null'));
  const cost = medianCost(await repeat(5, () => costOfCheck(root)));
  const large = medianCost(await repeat(3, () => costOfCheck(largeRoot)));
  const pairs = await repeat(
    31,
    async () => [await toFirstSquiggle(root, true), await toFirstSquiggle(root, false)] as const,
  );
  const [within, alone] = [median(pairs.map((pair) => pair[0])), median(pairs.map((pair) => pair[1]))];
  return [
    {
      work: "`check` on a generated repository of 3,000 files",
      ours: `${time(cost.milliseconds)} (${factor(cost.milliseconds, serdi)}), ${memory(cost.bytes)}`,
      baseline: `serdi, a process for each file: ${time(serdi)}; one for all: ${time(joined)}`,
      target: "at most 5×",
      met: cost.milliseconds <= 5 * serdi,
    },
    {
      work: "`check` on 30,000 such files",
      ours: `${time(large.milliseconds)} (${factor(large.milliseconds, cost.milliseconds)}), ${memory(large.bytes)}`,
      baseline: `a tenth as many: ${time(cost.milliseconds)}`,
      target: "at most 12×",
      met: large.milliseconds <= 12 * cost.milliseconds,
    },
    {
      work: "Opening one of the 3,000 files, to its first squiggle",
      ours: time(within),
      baseline: `the file alone: ${time(alone)}`,
      target: "no slower",
      met: within <= alone,
    },
  ];
}
