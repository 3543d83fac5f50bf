import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import * as esbuild from "esbuild";
import { configuration } from "../languages/configuration";
import { grammar } from "../languages/grammars";
import { notations } from "../src/notations";

export const extensionRoot = path.resolve(__dirname, "..");

/** Writes the two bundles and each language's files into the folder dist. Gives the folders of the bundled packages. */
export async function build(dist: string): Promise<string[]> {
  const shared = { absWorkingDir: extensionRoot, outdir: dist, bundle: true, minify: true, target: "es2022" };
  const bundles: esbuild.BuildOptions[] = [
    { entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] },
    { entryPoints: { webview: "src/webview/main.ts" }, platform: "browser" },
  ];
  const packages = new Set<string>();
  for (const bundle of bundles) {
    const { metafile } = await esbuild.build({ ...shared, ...bundle, metafile: true });
    for (const input of Object.keys(metafile.inputs)) {
      const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
      if (folder) packages.add(path.join(extensionRoot, folder));
    }
  }

  const languages = path.join(dist, "languages");
  await mkdir(languages, { recursive: true });
  for (const notation of notations) {
    await writeFile(path.join(languages, `${notation}.tmLanguage.json`), JSON.stringify(grammar(notation)));
    await writeFile(path.join(languages, `${notation}.configuration.json`), JSON.stringify(configuration(notation)));
  }
  return [...packages];
}
