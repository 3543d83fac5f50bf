// Takes pictures of the diagram panel in a light and a dark theme, into the folder screenshots.
import path from "node:path";
import { extensionRoot } from "../scripts/build";
import { withWorkbench, type Workbench } from "./workbench";

async function photograph(code: Workbench, theme: string): Promise<void> {
  const shoot = async (subject: string): Promise<void> => {
    const file = path.join(extensionRoot, "screenshots", `${subject}-${theme}.png`);
    await code.page.mouse.move(0, 0);
    await code.page.waitForTimeout(1000); // for semantic tokens and code lenses
    await code.page.screenshot({ path: file });
    console.log(file);
  };
  for (const file of ["family.good", "family.goodi", "statechart.tgraph", "statechart.er"]) {
    await code.open(file);
  }
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("goodlsp: Show Diagram");
  await code.vertex("xorBlob").waitFor();
  await shoot("schema");

  await code.breakRefinement();
  await code.page.keyboard.press("F8");
  await shoot("violation");

  await code.page.keyboard.press("Escape");
  await code.command("goodlsp: Run Query");
  await code.answer("Run Query", "enabled(C, b)");
  await code.vertex("t2", "marked").waitFor();
  await shoot("query");

  await code.panel.getByRole("button", { name: "Close the query" }).click();
  for (const [file, vertex] of Object.entries({ "family.good": "SP", "family.goodi": "SP_a" })) {
    await code.focus(file);
    await code.vertex(vertex).waitFor();
    await shoot(path.extname(file).slice(1));
  }
}

async function main(): Promise<void> {
  for (const [theme, name] of Object.entries({ light: "Light Modern", dark: "Dark Modern" })) {
    const settings = { "workbench.colorTheme": name, "editor.wordWrap": "on" };
    await withWorkbench(settings, (code) => photograph(code, theme));
  }
}

void main();
