import { execFileSync } from "node:child_process";
import { chmod, cp, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import manifest from "../package.json";
import { bundledServer } from "../src/binary";
import { build, extensionRoot } from "./build";

export const repository = path.dirname(extensionRoot);

export interface PackOptions {
  /** A platform as vsce names it, such as darwin-arm64. The default is this machine. */
  target?: string;
  /** A server that was built for the target. The default is to build one. */
  binary?: string;
  /** The version of the server. Its leading X.Y.Z, if it has one, is the extension's. */
  version?: string;
  out?: string;
}

const systems: Partial<Record<string, string>> = {
  linux: "linux",
  alpine: "linux",
  darwin: "darwin",
  win32: "windows",
};
const processors: Partial<Record<string, string>> = { x64: "amd64", arm64: "arm64", armhf: "arm" };

/** The one bundled package that comes without a licence file. */
const vizNotice = `==== @viz-js/viz ====

Viz.js is copyright Michael Daines, under the MIT licence: https://github.com/mdaines/viz-js
It holds Graphviz, under the Eclipse Public License, whose source is at https://www.graphviz.org,
and Expat, under the MIT licence: https://libexpat.github.io
`;

/** Packs the extension with the server for one platform, and gives the path of the .vsix. */
export async function pack(options: PackOptions): Promise<string> {
  const { target = `${process.platform}-${process.arch}`, version = manifest.version } = options;
  const packagePath = path.resolve(options.out ?? path.join(extensionRoot, `goodlsp-${target}.vsix`));
  const [system = "", processor = ""] = target.split("-");
  const go = { GOOS: systems[system], GOARCH: processors[processor], CGO_ENABLED: "0" };
  if (go.GOOS === undefined || go.GOARCH === undefined) {
    throw new Error(`unknown target ${target}; it should be like linux-x64, darwin-arm64 or win32-x64`);
  }

  // A fresh folder, so that nothing of an earlier build or another platform is packed.
  const stage = await mkdtemp(path.join(tmpdir(), "goodlsp-vsix-"));
  try {
    await stageExtension(stage, /^v?(\d+\.\d+\.\d+)/.exec(version)?.[1] ?? manifest.version);
    const server = path.join(stage, bundledServer(system));
    await (options.binary ? cp(options.binary, server, { dereference: true }) : buildServer(server, version, go));
    await chmod(server, 0o755);
    await mkdir(path.dirname(packagePath), { recursive: true });
    await createVSIX({ cwd: stage, packagePath, target, dependencies: false });
  } finally {
    await rm(stage, { recursive: true });
  }
  return packagePath;
}

async function stageExtension(stage: string, version: string): Promise<void> {
  const bundled = await build(path.join(stage, "dist"));
  const withFile = bundled.filter((folder) => !folder.endsWith(path.join("@viz-js", "viz")));
  const licences = execFileSync("go", ["run", "./internal/licences", ...withFile], { cwd: repository });
  await writeFile(path.join(stage, "THIRD_PARTY_LICENSES"), licences.toString() + vizNotice);
  for (const source of ["snippets", "README.md", "../LICENSE"]) {
    await cp(path.join(extensionRoot, source), path.join(stage, path.basename(source)), { recursive: true });
  }
  await writeFile(path.join(stage, "package.json"), JSON.stringify({ ...manifest, version }, null, 2));
}

async function buildServer(server: string, version: string, go: NodeJS.ProcessEnv): Promise<void> {
  await mkdir(path.dirname(server));
  const flags = ["-trimpath", "-ldflags", `-s -w -X main.version=${version}`, "-o", server];
  execFileSync("go", ["build", ...flags, "./cmd/goodlsp"], {
    cwd: repository,
    env: { ...process.env, ...go },
    stdio: "inherit",
  });
}
