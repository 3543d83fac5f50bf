// The TextMate grammar of each notation. It colours what one line reveals; semantic tokens do the rest.
import type { Notation } from "../src/notations";
import {
  binding,
  boolean,
  comments,
  declaration,
  emptySet,
  groups,
  lineComment,
  name,
  number,
  otherName,
  plainName,
  re,
  string,
  token,
  words,
  type Rule,
} from "./rules";

const type = "entity.name.type";
const attribute = "variable.other.property";
const callable = "entity.name.function";

const good: Rule[] = [
  token("keyword.other", re`(?:${words("NPOL POL FEL NFEL P")}|𝒫)(?=\s*=)|${words("pi π")}(?=\s*\()`),
  groups(re`(=)\s*(string)\b`, "keyword.operator", "support.type"),
  token("keyword.operator", "="),
  emptySet,
];

const goodg: Rule[] = [
  groups(re`(?:^|(?<=\.))\s*(${name}(?:\s+${name})*)(?=\s*:)`, callable),
  token("keyword.other", words("description identifier list string")),
];

const goodi: Rule[] = [
  binding,
  groups(re`(?<=<)\s*((?>${name}))(?!\s*:)`, attribute),
  groups(re`(${plainName})(_[\p{L}\p{M}\p{N}]+)`, type, "variable.other"),
];

const gral: Rule[] = [
  token("storage.modifier", re`\bwarning(?=\s+constraint\b)`),
  declaration(words("constraint define path"), callable),
  groups(re`(?<!\.)\.(${name})`, attribute),
  token("keyword.control", `${words("forall exists1 exists let if then else")}|∃₁|[∀∃]`),
  token("keyword.other", words("not and or in notin subseteq subset union inter div mod pairs simplePairs")),
  token("variable.language", words("this graph")),
  token(callable, re`${name}(?=\()`),
  token("support.type", re`${words("bool int real string")}|${words("set list map")}(?=<)`),
  token("keyword.operator.arrow", "-->|<--|<->|->|[→←⇄↔]"),
  token("keyword.operator", re`<=>|=>|[!<>=]=|[-+*/#@|&^?=<>\\•¬∧∨⇒⇔≠≤≥∈∉⊆⊂∪∩∖]`),
  boolean,
  emptySet,
];

const er: Rule[] = [
  token("storage.modifier", re`\babstract(?=\s+${name})`),
  declaration(words("spec domain entity relationship aggregation composition isA"), type),
  declaration(words("as"), attribute),
  token("storage.type", re`${words("enum record")}(?=\s*\{)`),
  groups(re`(?:^|(?<=[{;]))\s*(${name})(?=\s*:)`, attribute),
  ...gral,
];

const tgraph: Rule[] = [
  binding,
  groups(re`(?:^|(?<=;))\s*(graph)(?=\s*\{)`, "keyword.other"),
  token("keyword.other", re`${words("order in out")}(?=\s+${name})`),
  groups(re`(-)\s*(${name})\s*(->)`, "keyword.operator.arrow", type, "keyword.operator.arrow"),
  groups(re`(?:^|(?<=;))\s*(${name})\s*:\s*(${name})(?=\s*(?:[;{]|$))`, "variable.other", type),
  token(attribute, re`${name}(?=\s*=)`),
  boolean,
];

const progres: Rule[] = [
  declaration(re`\b(?:node[-_ ](?:class|type)|edge[-_ ]type|is[-_ ]a|instance[-_ ]of)`, type),
  declaration(words("path"), callable),
  declaration(words("intrinsic derived"), attribute),
  groups(re`\.(${name})`, attribute),
  token("keyword.other", words("redef end valid and or not")),
  token("variable.language", words("self")),
  token(callable, re`${words("string card")}(?=\s*\()`),
  token("support.type", words("string integer real boolean")),
  token("keyword.operator", "- ?>|<-|:=|[-+*/#&|?=<>]"),
  boolean,
];

const tg: Rule[] = [
  token(attribute, re`${plainName}(?=\s*:)`),
  groups(
    re`(${words("GraphClass VertexClass EdgeClass EnumDomain RecordDomain Schema Package Comment")})\s+(?:(\d+)\s+)?([\w.]+)`,
    "storage.type",
    "constant.numeric",
    type,
  ),
  groups(re`\b(role)\s+(${plainName})`, "keyword.other", attribute),
  token("keyword.other", words("TGraph Graph Package abstract from to aggregation")),
  token("support.type", words("Boolean Integer Long Double String List Set Map")),
  token("constant.language", words("none shared composite t f n u NaN Infinity")),
];

const rules: Record<Notation, Rule[]> = { good, goodg, goodi, er, tgraph, gral: [binding, ...gral], progres, tg };

export function hasBlockComments(notation: Notation): boolean {
  return notation !== "tg";
}

export function grammar(notation: Notation): { scopeName: string; patterns: Rule[] } {
  const comment = hasBlockComments(notation) ? comments : [lineComment];
  return { scopeName: `source.${notation}`, patterns: [...comment, string, ...rules[notation], number, otherName] };
}
