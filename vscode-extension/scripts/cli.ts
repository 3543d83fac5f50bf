// The command line behind `npm run build` and `npm run package`.
import path from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../src/protocol";
import { build, extensionRoot } from "./build";
import { pack } from "./pack";

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const options = { target: text, binary: text, version: text, out: text };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  switch (positionals.join(" ")) {
    case "build":
      await build(path.join(extensionRoot, "dist"));
      return;
    case "package":
      await pack(values);
      return;
    default:
      throw new Error("usage: build | package [--target T] [--binary FILE] [--version V] [--out FILE]");
  }
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
