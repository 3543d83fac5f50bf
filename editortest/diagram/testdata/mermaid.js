// Reads a JSON list of diagrams, has Mermaid draw each, and prints for each its error or the texts that it shows.
import { json } from "node:stream/consumers";
import { JSDOM } from "jsdom";

const { window } = new JSDOM("<body></body>", { pretendToBeVisual: true });
// jsdom lays nothing out, so all things get one size.
window.SVGElement.prototype.getBBox = () => ({ x: 0, y: 0, width: 40, height: 20 });
window.SVGElement.prototype.getComputedTextLength = () => 40;
Object.assign(globalThis, { window, document: window.document, CSSStyleSheet: window.CSSStyleSheet });
const { default: mermaid } = await import("mermaid");

const results = [];
for (const { text, draw } of await json(process.stdin)) {
  try {
    await mermaid.parse(text);
    const page = JSDOM.fragment(draw ? (await mermaid.render("drawing", text)).svg : "");
    page.querySelectorAll("br").forEach((br) => br.replaceWith("\n"));
    const texts = [...page.querySelectorAll("foreignObject")].flatMap((label) => label.textContent.split("\n"));
    results.push({ texts, nodes: page.querySelectorAll(".node").length });
  } catch (error) {
    results.push({ error: String(error) });
  }
}
console.log(JSON.stringify(results));
