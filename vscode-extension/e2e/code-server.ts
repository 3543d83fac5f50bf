// Runs code-server on loopback, with the packed extension installed and a copy of two examples.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cp, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { pack, repository } from "../scripts/pack";

/** Nothing may pop up unasked, and a suggestion can only be the server's. */
const quietSettings = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.snippetSuggestions": "none",
  "editor.suggestOnTriggerCharacters": false,
  "editor.wordBasedSuggestions": "off",
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "telemetry.telemetryLevel": "off",
  "workbench.editor.enablePreview": false,
  "workbench.editor.useModal": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

export interface CodeServer {
  url: string;
  folder: string;
  stop(): Promise<void>;
}

/** Packs the extension, unless GOODLSP_VSIX names a package. */
export async function startCodeServer(settings: object): Promise<CodeServer> {
  const home = execFileSync(path.join(__dirname, "install.sh"), { stdio: ["ignore", "pipe", "inherit"] })
    .toString()
    .trim();
  const scratch = await mkdtemp(path.join(tmpdir(), "goodlsp-e2e-"));
  const vsix = process.env.GOODLSP_VSIX ?? (await pack({ out: path.join(scratch, "goodlsp.vsix") }));
  const folder = path.join(scratch, "examples");
  for (const example of ["statechart", "family"]) {
    await cp(path.join(repository, "examples", example), folder, { recursive: true });
  }
  await mkdir(path.join(scratch, "data", "User"), { recursive: true });
  await writeFile(
    path.join(scratch, "data", "User", "settings.json"),
    JSON.stringify({ ...quietSettings, ...settings }),
  );

  const node = path.join(home, "bin/node");
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: scratch };
  const args = [
    path.join(home, "share/code-server/out/node/entry.js"),
    `--config=${scratch}/config.yaml`,
    `--user-data-dir=${scratch}/data`,
    `--extensions-dir=${scratch}/extensions`,
  ];
  execFileSync(node, [...args, "--install-extension", vsix], { env });
  const serve = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  const child = spawn(node, [...args, ...serve, "--disable-workspace-trust"], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "exit");
  const stop = async (): Promise<void> => {
    child.kill();
    await ended;
    await rm(scratch, { recursive: true, maxRetries: 5 });
  };

  for await (const line of createInterface(child.stdout)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) {
      child.stdout.resume();
      return { url: `${address}?folder=${encodeURIComponent(folder)}`, folder, stop };
    }
  }
  await stop();
  throw new Error("code-server ended before it listened");
}
