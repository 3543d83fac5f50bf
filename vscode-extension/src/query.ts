// The dialogue of Run Query: which graph, which expression.
import * as vscode from "vscode";
import { messageOf, type Answer, type Query } from "./protocol";
import { wasInterrupted, type Server } from "./server";

const lastExpression = "lastExpression";

/** Evaluates the selection, or else asks until an expression is right. Gives undefined if the user gives up. */
export async function askQuery(
  server: Server,
  editor: vscode.TextEditor,
  memory: vscode.Memento,
): Promise<{ expression: string; answer: Answer } | undefined> {
  const uri = await pickGraph(server, editor.document);
  if (uri === undefined) {
    return undefined;
  }
  const selected = editor.document.getText(editor.selection).trim().replace(/;$/, "");
  let expression = selected || (await askExpression(uri, memory.get(lastExpression, "")));
  while (expression) {
    await memory.update(lastExpression, expression);
    try {
      return { expression, answer: await evaluate(server, { uri, expression }) };
    } catch (error) {
      // An input box has one line, so a longer selection is mended where it stands.
      if (wasInterrupted(error) || expression.includes("\n")) {
        throw error;
      }
      expression = await askExpression(uri, expression, messageOf(error));
    }
  }
  return undefined;
}

async function pickGraph(server: Server, document: vscode.TextDocument): Promise<string | undefined> {
  const uri = document.uri.toString();
  if (["tgraph", "goodi"].includes(document.languageId)) {
    return uri;
  }
  const graphs = await server.execute("goodlsp.graphs", { uri });
  if (graphs.length === 0) {
    throw new Error(`there is no graph to query: none is bound to the schema of ${shortName(uri)}`);
  }
  // A .tg file may hold a graph itself.
  if (graphs.includes(uri)) {
    return uri;
  }
  if (graphs.length === 1) {
    return graphs[0];
  }
  const choices = graphs.map((graph) => ({ label: shortName(graph), graph }));
  return (await vscode.window.showQuickPick(choices, { title: "Run Query on which graph?" }))?.graph;
}

/** Unlike showInputBox, this shows a problem from the start, and still lets the same text be tried again. */
function askExpression(graph: string, value: string, problem?: string): Promise<string | undefined> {
  const box = vscode.window.createInputBox();
  box.title = `Run Query on ${shortName(graph)}`;
  box.placeholder = "A GRAL expression, such as {v : nodes() | isIsolated(v)}";
  box.value = value;
  box.validationMessage = problem;
  box.ignoreFocusOut = true;
  box.show();
  return new Promise<string | undefined>((resolve) => {
    box.onDidAccept(() => resolve(box.value.trim()));
    box.onDidHide(() => resolve(undefined));
  }).finally(() => box.dispose());
}

/** Offers to cancel a query that takes long enough to be noticed. */
async function evaluate(server: Server, query: Query): Promise<Answer> {
  const cancellation = new vscode.CancellationTokenSource();
  const answer = server.execute("goodlsp.query", query, cancellation.token);
  const options = { location: vscode.ProgressLocation.Notification, title: "Running the query", cancellable: true };
  const timer = setTimeout(() => {
    void vscode.window.withProgress(options, (_, token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      return Promise.allSettled([answer]);
    });
  }, 500);
  try {
    return await answer;
  } finally {
    clearTimeout(timer);
    cancellation.dispose();
  }
}

function shortName(uri: string): string {
  return vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
}
