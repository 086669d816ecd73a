import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, State } from "vscode-languageclient/node";
import { candidates, isRdfByName, limitFeatures, withholdOtherDocuments } from "./documents";
import { locateServer } from "./locate";
import { statusNotification, type CommandResult, type Status } from "./protocol";
import { traceChannel } from "./trace";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Owns the server's process across restarts, and remembers the last status of each document. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("shacld", { log: true });
  private readonly changed = new vscode.EventEmitter<Status | undefined>();
  /** Fires with a document's status, or with nothing when the server starts or stops. */
  readonly onDidChange = this.changed.event;
  private readonly statuses = new Map<string, Status>();
  private readonly subscriptions: vscode.Disposable[];
  private client?: LanguageClient;
  private transition = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly show: (result: CommandResult) => Promise<void>,
  ) {
    this.subscriptions = [
      vscode.workspace.onDidChangeConfiguration((event) => this.configure(event)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
    ];
  }

  get stopped(): boolean {
    return (this.client?.state ?? State.Stopped) === State.Stopped;
  }

  /** The server sends a status only for the documents in which it has found RDF. */
  serves(document: vscode.TextDocument): boolean {
    return isRdfByName(document) || this.statuses.has(document.uri.toString());
  }

  statusOf(uri: vscode.Uri): Status | undefined {
    return this.statuses.get(uri.toString());
  }

  /** Waits for any restart that is under way and returns the client. Throws if the server is not running. */
  async connection(): Promise<LanguageClient> {
    await this.transition;
    if (this.client?.isRunning() !== true)
      throw new Error("The shacld server is not running. Run SHACL: Restart the Server.");
    return this.client;
  }

  restart(): Promise<void> {
    this.transition = this.transition
      .then(() => this.stop())
      .then(() => this.start())
      .catch((error: unknown) => void this.reportFailure(error));
    return this.transition;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  dispose(): void {
    vscode.Disposable.from(this.log, this.changed, ...this.subscriptions).dispose();
  }

  private async start(): Promise<void> {
    const settings = vscode.workspace.getConfiguration("shacld");
    const command = locateServer({
      configured: settings.get("server.path", "").trim(),
      extension: this.extensionPath,
      workspace: vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
      searchPath: process.env.PATH ?? "",
    });
    this.log.info(`Starting ${command}`);
    this.client = new LanguageClient(
      "shacld",
      { command, args: ["--stdio"] },
      {
        documentSelector: candidates,
        outputChannel: this.log,
        traceOutputChannel: traceChannel(this.log),
        initializationOptions: {
          ...vscode.workspace.getConfiguration().get<object>("shacld"),
          clientShowsResults: true,
        },
        middleware: {
          ...withholdOtherDocuments(),
          executeCommand: async (name, parameters, next) => {
            const result = (await next(name, parameters)) as CommandResult | null | undefined;
            if (result) await this.show(result);
            return result;
          },
        },
      },
    );
    this.client.onNotification(statusNotification, (status) => {
      const uri = vscode.Uri.parse(status.uri).toString();
      const isNew = !this.statuses.has(uri);
      this.statuses.set(uri, status);
      if (isNew && this.recognised().some((known) => known.toString() === uri)) this.limitFeatures();
      this.changed.fire(status);
    });
    this.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) this.statuses.clear();
      // The client also starts again by itself after a crash, and has registered its features once it is done.
      else
        this.client
          ?.start()
          .then(() => this.limitFeatures())
          .catch((error: unknown) => this.log.warn(messageOf(error)));
      this.changed.fire(undefined);
    });
    await this.client.start();
  }

  /** Returns the open documents that are RDF by their content alone. */
  private recognised(): vscode.Uri[] {
    const documents = vscode.workspace.textDocuments.filter((one) => this.serves(one) && !isRdfByName(one));
    return documents.map(({ uri }) => uri);
  }

  private limitFeatures(): void {
    if (this.client?.isRunning() === true) limitFeatures(this.client, this.recognised());
  }

  private async configure(event: vscode.ConfigurationChangeEvent): Promise<void> {
    if (event.affectsConfiguration("shacld.server.path")) return this.restart();
    if (!event.affectsConfiguration("shacld") || this.client?.isRunning() !== true) return;
    const settings = { shacld: vscode.workspace.getConfiguration().get("shacld") };
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  private async reportFailure(error: unknown): Promise<void> {
    await this.stop();
    this.log.error(messageOf(error));
    this.changed.fire(undefined);
    const choice = await vscode.window.showErrorMessage(messageOf(error), "Open Settings", "Try Again");
    if (choice === "Try Again") await this.restart();
    if (choice === "Open Settings")
      await vscode.commands.executeCommand("workbench.action.openSettings", "shacld.server");
  }
}
