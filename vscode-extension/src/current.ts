import * as vscode from "vscode";
import type { Server } from "./server";

/** Tracks the editor that the views and commands are about. Focusing a result beside it does not change it. */
export class CurrentEditor implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  editor?: vscode.TextEditor;
  private readonly subscriptions = [
    vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
    vscode.workspace.onDidOpenTextDocument(() => this.update()), // also when a document's language changes
  ];

  constructor(private readonly server: Server) {
    this.subscriptions.push(server.onDidChange(() => this.update()));
    this.update();
  }

  get uri(): vscode.Uri | undefined {
    return this.editor?.document.uri;
  }

  is(uri: string): boolean {
    return vscode.Uri.parse(uri).toString() === this.uri?.toString();
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, ...this.subscriptions).dispose();
  }

  private update(): void {
    const visible = vscode.window.visibleTextEditors.filter(({ document }) => this.server.serves(document));
    const editor = [vscode.window.activeTextEditor, this.editor, ...visible].find(
      (one) => one && visible.includes(one),
    );
    if (editor === this.editor) return;
    this.editor = editor;
    void vscode.commands.executeCommand("setContext", "shacld.isShapesEditor", editor !== undefined);
    this.changed.fire();
  }
}
