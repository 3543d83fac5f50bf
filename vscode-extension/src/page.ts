import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The panel's page. It holds nothing of the user's: the script adds that, as text. */
export function page(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  // Graphviz is WebAssembly, which needs wasm-unsafe-eval. That does not allow eval of JavaScript.
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${asset("webview.css")}">
  <title>Diagram</title>
</head>
<body>
  <header>
    <h1 id="title"></h1>
    <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
    <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
    <button id="fit" title="Fit to the panel (0)">Fit</button>
    <button id="export">Export SVG</button>
  </header>
  <p id="note" role="status" hidden></p>
  <main id="canvas" tabindex="0"></main>
  <section id="query" aria-label="Query result" hidden>
    <header>
      <h2 id="expression"></h2>
      <button id="close-query" aria-label="Close the query">×</button>
    </header>
    <ul id="items"></ul>
  </section>
  <script nonce="${nonce}" src="${asset("webview.js")}"></script>
</body>
</html>`;
}
