// The extension's side of the diagram panel: it decides what is shown, and when it is asked for again.
import path from "node:path";
import * as vscode from "vscode";
import type { Location, Position } from "vscode-languageclient";
import { elementAt } from "./cursor";
import { isServed, notations } from "./notations";
import { page } from "./page";
import { messageOf, type Answer, type Diagram, type FromPanel, type Query, type ToPanel } from "./protocol";
import { Refresher } from "./refresher";
import { wasInterrupted, type Server } from "./server";

/** Milliseconds for which changes are gathered before the diagram is asked for. */
const redrawDelay = 80;

export class DiagramPanel implements vscode.Disposable {
  closed = false;

  private readonly panel: vscode.WebviewPanel;
  private readonly diagramRefresher = new Refresher(() => this.refreshDiagram(), redrawDelay);
  private readonly answerRefresher = new Refresher(() => this.refreshAnswer(), redrawDelay);
  private subject: { uri: string; position?: Position };
  /** Where a click opens the source: never on top of the panel. */
  private column: vscode.ViewColumn | undefined;
  /** Whether something changed while the panel was hidden. */
  private behind = false;
  private diagram: Diagram | undefined;
  private query: Query | undefined;
  /** These stop the server's work on what nobody will see: the one ends with the panel, the other with the query. */
  private readonly whileOpen = new vscode.CancellationTokenSource();
  private whileAsked = new vscode.CancellationTokenSource();
  /** The last word on the query, for a page that was not yet loaded when it came. */
  private queryMessage: ToPanel = { kind: "noQuery" };

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    editor: vscode.TextEditor,
  ) {
    this.subject = subjectOf(editor);
    this.column = editor.viewColumn;
    const assets = vscode.Uri.joinPath(extension, "dist");
    this.panel = vscode.window.createWebviewPanel(
      "goodlsp.diagram",
      "Diagram",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets], retainContextWhenHidden: true },
    );
    const listeners = vscode.Disposable.from(...this.listen());
    this.panel.onDidDispose(() => {
      this.closed = true;
      listeners.dispose();
      this.diagramRefresher.stop();
      this.answerRefresher.stop();
      this.whileOpen.cancel();
      this.whileAsked.cancel();
    });
    this.panel.webview.html = page(this.panel.webview, assets);
  }

  dispose(): void {
    this.panel.dispose();
  }

  showDiagram(editor: vscode.TextEditor): void {
    this.follow(editor);
    this.panel.reveal(undefined, true);
  }

  showAnswer(expression: string, answer: Answer): void {
    this.setQuery({ uri: answer.graph, expression });
    // In a .tg file, the cursor may stand in the schema.
    if (this.subject.uri !== answer.graph || answer.graph.toLowerCase().endsWith(".tg")) {
      this.subject = { uri: answer.graph };
    }
    this.postQuery({ kind: "answer", expression, answer });
    this.diagramRefresher.request();
    this.panel.reveal(undefined, true);
  }

  private listen(): vscode.Disposable[] {
    return [
      this.panel.webview.onDidReceiveMessage((message: FromPanel) =>
        this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(`goodlsp: ${messageOf(error)}`)),
      ),
      this.panel.onDidChangeViewState(() => this.catchUp()),
      this.server.onDidStart(() => this.refresh()),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor && isServed(editor.document)) {
          this.follow(editor);
        }
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.moveCursor(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (isServed(document) && contentChanges.length > 0) {
          this.refresh();
        }
      }),
      // This is how a change on disk shows.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => notations.some((id) => uri.path.toLowerCase().endsWith(`.${id}`)))) {
          this.refresh();
        }
      }),
    ];
  }

  private async receive(message: FromPanel): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.post(this.queryMessage);
        this.diagramRefresher.request();
        break;
      case "closeQuery":
        this.setQuery(undefined);
        this.postQuery({ kind: "noQuery" });
        break;
      case "reveal":
        return reveal(message.location, this.column);
      case "export":
        return save(message.svg, vscode.Uri.parse(this.subject.uri));
    }
  }

  private setQuery(query: Query | undefined): void {
    this.whileAsked.cancel();
    this.whileAsked = new vscode.CancellationTokenSource();
    this.query = query;
  }

  private follow(editor: vscode.TextEditor): void {
    this.subject = subjectOf(editor);
    if (editor.viewColumn !== this.panel.viewColumn) {
      this.column = editor.viewColumn ?? this.column;
    }
    this.diagramRefresher.request();
  }

  private moveCursor(editor: vscode.TextEditor): void {
    const subject = subjectOf(editor);
    if (subject.uri !== this.subject.uri) {
      return;
    }
    this.subject = subject;
    this.postCursor();
    // Only a partial diagram depends on the cursor, and that of a file with both a schema and a graph.
    if (this.diagram?.note || editor.document.languageId === "tg") {
      this.diagramRefresher.request();
    }
  }

  private refresh(): void {
    this.behind = true;
    this.catchUp();
  }

  private catchUp(): void {
    if (this.behind && this.panel.visible) {
      this.behind = false;
      this.diagramRefresher.request();
      this.answerRefresher.request();
    }
  }

  private async refreshDiagram(): Promise<void> {
    const { uri } = this.subject;
    try {
      this.diagram = await this.server.execute("goodlsp.diagram", this.subject, this.whileOpen.token);
      this.post({ kind: "diagram", uri, diagram: this.diagram });
      this.postCursor();
    } catch (error) {
      if (wasInterrupted(error)) {
        this.diagramRefresher.request();
      } else {
        this.post({ kind: "problem", uri, message: messageOf(error) });
      }
    }
  }

  /** An edit changes ids and places, so the answer is kept as live as the diagram. */
  private async refreshAnswer(): Promise<void> {
    const { query } = this;
    if (query === undefined) {
      return;
    }
    const { expression } = query;
    let message: ToPanel;
    try {
      const answer = await this.server.execute("goodlsp.query", query, this.whileAsked.token);
      message = { kind: "answer", expression, answer };
    } catch (error) {
      if (wasInterrupted(error)) {
        this.answerRefresher.request();
        return;
      }
      message = { kind: "queryProblem", expression, message: messageOf(error) };
    }
    if (query === this.query) {
      this.postQuery(message);
    }
  }

  private postCursor(): void {
    const { uri, position } = this.subject;
    this.post({ kind: "cursor", id: position && elementAt(this.diagram?.elements ?? [], uri, position)?.id });
  }

  private postQuery(message: ToPanel): void {
    this.queryMessage = message;
    this.post(message);
  }

  /** A hidden page may take no messages, so it catches up when it is shown. */
  private post(message: ToPanel): void {
    if (!this.closed && this.panel.visible) {
      void this.panel.webview.postMessage(message);
    } else {
      this.behind = true;
    }
  }
}

function subjectOf(editor: vscode.TextEditor): { uri: string; position: Position } {
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

/** Puts the cursor there and selects nothing, which Run Query would take for its expression. */
async function reveal({ uri, range }: Location, viewColumn: vscode.ViewColumn | undefined): Promise<void> {
  const start = new vscode.Position(range.start.line, range.start.character);
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn,
    selection: new vscode.Range(start, start),
  });
}

async function save(svg: string, source: vscode.Uri): Promise<void> {
  const beside = source.with({ path: path.posix.format({ ...path.posix.parse(source.path), base: "", ext: ".svg" }) });
  const defaultUri = source.scheme === "file" ? beside : undefined;
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ["svg"] } });
  if (target) {
    await vscode.workspace.fs.writeFile(target, Buffer.from(svg));
  }
}
