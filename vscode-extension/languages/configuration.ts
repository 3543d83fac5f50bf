import type { Notation } from "../src/notations";
import { hasBlockComments } from "./grammars";
import { plainName } from "./rules";

/** A notation's rules for comments, brackets, words and indentation. */
export function configuration(notation: Notation): object {
  // In the other notations, < and > are also parts of arrows and comparisons.
  const brackets = ["{}", "[]", "()", ...(notation === "goodi" || notation === "tg" ? ["<>"] : [])];
  const pairs = [...brackets, '""', "``"].map((pair) => ({ open: pair[0], close: pair[1] }));
  return {
    comments: { lineComment: "//", blockComment: hasBlockComments(notation) ? ["/*", "*/"] : undefined },
    brackets: brackets.map((pair) => [pair[0], pair[1]]),
    autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ["string", "comment"] })),
    autoCloseBefore: ";:.,=}])> \n\t",
    surroundingPairs: pairs,
    wordPattern: { pattern: String.raw`${plainName}|\d+(?:\.\d+)?`, flags: "u" },
    indentationRules: notation === "progres" ? progresIndentation : undefined,
  };
}

const progresIndentation = {
  increaseIndentPattern: String.raw`^\s*(?:node[-_ ](?:class|type)|path)\b(?!.*\bend\s*;)`,
  decreaseIndentPattern: String.raw`^\s*end\b`,
};
