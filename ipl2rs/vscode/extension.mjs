// Starts `ipl2rs lsp`, `ipl2rs dap` and `ipl2rs run`. All that they know is in ipl2rs itself.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const LANGUAGES = ["ipl", "kiml", "jipi", "isbpl"];

/** @type {LanguageClient | undefined} */
let client;

/** @returns {string} */
function command() {
  return vscode.workspace.getConfiguration("ipl").get("path") || "ipl2rs";
}

/** @param {vscode.ExtensionContext} context */
export async function activate(context) {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory("ipl", {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(command(), ["dap"]),
    }),
    vscode.debug.registerDebugConfigurationProvider("ipl", {
      // Without a launch.json, F5 comes with an empty configuration.
      resolveDebugConfiguration: (_, given) => Object.assign({ type: "ipl", request: "launch", name: "IPL" }, given),
      resolveDebugConfigurationWithSubstitutedVariables: launch,
    }),
  );
  const documentSelector = LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));
  client = new LanguageClient("ipl", "IPL", { command: command(), args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(`Cannot start ${command()}. Install ipl2rs, or give its place in the setting ipl.path.`);
  }
}

/** @returns {Promise<void> | undefined} */
export function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}

/**
 * Completes a configuration for the debugger, or runs the program in a terminal and gives none.
 * @param {vscode.WorkspaceFolder | undefined} folder
 * @param {vscode.DebugConfiguration} given
 * @returns {Promise<vscode.DebugConfiguration | undefined>}
 */
async function launch(folder, given) {
  const entry = given.program ? { path: given.program, canDebug: true } : await entryOfOpenFile();
  if (!entry) {
    void vscode.window.showErrorMessage("Open a saved file of the program first.");
    return undefined;
  }
  const cwd = given.cwd ?? folder?.uri.fsPath;
  if (entry.canDebug && !given.noDebug) {
    return { ...given, program: entry.path, cwd };
  }
  const dialect = given.dialect ? ["--dialect", given.dialect] : [];
  const words = ["run", "--watch", ...dialect, entry.path, "--", ...(given.args ?? [])];
  const execution = new vscode.ProcessExecution(command(), words, { cwd });
  await vscode.tasks.executeTask(new vscode.Task({ type: "ipl" }, folder ?? vscode.TaskScope.Workspace, "run", "ipl2rs", execution));
  return undefined;
}

/** @returns {Promise<{ path: string, canDebug: boolean } | undefined>} */
async function entryOfOpenFile() {
  const document = vscode.window.activeTextEditor?.document;
  if (!client || document?.uri.scheme !== "file" || !LANGUAGES.includes(document.languageId)) {
    return undefined;
  }
  await client.start();
  return client.sendRequest("ipl2rs/entry", { textDocument: { uri: client.code2ProtocolConverter.asUri(document.uri) } });
}
