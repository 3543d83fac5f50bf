import * as vscode from "vscode";
import { isServed, notations } from "./notations";
import { DiagramPanel } from "./panel";
import { messageOf } from "./protocol";
import { askQuery } from "./query";
import { Server, wasInterrupted } from "./server";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  let panel: DiagramPanel | undefined;
  const openPanel = (editor: vscode.TextEditor): DiagramPanel => {
    if (panel === undefined || panel.closed) {
      panel = new DiagramPanel(context.extensionUri, server, editor);
    }
    return panel;
  };
  // While the panel has the focus, no editor is active.
  const currentEditor = (): vscode.TextEditor => {
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    const editor = editors.find((candidate) => candidate && isServed(candidate.document));
    if (editor === undefined) {
      throw new Error(`first open a schema, a graph or constraints (.${notations.join(" .")})`);
    }
    return editor;
  };

  context.subscriptions.push(
    { dispose: () => panel?.dispose() },
    command("goodlsp.restartServer", () => server.restart()),
    command("goodlsp.showDiagram", () => {
      const editor = currentEditor();
      openPanel(editor).showDiagram(editor);
    }),
    command("goodlsp.runQuery", async () => {
      const editor = currentEditor();
      const asked = await askQuery(server, editor, context.workspaceState);
      if (asked) {
        openPanel(editor).showAnswer(asked.expression, asked.answer);
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function command(id: string, run: () => void | Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(id, async () => {
    try {
      await run();
    } catch (error) {
      if (!wasInterrupted(error)) {
        void vscode.window.showErrorMessage(`goodlsp: ${messageOf(error)}`);
      }
    }
  });
}
