// The files in tests/cases; tests/cases/README.md gives their format.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { projectPath } from "./program";

export interface Case {
  name: string;
  command: string;
  /** Full IRIs. */
  shapes: string[];
  options: string[];
  answers: string[];
  /** With the prefixes declared. */
  document: string;
}

const base = "http://example.org/";

export const prefixes = `@prefix : <${base}> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
`;

function questionsOf(topic: string, block: string): Case[] {
  const [title = "", ...lines] = block.split("\n");
  const isQuestion = (line: string): boolean => line.startsWith("? ");
  const [document = ""] = lines
    .filter((line) => !isQuestion(line))
    .join("\n")
    .split("\n---\n");
  return lines.filter(isQuestion).map((line) => {
    const [question = "", answer = ""] = line.slice(2).split(" -> ");
    const [command = "", ...words] = question.split(" ");
    return {
      name: `${topic}/${title}: ${question}`,
      command,
      shapes: words.filter((word) => word.startsWith(":")).map((word) => base + word.slice(1)),
      options: words.filter((word) => !word.startsWith(":")),
      answers: answer.split(/[| ]/),
      document: prefixes + document,
    };
  });
}

export function loadCases(...commands: string[]): Case[] {
  const folder = projectPath("tests/cases");
  return readdirSync(folder)
    .filter((file) => file.endsWith(".cases"))
    .flatMap((file) => {
      const blocks = readFileSync(path.join(folder, file), "utf8").split(/^=== /m).slice(1);
      return blocks.flatMap((block) => questionsOf(path.basename(file, ".cases"), block));
    })
    .filter(({ command }) => commands.includes(command));
}

/** What follows the command and the file on the command line. */
export function argumentsOf({ command, shapes, options }: Case): string[] {
  return [...(command === "contains" ? shapes : shapes.flatMap((shape) => ["--shape", shape])), ...options];
}
