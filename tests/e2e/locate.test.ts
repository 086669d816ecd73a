import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { locateServer } from "../../vscode-extension/src/locate";
import { scratch } from "../support/program";

function program(folder: string): string {
  const file = path.join(scratch, folder, "shacld");
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, "", { mode: 0o755 });
  return file;
}

const [bundled, onPath, built] = [program("extension/server"), program("bin"), program("work/build")];
const places = { configured: "", extension: scratch, searchPath: path.dirname(onPath) };

void test("the setting comes first, then the bundled server, then PATH", () => {
  const extension = path.join(scratch, "extension");
  assert.equal(locateServer({ ...places, extension, configured: built }), built);
  assert.equal(locateServer({ ...places, extension }), bundled);
  assert.equal(locateServer(places), onPath);
  assert.throws(() => locateServer({ ...places, searchPath: "" }), /Install the \.deb/);
});

void test("only a trusted workspace can supply the program", () => {
  for (const configured of ["build/shacld", "${workspaceFolder}/build/shacld"]) {
    assert.equal(locateServer({ ...places, configured, workspace: path.join(scratch, "work") }), built);
    assert.throws(() => locateServer({ ...places, configured }), /shacld\.server\.path/);
  }
  assert.throws(() => locateServer({ ...places, searchPath: path.relative(".", path.dirname(built)) }), /not on PATH/);
});
