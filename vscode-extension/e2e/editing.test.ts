// One sitting with the installed extension. Each step builds on those before it.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { extensionRoot } from "../scripts/build";
import { messageOf } from "../src/protocol";
import { withWorkbench, type Workbench } from "./workbench";

async function lineOf({ folder }: Workbench, start: string): Promise<number> {
  const lines = (await readFile(path.join(folder, "statechart.tgraph"), "utf8")).split("\n");
  return lines.findIndex((line) => line.startsWith(start)) + 1;
}

function colourOf(code: Workbench, vertex: string): Promise<string> {
  return code
    .vertex(vertex)
    .locator("text")
    .first()
    .evaluate((text) => getComputedStyle(text).fill);
}

const steps: Record<string, (code: Workbench) => Promise<void>> = {
  async "a mistake gets a squiggle"(code) {
    await code.open("statechart.er");
    await code.append("statechart.er", "entity state isA xorBlb;");
    await code.squiggles.first().waitFor({ state: "attached" });
  },

  async "a quick fix mends it"(code) {
    await code.page.keyboard.press("ArrowLeft");
    await code.page.keyboard.press("ArrowLeft");
    await code.page.locator(".lightBulbWidget, .codicon[class*='gutter-lightbulb']").first().waitFor();
    const fix = code.page.locator(".action-widget .focused", { hasText: 'Change to "xorBlob"' });
    // While the editor still catches up with the typing, it may drop the request for the menu.
    for (let tries = 0; tries < 10 && !(await fix.isVisible()); tries++) {
      await code.page.keyboard.press("Control+.");
      await setTimeout(1500);
    }
    await fix.waitFor();
    await code.page.keyboard.press("Enter");
    await code.line("entity state isA xorBlob;").waitFor();
    await code.squiggles.first().waitFor({ state: "detached" });
  },

  async "a completion is taken"(code) {
    await code.append("statechart.er", "entity initial isA elem");
    await code.page.keyboard.press("Control+Space");
    await code.page.locator(".suggest-widget .focused", { hasText: "elementaryBlob" }).waitFor();
    await code.page.keyboard.press("Enter");
    await code.page.keyboard.type(";");
    await code.line("entity initial isA elementaryBlob;").waitFor();
  },

  async "the diagram shows the unsaved schema, and then follows to the graph"(code) {
    await code.command("goodlsp: Show Diagram");
    await code.vertex("initial").waitFor();
    await code.open("statechart.tgraph");
    await code.vertex("D").waitFor();
    assert.equal(await code.panel.locator(".offender").count(), 0);
  },

  async "an offender turns red, and the zoom stays"(code) {
    const transform = (): Promise<string> => code.panel.locator("svg").evaluate((svg) => svg.style.transform);
    const fitted = await transform();
    await code.panel.getByRole("button", { name: "Zoom out" }).click();
    const zoomed = await transform();
    assert.notEqual(zoomed, fitted);
    await code.breakRefinement();
    assert.equal(await transform(), zoomed);
    const colour = await colourOf(code, "D");
    const [red = 0, green = 0, blue = 0] = colour.match(/\d+/g)?.map(Number) ?? [];
    assert.ok(red > 200 && green < 130 && blue < 130, `${colour} is not red`);
  },

  async "each text stays in its box, whatever the font"(code) {
    const outside = await code.panel.locator(".node text").evaluateAll((texts) =>
      texts.flatMap((text) => {
        const box = text.closest(".node")?.querySelector("path, polygon")?.getBoundingClientRect();
        return box && text.getBoundingClientRect().right <= box.right ? [] : [text.textContent];
      }),
    );
    assert.deepEqual(outside, []);
  },

  async "a drag pans, and is no click"(code) {
    const before = await code.vertex("root").boundingBox();
    assert.ok(before);
    await code.vertex("root").hover();
    await code.page.mouse.down();
    await code.page.mouse.move(before.x + before.width / 2, before.y + before.height / 2 + 50, { steps: 5 });
    await code.page.mouse.up();
    const after = await code.vertex("root").boundingBox();
    assert.ok(after);
    // The outline grows under the pointer, but its middle stays.
    const moved = after.y + after.height / 2 - (before.y + before.height / 2);
    assert.ok(Math.abs(moved - 50) < 3, `root moved by ${moved}`);
    assert.equal(await code.vertex("root", "current").count(), 0);
  },

  async "a click on the offender leads to its source"(code) {
    await code.panel.getByRole("button", { name: "Fit" }).click();
    await code.vertex("D").click();
    await code.cursorReaches(await lineOf(code, "D:"));
    await code.vertex("D", "current").waitFor();
  },

  async "a wrong query is asked again; a right one is listed and marked"(code) {
    await code.command("goodlsp: Run Query");
    await code.answer("Run Query", "nope");
    await code.page.locator(".quick-input-message", { hasText: "nope" }).waitFor();
    await code.answer("Run Query", "enabled(C, b)");
    await code.vertex("t2", "marked").waitFor();
    assert.equal(await code.panel.locator(".marked").count(), 2);
    const items = code.panel.locator("#items button");
    assert.deepEqual(await items.allTextContents(), ["t2", "t4"]);
    await items.last().click();
    await code.cursorReaches(await lineOf(code, "t4:"));
  },

  async "a long result counts what it leaves out"(code) {
    const digits = "{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}";
    await code.command("goodlsp: Run Query");
    await code.answer("Run Query", `{a, b, c : ${digits} @ a * 121 + b * 11 + c}`);
    await code.panel.locator("#items li:last-child", { hasText: "and 331 more" }).waitFor();
  },

  async "markup in a result is shown as text"(code) {
    await code.command("goodlsp: Run Query");
    await code.answer("Run Query", '"</script><b>bold</b>"');
    await code.panel.locator("#items", { hasText: "</script><b>bold</b>" }).waitFor();
    await code.panel.getByRole("button", { name: "Close the query" }).click();
    await code.panel.locator("#query").waitFor({ state: "hidden" });
  },

  async "the export is an SVG file with the offender's colour"(code) {
    const colour = await colourOf(code, "D");
    const file = path.join(code.folder, "statechart.svg");
    await code.panel.getByRole("button", { name: "Export SVG" }).click();
    await code.page.locator(".quick-input-list").getByText("..", { exact: true }).waitFor();
    await code.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    let svg = "";
    for (let tries = 0; !svg.endsWith("</svg>\n") && tries < 100; tries++) {
      svg = await setTimeout(100).then(() => readFile(file, "utf8").catch(() => ""));
    }
    assert.match(svg, /^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    assert.ok(svg.includes(`fill="${colour}"`));
    // The explorer reuses its rows, so a click could hit the new file while that is being listed.
    await code.page.getByRole("treeitem", { name: "statechart.svg" }).waitFor();
  },

  async "a code lens leads to the violation"(code) {
    await code.focus("statechart.tgraph"); // or the file would open on top of the panel
    await code.open("statechart.gral");
    await code.page.locator(".codelens-decoration").getByText("1 violation").click();
    await code.page.locator(".peekview-title", { hasText: "statechart.tgraph" }).waitFor();
    await code.page.keyboard.press("Escape");
  },

  async "a query from the constraints runs on their graph"(code) {
    await code.command("goodlsp: Run Query");
    await code.answer("Run Query on statechart.tgraph", "enabled(C, b)");
    await code.vertex("t4", "marked").waitFor();
  },

  async "after a restart the server has the unsaved text"(code) {
    await code.command("goodlsp: Restart Server");
    await code.append("statechart.er", "entity again isA blob;");
    await code.vertex("again").waitFor();
    await code.vertex("initial").waitFor();
  },

  async "a hidden panel catches up"(code) {
    const tab = code.page.locator(".tab", { hasText: "Diagram" });
    await tab.click();
    await code.open("family.good"); // on top of the panel
    await tab.click();
    await code.panel.locator("#title", { hasText: "family.good" }).waitFor();
  },

  async "a panel that was closed opens afresh"(code) {
    await code.page.locator(".tab", { hasText: "Diagram" }).click({ button: "middle" });
    await code.page.locator("iframe.webview").waitFor({ state: "detached" });
    await code.append("statechart.er", "entity later isA blob;");
    await code.command("goodlsp: Show Diagram");
    await code.vertex("later").waitFor();
  },

  async "a server that cannot start is named"(code) {
    await code.configure({ "goodlsp.server.path": "bin/absent" });
    await code.page
      .locator(".notification-toast", { hasText: /goodlsp cannot start: \S+absent does not exist/ })
      .waitFor();
  },

  async "so is a program that is no language server, and the right one starts after it"(code) {
    await code.configure({ "goodlsp.server.path": "true" });
    const toasts = code.page.locator(".notification-toast");
    await toasts.filter({ hasText: "goodlsp cannot start: true does not answer as a language server" }).waitFor();
    assert.deepEqual(await toasts.filter({ hasNotText: "goodlsp cannot start" }).allInnerTexts(), []);
    await code.configure({});
    await code.append("statechart.er", "entity last isA xorBlb;");
    await code.squiggles.first().waitFor({ state: "attached" });
  },
};

test("the extension in VS Code", (t) =>
  withWorkbench({}, async (code) => {
    for (const [name, step] of Object.entries(steps)) {
      await step(code).catch(async (cause: unknown) => {
        const screenshot = path.join(extensionRoot, "screenshots", "failure.png");
        await code.page.screenshot({ path: screenshot });
        throw new Error(`failed: ${name}; see ${screenshot}\n${messageOf(cause)}`, { cause });
      });
      t.diagnostic(`passed: ${name}`);
    }
  }));
