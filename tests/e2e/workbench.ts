// Real VS Code: code-server on loopback with a throwaway home, shown in Chromium, which can reach nothing else.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Browser, type FrameLocator, type Locator, type Page } from "playwright-core";
import { fromEnvironment, projectPath, scratch } from "../support/program";

const workspace = path.join(scratch, "examples");
const userData = path.join(scratch, "user");

const settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "editor.stickyScroll.enabled": false,
  "breadcrumbs.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "files.exclude": { ".vscode": true },
  "files.autoSave": "off",
  "chat.commandCenter.enabled": false,
  "telemetry.telemetryLevel": "off",
  "json.schemaDownload.enable": false,
  // The examples have mistakes on purpose, which would stand in the list of problems beside those of the open file.
  "shacld.checkClosedFiles": false,
};

function writeSettings(folder: string, values: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "settings.json"), JSON.stringify(values));
}

/** Another Turtle extension, which declares the usual language too and takes claimed.ttl for one of its own. */
function addOtherExtension(): void {
  const folder = path.join(scratch, "extensions", "other.turtle-1.0.0");
  const languages = [
    { id: "turtle", extensions: [".ttl"] },
    { id: "other-turtle", aliases: ["Other Turtle"], filenames: ["claimed.ttl"] },
  ];
  const manifest = { publisher: "other", name: "turtle", version: "1.0.0", engines: { vscode: "^1.91.0" } };
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "package.json"), JSON.stringify({ ...manifest, contributes: { languages } }));
  cpSync(projectPath("examples/mistakes.ttl"), path.join(workspace, "versions", "claimed.ttl"));
}

function startCodeServer(): ChildProcess {
  const entry = [
    path.join(fromEnvironment("CODE_SERVER"), "out/node/entry.js"),
    ...["--user-data-dir", userData, "--extensions-dir", path.join(scratch, "extensions")],
    ...["--disable-telemetry", "--disable-update-check"],
  ];
  const env = { PATH: process.env.PATH, HOME: scratch, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...entry, "--install-extension", fromEnvironment("SHACLD_VSIX")], { env });
  const serve = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy"];
  return spawn(process.execPath, [...entry, ...serve], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error("code-server ended before it listened")));
    if (!server.stdout) return;
    createInterface(server.stdout).on("line", (line) => {
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
  });
}

export class Workbench {
  private server?: ChildProcess;
  private browser?: Browser;
  page!: Page;

  /** Opens a copy of examples/ with the VSIX installed. The folder is not trusted yet. */
  async start(workspaceSettings: object): Promise<void> {
    cpSync(projectPath("examples"), workspace, { recursive: true });
    writeSettings(path.join(userData, "User"), settings);
    writeSettings(path.join(workspace, ".vscode"), workspaceSettings);
    addOtherExtension();
    this.server = startCodeServer();
    const address = await addressOf(this.server);
    this.browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: [
        ...["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        ...["--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
      ],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1440, height: 940 } });
    this.page.setDefaultTimeout(60_000);
    await this.page.goto(`http://${address}/?folder=${encodeURIComponent(workspace)}`);
    await this.find(".explorer-folders-view .monaco-list-row", "mistakes.ttl").waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid === undefined || this.server.exitCode !== null) return;
    process.kill(-this.server.pid, "SIGKILL"); // its own group, which holds the extension host and shacld
    await once(this.server, "exit");
  }

  find(selector: string, hasText?: string | RegExp): Locator {
    return this.page.locator(selector, { hasText }).first();
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** Types into the list that is open, and chooses the entry with this text. */
  async pick(typed: string, entry = typed): Promise<void> {
    await this.find(".quick-input-box input").fill(typed);
    await this.find(".quick-input-list .monaco-list-row", entry).click();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(`>${title}`, title);
  }

  setWorkspaceSettings(values: object): void {
    writeSettings(path.join(workspace, ".vscode"), values);
  }

  async clearWorkspaceSettings(): Promise<void> {
    await this.command("Preferences: Open Workspace Settings (JSON)");
    await this.find(".view-line", "shacld").click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.press("Delete");
    await this.find(".tab.dirty").waitFor();
    await this.page.keyboard.press("Control+s");
    await this.find(".tab.dirty").waitFor({ state: "detached" });
  }

  /** Opens a file by itself, and waits for the end of its analysis. */
  async open(name: string): Promise<void> {
    await this.command("View: Close All Editors");
    await this.page.keyboard.press("F1");
    await this.pick(name);
    await this.find(".tab.active", name).waitFor();
    await this.find(".statusbar-item:has(.codicon-law)", "brave-partial").waitFor();
  }

  /** Selects the first occurrence of a text in the editor. */
  async select(text: string): Promise<void> {
    await this.find(".editor-instance .view-lines").click();
    await this.page.keyboard.press("Control+Home");
    await this.page.keyboard.press("Control+f");
    await this.find(".find-widget.visible .find-part textarea").fill(text);
    await this.find(".find-widget .matchesCount", /^1 of/).waitFor();
    await this.page.keyboard.press("Escape");
  }

  async pointAt(target: Locator): Promise<void> {
    // The editor replaces a line's elements when new colours arrive, so one that was found may be gone when measured.
    let box = await target.boundingBox();
    for (let retries = 10; !box && retries > 0; retries--) box = await target.boundingBox();
    if (!box) throw new Error("there is nothing to point at");
    await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 3 });
  }

  /** Into build/screenshots. */
  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: projectPath(`build/screenshots/${name}.png`), animations: "disabled" });
  }
}
