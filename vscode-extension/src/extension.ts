// The entry point. The extension is a thin client: it starts the server and shows what the server computes.
import type * as vscode from "vscode";
import { registerCommands } from "./commands";
import { CurrentEditor } from "./current";
import { untilRdfAppears } from "./documents";
import { FragmentMapView } from "./fragmentMap";
import { HierarchyView } from "./hierarchy";
import { Results } from "./results";
import { Server } from "./server";
import { showStatus } from "./status";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const results = new Results(context.extensionUri);
  server = new Server(context.extensionPath, (result) => results.show(result));
  const current = new CurrentEditor(server);
  const map = new FragmentMapView(server, current, context.extensionUri);
  context.subscriptions.push(
    results,
    server,
    current,
    map,
    new HierarchyView(server, current),
    registerCommands(server, current, map),
    showStatus(server, current),
  );
  void untilRdfAppears().then(() => server?.restart());
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
