// The witnesses of the cases, held against a validator that shares nothing with shacld: rdf-validate-shacl.
import { DataFactory, Parser, Store, type Term } from "n3";
import assert from "node:assert/strict";
import { test } from "node:test";
import SHACLValidator from "rdf-validate-shacl";
import { argumentsOf, loadCases, type Case } from "../support/cases";
import { run, scratchFile, shacld } from "../support/program";

interface Witness {
  graph: string;
  focus?: string;
}

/** The cases whose witness the validator cannot accept, each with the place where it departs from the standards. */
const departures = new Map([
  ["logic/sparql-constraint-may-pass-or-fail: sat :T", "it throws on sh:sparql"],
  ["containment/a-query-gives-a-counterexample: contains :Plain :Checked", "it throws on sh:sparql"],
  ["containment/one-query-means-two-things: contains :Dog :Cat", "it throws on sh:sparql"],
  ["harder/rounding-stops-a-bound: contains :A :B", "it compares as doubles, with no promotion to xsd:float"],
  ["patterns/digits-are-unicode: sat :S", "it runs patterns as JavaScript's, whose \\d is ASCII"],
  ["values/floats-round-the-other-side: sat :S", "it compares as doubles, with no promotion to xsd:float"],
  ["values/integers-past-64-bits: sat :S", "it reads integers as doubles"],
  ["values/decimals-are-exact: sat :S", "it reads decimals as doubles"],
  ["values/length-counts-code-points: sat :S", "it counts UTF-16 code units"],
  ["values/language-ranges: sat :Nested", "it compares language tags with regard to case"],
  ["values/language-case-is-ignored: sat :S", "it compares language tags with regard to case"],
  ["values/a-longer-duration-is-longer: contains :B :A", "it compares durations as text"],
  ["values/a-month-against-days: sat :Neither", "it compares durations as text"],
  ["values/months-are-discrete: sat :Twelve", "it compares durations as text"],
]);

const parse = (turtle: string): Store => new Store(new Parser({ blankNodePrefix: "" }).parse(turtle));

/** SHACL leaves recursion undefined, so an outside validator has nothing to say about it. */
function isRecursive(shapes: Store): boolean {
  const link = /#(node|property|not|and|or|xone|qualifiedValueShape|first|rest)$/;
  const finished = new Set<string>();
  const reachesCycle = (node: Term, above: string[]): boolean => {
    if (above.includes(node.id)) return true;
    if (finished.has(node.id)) return false;
    finished.add(node.id);
    const links = shapes.getQuads(node, null, null, null).filter(({ predicate }) => link.test(predicate.value));
    return links.some(({ object }) => reachesCycle(object, [...above, node.id]));
  };
  return shapes.getSubjects(null, null, null).some((subject) => reachesCycle(subject, []));
}

async function outsideValidatorAccepts(question: Case, witness: Witness): Promise<boolean> {
  const validator = new SHACLValidator(new Store(new Parser().parse(question.document)));
  const report = await validator.validate(parse(witness.graph));
  if (!report.conforms && !question.options.includes("--ignore-targets")) return false;
  const focus = parse(`<urn:s> <urn:p> ${witness.focus ?? "[]"} .`).getObjects(null, null, null)[0];
  assert.ok(focus);
  // The focus node conforms to the first shape, and in a counterexample fails the second.
  return question.shapes.every(
    (shape, index) => validator.nodeConformsToShape(focus, DataFactory.namedNode(shape)) === (index === 0),
  );
}

for (const question of loadCases("sat", "contains")) {
  if (!["satisfiable", "not-contained"].includes(question.answers[0] ?? "")) continue;
  // The outside validator knows only RDF 1.1 and SHACL 1.0.
  if (/^(rdf|shacl)12\//.test(question.name) || isRecursive(parse(question.document))) continue;
  void test(question.name, async (context) => {
    const file = scratchFile("case.ttl", question.document);
    const { output } = run(shacld, [question.command, file, ...argumentsOf(question), "--format", "json"]);
    const { verdict, witness } = JSON.parse(output) as { verdict: string; witness?: Witness };
    assert.ok(question.answers.includes(verdict), verdict);
    if (!witness) {
      context.skip("no witness");
      return;
    }
    const accepted = outsideValidatorAccepts(question, witness);
    const departure = departures.get(question.name);
    if (departure === undefined) assert.ok(await accepted, `${witness.focus ?? ""}\n${witness.graph}`);
    else assert.ok(!(await accepted.catch(() => false)), `no longer true of the validator: ${departure}`);
  });
}
