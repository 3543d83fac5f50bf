import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import manifest from "../package.json";
import { build, extensionRoot } from "../scripts/build";
import { notations } from "../src/notations";

const { languages, grammars, snippets, menus } = manifest.contributes;

test("each notation has a language, a grammar, snippets and the menus", () => {
  assert.deepEqual(
    languages.map(({ id }) => id),
    notations,
  );
  assert.deepEqual(
    grammars.map(({ language }) => language),
    notations,
  );
  assert.deepEqual([...new Set(snippets.map(({ language }) => language))], notations);
  for (const { when } of Object.values(menus).flat()) {
    assert.equal(when, `resourceLangId =~ /^(${notations.join("|")})$/`);
  }
});

test("each file that the manifest names is there, and is JSON", async (t) => {
  const built = await mkdtemp(path.join(tmpdir(), "goodlsp-test-"));
  t.after(() => rm(built, { recursive: true }));
  await build(path.join(built, "dist"));
  const files = [
    ...languages.map(({ configuration }) => path.join(built, configuration)),
    ...grammars.map((grammar) => path.join(built, grammar.path)),
    ...snippets.map((snippet) => path.join(extensionRoot, snippet.path)),
  ];
  for (const file of files) {
    assert.notDeepEqual(JSON.parse(await readFile(file, "utf8")), {}, file);
  }
});
