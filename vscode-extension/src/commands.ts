// The commands of the palette and the menus. Most find the shape that is meant and pass it to a command of the server.
import path from "node:path";
import * as vscode from "vscode";
import type { CurrentEditor } from "./current";
import { rdfFiles } from "./documents";
import type { FragmentMapView } from "./fragmentMap";
import { ShapeRow } from "./hierarchy";
import { reveal, revealCommand } from "./panel";
import { hierarchyRequest, type CommandArgument } from "./protocol";
import type { Server } from "./server";

/** The list of older versions offers at most this many files; "Browse…" reaches the others. */
const mostFilesOffered = 2000;

async function pickSemantics(): Promise<void> {
  const settings = vscode.workspace.getConfiguration("shacld");
  const choices = ["brave-partial", "brave-total", "cautious-partial", "cautious-total"].map((label) => ({
    label,
    description: label === settings.get("semantics") ? "current" : "",
  }));
  const placeHolder = "How recursive shapes are read, unless .shacld.json says otherwise";
  const choice = await vscode.window.showQuickPick(choices, { placeHolder });
  const inUserSettings = settings.inspect("semantics")?.workspaceValue === undefined;
  if (choice) await settings.update("semantics", choice.label, inUserSettings);
}

async function pickOldVersion(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  const files = await vscode.workspace.findFiles(rdfFiles, "**/node_modules/**", mostFilesOffered);
  const choices = files
    .filter((file) => file.toString() !== uri.toString())
    .map((file) => ({ label: vscode.workspace.asRelativePath(file), file }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const browse = { label: "$(folder-opened) Browse…", file: undefined, alwaysShow: true };
  const placeHolder = `The older version of ${path.posix.basename(uri.path)}`;
  const choice = await vscode.window.showQuickPick([...choices, browse], { placeHolder });
  if (choice !== browse) return choice?.file;
  return (await vscode.window.showOpenDialog({ title: placeHolder, openLabel: "Compare" }))?.[0];
}

export function registerCommands(server: Server, current: CurrentEditor, map: FragmentMapView): vscode.Disposable {
  const editor = (): vscode.TextEditor => {
    if (!current.editor) throw new Error("Open a file with shapes first.");
    return current.editor;
  };
  const theDocument = (): CommandArgument => ({ uri: editor().document.uri.toString() });
  /** Names the shape of the hierarchy row that the command came from, or else the shape at the cursor. */
  const theShape = (source: unknown): CommandArgument => {
    if (source instanceof ShapeRow) return { ...theDocument(), shape: source.shape.iri };
    const { line, character } = editor().selection.active;
    return { ...theDocument(), position: { line, character } };
  };
  const ask = async (command: string, argument: CommandArgument): Promise<void> => {
    await server.connection();
    await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "shacld: reasoning" }, () =>
      vscode.commands.executeCommand(`shacld.${command}`, argument),
    );
  };

  const counterexample = async (source: unknown): Promise<void> => {
    const argument = theShape(source);
    const client = await server.connection();
    const { shapes } = await client.sendRequest(hierarchyRequest, { textDocument: { uri: argument.uri } });
    const other = await vscode.window.showQuickPick(shapes, { placeHolder: "Find a node that fails…" });
    if (other) await ask("showCounterexample", { ...argument, other: other.iri });
  };
  const compareWithFile = async (): Promise<void> => {
    const { uri } = editor().document;
    const old = await pickOldVersion(uri);
    if (old) await ask("compare", { uri: uri.toString(), other: old.toString() });
  };

  const commands = {
    "shacld.example": (source: unknown) => ask("showExample", theShape(source)),
    "shacld.counterexample": counterexample,
    "shacld.scl": (source: unknown) => ask("showScl", theShape(source)),
    "shacld.fragment": () => ask("explainFragment", theDocument()),
    "shacld.fragmentMap": () => map.show(theDocument().uri),
    "shacld.compareWithFile": compareWithFile,
    "shacld.compareWithSaved": () => ask("compare", theDocument()),
    "shacld.endComparison": () => ask("clearComparison", theDocument()),
    "shacld.selectSemantics": pickSemantics,
    "shacld.restart": () => server.restart(),
    "shacld.showLog": () => server.log.show(),
    "shacld.menu": () => vscode.commands.executeCommand("workbench.action.quickOpen", ">SHACL: "),
    [revealCommand]: reveal,
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );
}
