// The script of the diagram panel. It draws what the extension sends, and knows nothing of the notations.
import type { Location } from "vscode-languageclient";
import { messageOf, type Answer, type Diagram, type FromPanel, type ToPanel } from "../protocol";
import { fitTexts, layOut, link, mark, serialize } from "./drawing";
import "./style.css";
import { Viewport } from "./viewport";

const host = acquireVsCodeApi();
const viewport = new Viewport(part("canvas"));
let shown: { uri: string; dot: string; svg: SVGSVGElement } | undefined;
let answer: Answer | undefined;
let cursor: string | undefined;

function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (element === null) {
    throw new Error(`the page has no #${id}`);
  }
  return element;
}

function send(message: FromPanel): void {
  host.postMessage(message);
}

function reveal(location: Location): void {
  send({ kind: "reveal", location });
}

async function receive(message: ToPanel): Promise<void> {
  switch (message.kind) {
    case "diagram":
      await draw(message.uri, message.diagram).catch((error: unknown) => showProblem(message.uri, messageOf(error)));
      break;
    case "problem":
      showProblem(message.uri, message.message);
      break;
    case "cursor":
      cursor = message.id;
      break;
    case "answer":
      answer = message.answer;
      showQuery(message.expression, rowsOf(answer));
      break;
    case "queryProblem":
      answer = undefined;
      showQuery(message.expression, [row({ text: message.message }, "problem")]);
      break;
    case "noQuery":
      answer = undefined;
      part("query").hidden = true;
  }
  if (shown) {
    mark(shown.svg, "marked", answer?.graph === shown.uri ? answer.marks : []);
    mark(shown.svg, "current", cursor === undefined ? [] : [cursor]);
  }
}

async function draw(uri: string, { title, dot, note, elements }: Diagram): Promise<void> {
  const svg = shown?.dot === dot ? shown.svg : await layOut(dot);
  if (svg !== shown?.svg) {
    viewport.show(svg);
    fitTexts(svg);
    if (uri !== shown?.uri) {
      viewport.fit();
    }
  }
  shown = { uri, dot, svg };
  link(svg, elements, reveal);
  part("title").textContent = title;
  showNote(note ?? "", false);
}

/** The last good drawing of the same file stays, dimmed. */
function showProblem(uri: string, message: string): void {
  if (uri !== shown?.uri) {
    shown = undefined;
    viewport.show(undefined);
    part("title").textContent = "";
  }
  showNote(`No diagram: ${message}`, true);
}

function showNote(text: string, isProblem: boolean): void {
  Object.assign(part("note"), { textContent: text, hidden: text === "" });
  part("note").classList.toggle("problem", isProblem);
  part("canvas").classList.toggle("stale", isProblem);
}

function showQuery(expression: string, rows: HTMLElement[]): void {
  part("query").hidden = false;
  Object.assign(part("expression"), { textContent: expression, title: expression });
  part("items").replaceChildren(...rows);
}

function rowsOf({ text, items }: Answer): HTMLElement[] {
  return (items.length > 0 ? items : [{ text }]).map((item) => row(item));
}

function row({ text, location }: Answer["items"][number], className = ""): HTMLElement {
  const content = document.createElement(location ? "button" : "span");
  Object.assign(content, { textContent: text, className });
  if (location) {
    content.addEventListener("click", () => reveal(location));
  }
  const item = document.createElement("li");
  item.append(content);
  return item;
}

part("zoom-in").addEventListener("click", () => viewport.zoomBy(1));
part("zoom-out").addEventListener("click", () => viewport.zoomBy(-1));
part("fit").addEventListener("click", () => viewport.fit());
part("close-query").addEventListener("click", () => send({ kind: "closeQuery" }));
part("export").addEventListener("click", () => {
  if (shown) {
    send({ kind: "export", svg: serialize(shown.svg) });
  }
});

// The first layout waits for Graphviz to load, and later messages must not overtake it.
let queue = Promise.resolve();
window.addEventListener("message", (event: MessageEvent<ToPanel>) => {
  queue = queue.then(() => receive(event.data));
});
send({ kind: "ready" });
