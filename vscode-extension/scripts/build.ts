import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import * as esbuild from "esbuild";
import { configuration } from "../languages/configuration";
import { grammar } from "../languages/grammars";
import { notations } from "../src/notations";

export const extensionRoot = path.resolve(__dirname, "..");

/** Writes the two bundles and each language's files into the folder dist. */
export async function build(dist: string): Promise<void> {
  const shared = { absWorkingDir: extensionRoot, outdir: dist, bundle: true, minify: true, target: "es2022" };
  await esbuild.build({ ...shared, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] });
  await esbuild.build({ ...shared, entryPoints: { webview: "src/webview/main.ts" }, platform: "browser" });

  const languages = path.join(dist, "languages");
  await mkdir(languages, { recursive: true });
  for (const notation of notations) {
    await writeFile(path.join(languages, `${notation}.tmLanguage.json`), JSON.stringify(grammar(notation)));
    await writeFile(path.join(languages, `${notation}.configuration.json`), JSON.stringify(configuration(notation)));
  }
}
