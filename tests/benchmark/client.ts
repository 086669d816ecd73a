import { spawn } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { scratch } from "../support/program";

export interface Position {
  line: number;
  character: number;
}

/** The parameters of a publication of diagnostics or of a status. */
export interface News {
  uri: string;
  version?: number;
  state?: string;
  diagnostics?: { code?: string; range: { start: Position } }[];
}

export const uriOf = (name: string): string => pathToFileURL(`${scratch}/${name}`).href;

/** A language server on standard input and output. */
export class Client {
  private readonly child;
  private readonly connection;
  private readonly events = new EventEmitter();
  private readonly versions = new Map<string, number>();

  constructor(command: string, parameters: string[]) {
    this.child = spawn(command, parameters, { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification((_method, news) => void this.events.emit("news", news));
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  request(method: string, parameters: object): Promise<unknown> {
    return this.connection.sendRequest(method, parameters);
  }

  async initialize(rootUri: string | null = null): Promise<void> {
    const capabilities = { textDocument: { publishDiagnostics: { versionSupport: true, relatedInformation: true } } };
    const initializationOptions = { clientShowsResults: true };
    await this.request("initialize", { processId: process.pid, rootUri, capabilities, initializationOptions });
    await this.connection.sendNotification("initialized", {});
  }

  /** Call it before whatever brings the news. It waits for news about the document's latest version. */
  async until(uri: string, wanted: (news: News) => boolean): Promise<void> {
    for await (const event of on(this.events, "news", { signal: AbortSignal.timeout(120_000) })) {
      const [news] = event as [News];
      const latest = this.versions.get(uri);
      if (news.uri === uri && (news.version ?? latest) === latest && wanted(news)) return;
    }
  }

  untilReady(uri: string): Promise<void> {
    return this.until(uri, ({ state }) => state === "ready");
  }

  open(uri: string, text: string): Promise<void> {
    this.versions.set(uri, 1);
    return this.connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "turtle", version: 1, text },
    });
  }

  /** Overwrites as many characters as the text has. */
  overwrite(uri: string, start: Position, text: string): Promise<void> {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    const range = { start, end: { ...start, character: start.character + text.length } };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  close(uri: string): Promise<void> {
    return this.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
  }

  /** In bytes: the peak of the resident memory, or what it is now. */
  memory(kind: "VmHWM" | "VmRSS"): number {
    const status = readFileSync(`/proc/${String(this.child.pid)}/status`, "utf8");
    return 1024 * Number(new RegExp(`${kind}:\\s*(\\d+)`).exec(status)?.[1]);
  }

  async stop(): Promise<void> {
    this.connection.dispose();
    if (this.child.kill("SIGKILL")) await once(this.child, "exit");
  }
}
