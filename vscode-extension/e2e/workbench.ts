// What a user does in VS Code, through Playwright.
import { execFileSync } from "node:child_process";
import { chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { startCodeServer } from "./code-server";

/** Gives `use` a fresh VS Code in Chromium, and ends both afterwards. CHROMIUM may name the browser. */
export async function withWorkbench(settings: object, use: (workbench: Workbench) => Promise<void>): Promise<void> {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
  const server = await startCodeServer(settings);
  try {
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    try {
      const page = await browser.newPage({ viewport: { width: 1500, height: 860 } });
      page.setDefaultTimeout(45_000);
      await page.goto(server.url);
      await use(new Workbench(page, server.folder));
    } finally {
      await browser.close();
    }
  } finally {
    await server.stop();
  }
}

export class Workbench {
  readonly panel: FrameLocator;
  readonly squiggles: Locator;
  private readonly input: Locator;

  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {
    this.panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    this.squiggles = page.locator(".squiggly-error");
    this.input = page.locator(".quick-input-box input");
  }

  async open(file: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name: file, exact: true }).click();
    await this.editor(file).waitFor();
  }

  /** Types a new line at the end of an open file. */
  async append(file: string, text: string): Promise<void> {
    await this.focus(file);
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.type(`\n${text}`, { delay: 10 });
  }

  async focus(file: string): Promise<void> {
    await this.page.locator(`.tab[data-resource-name="${file}"]`).click();
    await this.editor(file).and(this.page.locator(".focused")).waitFor();
  }

  line(text: string): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text });
  }

  /** Waits until the status bar shows the cursor on that line. */
  async cursorReaches(line: number): Promise<void> {
    await this.page.locator(".statusbar").getByText(`Ln ${line},`).waitFor();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.input.fill(`>${title}`);
    await this.page.locator(".quick-input-list").getByText(title, { exact: true }).first().click();
  }

  /** Replaces the workspace's settings. */
  async configure(settings: object): Promise<void> {
    await this.command("Preferences: Open Workspace Settings (JSON)");
    await this.editor("settings.json").and(this.page.locator(".focused")).waitFor();
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.press("Delete");
    await this.page.keyboard.type(JSON.stringify(settings));
    await this.page.keyboard.press("Control+S");
  }

  /** Fills in the input box with that title. */
  async answer(title: string, text: string): Promise<void> {
    await this.page.locator(".quick-input-title", { hasText: title }).waitFor();
    await this.input.fill(text);
    await this.page.keyboard.press("Enter");
  }

  vertex(name: string, className = "node"): Locator {
    return this.panel.locator(`.node.${className}[aria-label="${name}"]`);
  }

  /** Adds an elementary blob to the and-blob D, which the constraint refinement forbids. */
  async breakRefinement(): Promise<void> {
    await this.append("statechart.tgraph", 'leaf: elementaryBlob { name = "leaf" }; D -contains-> leaf;');
    await this.vertex("D", "offender").waitFor();
  }

  private editor(file: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${file}"]`);
  }
}
