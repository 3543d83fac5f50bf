import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";
import { grammar } from "../languages/grammars";
import { notations, type Notation } from "../src/notations";

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: (scope) => {
    const source = JSON.stringify(grammar(scope.replace("source.", "") as Notation));
    return Promise.resolve(textmate.parseRawGrammar(source, "grammar.json"));
  },
});

function expectScopes(got: string[], want: string | undefined, where: string): void {
  assert.deepEqual(got, [want], where);
}

/** Tokenizes text in which ⟦text:scope⟧ says what scope some text must have. An empty scope means none. */
async function check(notation: Notation, sample: string): Promise<void> {
  const tokenizer = await registry.loadGrammar(`source.${notation}`);
  if (tokenizer === null) {
    throw new Error(`no grammar for ${notation}`);
  }
  const marker = /⟦([^⟧]+):([\w.-]*)⟧/gu;
  const strip = (text: string): string => text.replace(marker, "$1");
  let state = textmate.INITIAL;
  for (const line of sample.split("\n")) {
    const { tokens, ruleStack } = tokenizer.tokenizeLine(strip(line), state);
    state = ruleStack;
    for (const { 1: text = "", 2: scope, index } of line.matchAll(marker)) {
      const start = strip(line.slice(0, index)).length;
      const covering = tokens.filter((token) => token.endIndex > start && token.startIndex < start + text.length);
      const scopes = new Set(covering.map((token) => token.scopes.slice(1).at(-1) ?? ""));
      expectScopes([...scopes], scope, `${text} in ${strip(line)}`);
    }
  }
}

const samples: Record<Notation, string> = {
  good: `⟦NPOL:keyword.other⟧ = {⟦P:⟧, SP}; NFEL = ⟦∅:constant.language⟧;
    ⟦𝒫:keyword.other⟧ = {}. ⟦P:keyword.other⟧ = {(⟦P:⟧, {})}. ⟦π:keyword.other⟧(N) = ⟦string:support.type⟧;`,
  goodg: `⟦P identifier list:entity.name.function⟧: ⟦P:⟧ ⟦identifier:keyword.other⟧, ⟦":":string.quoted.double⟧.`,
  goodi: `⟦schema:keyword.control.import⟧ "family.good";
    [<⟦Order_Line:entity.name.type⟧⟦_a:variable.other⟧: [<⟦has_part:variable.other.property⟧ ⟦P:entity.name.type⟧_b>]>,
    <N_g: ⟦Brian:⟧>, <N_⟦9:variable.other⟧: ⟦42:constant.numeric⟧>]`,
  er: `⟦abstract:storage.modifier⟧ ⟦entity:storage.type⟧ ⟦order:entity.name.type⟧ isA ⟦größe:entity.name.type⟧ {
    ⟦domain:variable.other.property⟧: ⟦set:support.type⟧<⟦int:support.type⟧>; ⟦path:variable.other.property⟧: Point; }
    composition c: a [⟦0:constant.numeric⟧..⟦1:constant.numeric⟧] as ⟦parent:variable.other.property⟧ ⟦->:keyword.operator.arrow⟧ b;
    constraint ⟦small:entity.name.function⟧: ⟦forall:keyword.control⟧ x : order @ ⟦true:constant.language⟧;`,
  tgraph: `⟦graph:keyword.other⟧ { ⟦title:variable.other.property⟧ = "x" }; ⟦schema:variable.other⟧: ⟦blob:entity.name.type⟧;
    e1: ⟦t1:⟧ -⟦source:entity.name.type⟧-> A { weight = ⟦2.5e3:constant.numeric⟧ };
    ⟦order:keyword.other⟧ A = [⟦in:keyword.other⟧ e1]; ⟦order:⟧ -next-> A;`,
  gral: `⟦warning:storage.modifier⟧ constraint named: ⟦∃₁:keyword.control⟧ q : ⟦nodes:entity.name.function⟧(⟦\`if\`:⟧) ⟦•:keyword.operator⟧
    q.⟦in:variable.other.property⟧ ⟦in:keyword.other⟧ ⟦inner:⟧ ⟦<--:keyword.operator.arrow⟧{c | ⟦this:variable.language⟧} ⟦<=>:keyword.operator⟧
    ⟦exists1:keyword.control⟧ x; // ⟦goodlsp:ignore:keyword.other.directive⟧ empty-path`,
  progres: `⟦node-class:storage.type⟧ ⟦INNER:entity.name.type⟧ ⟦is a:storage.type⟧ PART;
    ⟦redef:keyword.other⟧ derived ⟦N:variable.other.property⟧ : ⟦string:support.type⟧ = ⟦string:entity.name.function⟧(⟦self:variable.language⟧.N);
    ⟦end:keyword.other⟧; edge_type E: A ⟦- >:keyword.operator⟧ B;`,
  tg: `⟦EdgeClass:storage.type⟧ ⟦2:constant.numeric⟧ ⟦a.Road:entity.name.type⟧: L ⟦from:keyword.other⟧ P(0,*)role ⟦from:variable.other.property⟧
    {⟦n:variable.other.property⟧:⟦Double:support.type⟧}; 8⟦"Hall":string.quoted.double⟧⟦u:constant.language⟧ ⟦/*:⟧`,
};

for (const notation of notations) {
  test(`the grammar of .${notation}`, () => check(notation, samples[notation]));

  test(`strings and comments in .${notation}`, async () => {
    await check(
      notation,
      `"a⟦\\":constant.character.escape⟧⟦//b":string.quoted.double⟧ ⟦“Zoë”:string.quoted.double⟧ ⟦// "c:comment.line.double-slash⟧
      ⟦"open:string.quoted.double⟧
      ⟦1:constant.numeric⟧`,
    );
    if (notation !== "tg") {
      await check(notation, "/* a\n⟦entity b */:comment.block⟧ ⟦1:constant.numeric⟧");
    }
  });
}
