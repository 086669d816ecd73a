import * as vscode from "vscode";

const setting = "shacld.trace.server";

/**
 * Returns the channel to which the language client writes its trace. The client traces only while its channel's level is
 * Trace, so this one takes its level from the setting, and writes to the log at a level that is shown by default.
 */
export function traceChannel(log: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const level = (): vscode.LogLevel =>
    vscode.workspace.getConfiguration().get<string>(setting, "off") === "off"
      ? vscode.LogLevel.Info
      : vscode.LogLevel.Trace;
  const onDidChangeLogLevel: vscode.Event<vscode.LogLevel> = (listener) =>
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(setting)) listener(level());
    });
  return Object.create(log, {
    logLevel: { get: level },
    onDidChangeLogLevel: { value: onDidChangeLogLevel },
    trace: { value: (message: string) => log.info(message) },
    dispose: { value: () => undefined },
  }) as vscode.LogOutputChannel;
}
