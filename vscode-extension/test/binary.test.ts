import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { findServer } from "../src/binary";

const extension = mkdtempSync(path.join(tmpdir(), "goodlsp-test-"));
after(() => rmSync(extension, { recursive: true }));

function program(name: string, body: string, mode: number): string {
  const file = path.join(extension, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${body}\n`, { mode });
  return file;
}

test("the bundled server runs though the installer dropped its mode", async () => {
  const server = program("server/goodlsp", "exit 0", 0o644);
  assert.equal(await findServer("", { extension }), server);
});

test("a relative path needs a trusted folder", async () => {
  const server = program("bin/mine", "exit 0", 0o755);
  assert.equal(await findServer("bin/mine", { extension, trustedFolder: extension }), server);
  await assert.rejects(findServer("bin/mine", { extension }), /needs a trusted workspace folder/);
});

test("a server that does not run is named, with the reason", async () => {
  await assert.rejects(findServer("no-such-goodlsp", { extension }), /no-such-goodlsp does not exist/);
  await assert.rejects(findServer(program("plain", "", 0o644), { extension }), /plain is not executable/);
  const broken = program("broken", "echo no libc >&2; exit 3", 0o755);
  await assert.rejects(findServer(broken, { extension }), /broken ended with status 3: no libc/);
});
