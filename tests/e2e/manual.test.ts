// Types the commands of the manual into a shell, and fails if a page shows anything other than what happens.
//
// Each page gets one shell in an empty folder. Every fenced block of the page must be one of these three:
// - A `console` block holds commands, each after "$ " and followed by all that it prints. A command must exit with 0,
//   unless it ends in a comment such as "# exits with 1". JSON may be wrapped and indented.
// - A block is a file if the sentence above it ends in a file name and a colon, as in "Save this as `shapes.ttl`:".
//   A file under examples/ is not written, but compared with the one in the project.
// - Any other `sh` block holds one command on each line, whose output the page does not show.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { projectPath, run, scratch, shacld } from "../support/program";

interface Step {
  command: string;
  status: number;
  /** Standard output and standard error together. Absent if the page does not show them. */
  output?: string;
}

const readPage = (page: string): string => readFileSync(projectPath(page), "utf8");
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function stepOf(command: string, output?: string): Step {
  return { command, status: Number(/# exits with (\d+)$/.exec(command)?.[1] ?? 0), output };
}

function stepsOfSession(session: string): Step[] {
  const [before, ...entries] = session.split(/^\$ /m);
  assert.equal(before, "", "a console block must start with a command");
  return entries.map((entry) => stepOf(entry.slice(0, entry.indexOf("\n")), entry.slice(entry.indexOf("\n") + 1)));
}

function stepsOfBlock(sentence: string, language: string, body: string): Step[] {
  if (language === "console") return stepsOfSession(body);
  const file = /`([\w./-]*\.\w+)`:$/.exec(sentence)?.[1];
  if (file?.startsWith("examples/")) return [stepOf(`cat ${quoted(projectPath(file))}`, body)];
  if (file !== undefined) return [stepOf(`mkdir -p ${path.dirname(file)} && printf %s ${quoted(body)} >${file}`, "")];
  assert.equal(language, "sh", `the block after "${sentence}" is neither a file nor commands`);
  const commands = body.trimEnd().split("\n");
  return commands.map((command) => stepOf(command));
}

function stepsOfPage(text: string): Step[] {
  const blocks = [...text.matchAll(/(?<=^([^\n]*)\n\n)```(\w+)\n(.*?)^```$/gms)];
  const fences = text.match(/^\s*(```|~~~)/gm) ?? [];
  assert.equal(fences.length, 2 * blocks.length, "each block needs a blank line above it, a language and no indent");
  return blocks.flatMap(([, sentence = "", language = "", body = ""]) => stepsOfBlock(sentence, language, body));
}

/** What the reader has before the first command of a page. */
interface Start {
  folder: string;
  searchPath: string;
}

const newFolder = (): string => mkdtempSync(path.join(scratch, "manual-"));
const systemPath = process.env.PATH ?? "";

function afterInstalling(): Start {
  const programs = newFolder();
  symlinkSync(shacld, path.join(programs, "shacld"));
  return { folder: newFolder(), searchPath: programs + path.delimiter + systemPath };
}

/** shacld is not put on PATH. The scripts do nothing, except that scripts/run leaves build/shacld behind. */
function freshCheckout(): Start {
  const folder = newFolder();
  cpSync(projectPath("examples"), path.join(folder, "examples"), { recursive: true });
  mkdirSync(path.join(folder, "scripts"));
  for (const name of readdirSync(projectPath("scripts"))) {
    const body = name === "run" ? `mkdir -p build && ln -sf ${quoted(shacld)} build/shacld && build/shacld "$@"` : "";
    writeFileSync(path.join(folder, "scripts", name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  return { folder, searchPath: systemPath };
}

/** Runs the steps in one shell, so that a variable set by one holds for the next, and returns what each really did. */
function perform(steps: Step[], { folder, searchPath }: Start): Required<Step>[] {
  const home = newFolder();
  writeFileSync(path.join(home, ".gitconfig"), "[user]\nname = Reader\nemail = reader@example.org\n");
  const record = (index: number, kind: string): string => path.join(home, `${index}.${kind}`);
  const lines = steps.map(
    ({ command }, index) =>
      `{ ${command}\n} >${quoted(record(index, "output"))} 2>&1; echo $? >${quoted(record(index, "status"))}`,
  );
  const script = [`cd ${quoted(folder)} || exit`, ...lines].join("\n");
  const environment = [`PATH=${searchPath}`, `HOME=${home}`, `TMPDIR=${home}`, "LC_ALL=C.UTF-8"];
  const { status, errors } = run("env", ["-i", ...environment, "bash", "-c", script]);
  assert.equal(status, 0, errors);
  return steps.map(({ command }, index) => ({
    command,
    status: Number(readFileSync(record(index, "status"), "utf8")),
    output: readFileSync(record(index, "output"), "utf8"),
  }));
}

/** Gives JSON one layout, since the pages wrap what shacld prints on a single line. */
function comparable(output: string): string {
  return output.startsWith("{") ? JSON.stringify(JSON.parse(output), null, 2) : output;
}

function verify(text: string, start: Start): void {
  const steps = stepsOfPage(text);
  assert.ok(
    steps.some(({ command, output }) => command.startsWith("shacld ") && output !== undefined),
    "the page shows no shacld command with its output",
  );
  const transcript = ({ command, status, output = "" }: Step): string =>
    `$ ${command}\n${comparable(output)}\nexit code ${status}`;
  perform(steps, start).forEach((real, index) => {
    const shown = steps[index];
    assert.ok(shown);
    assert.equal(transcript(real), transcript({ ...shown, output: shown.output ?? real.output }));
  });
}

void test("README.md works as typed in a fresh checkout", () => verify(readPage("README.md"), freshCheckout()));

for (const name of [
  "tutorial",
  "glossary",
  "command-line",
  "formats",
  "troubleshooting",
  "translate",
  "sparql",
  "sparql-validation",
]) {
  void test(`docs/${name}.md works as typed`, () => verify(readPage(`docs/${name}.md`), afterInstalling()));
}

void test("docs/command-line.md shows the text and the JSON of every command", () => {
  const [, listing = ""] = run(shacld, ["--help"]).output.split("Subcommands:");
  const names = listing.match(/(?<=^ {2})[a-z-]+/gm);
  assert.ok(names, "--help lists no commands");
  const shown = stepsOfPage(readPage("docs/command-line.md")).filter(({ output }) => output);
  for (const name of names) {
    const samples = shown.map(({ command }) => command).filter((command) => command.startsWith(`shacld ${name} `));
    const formats = samples.map((command) => /--format (\w+)/.exec(command)?.[1] ?? "text");
    for (const format of ["text", "json"]) assert.ok(formats.includes(format), `${name} has no ${format} sample`);
  }
});

void test("a page fails if it is wrong, or has nothing to run", () => {
  const page = [
    "Save this as `a.ttl`:\n\n```turtle\n<urn:a> <urn:b> <urn:c> .\n```",
    "Then:\n\n```console\n$ shacld check a.ttl\nNo findings in 1 file.\n```",
  ].join("\n\n");
  verify(page, afterInstalling());
  const fails = (text: string, why: RegExp): void => assert.throws(() => verify(text, afterInstalling()), why);
  fails(page.replace("1 file", "2 files"), /2 files/);
  fails(page.replace("check a.ttl", "check a.ttl  # exits with 1"), /exit code 1/);
  fails(page.replace("<urn:c> ", ""), /syntax-error/);
  fails(page.replace("`a.ttl`:", "you like:"), /neither a file nor commands/);
  fails(page.replace("```console", "```"), /each block needs/);
  fails("# Only prose\n", /no shacld command/);
});
