// The makings of a TextMate grammar, and the tokens that all notations share.

export interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Record<number, { name: string }>;
  patterns?: Rule[];
}

/** Writes a regular expression for Oniguruma. */
export const re = String.raw;

export const plainName = re`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const quotedName = "`[^`]*`";
export const name = `(?:${plainName}|${quotedName})`;

export function token(scope: string, match: string): Rule {
  return { name: scope, match };
}

/** Matches any of the words, which are separated by blanks. */
export function words(list: string): string {
  return re`\b(?:${list.replaceAll(" ", "|")})\b`;
}

/** Gives each group of the expression its scope. */
export function groups(match: string, ...scopes: string[]): Rule {
  return { match, captures: Object.fromEntries(scopes.map((scope, index) => [index + 1, { name: scope }])) };
}

/** A keyword that is one only before a name, and that name. */
export function declaration(keyword: string, scope: string): Rule {
  return groups(re`(${keyword})\s+(${name})`, "storage.type", scope);
}

export const lineComment: Rule = {
  name: "comment.line.double-slash",
  begin: "//",
  end: "$",
  patterns: [token("keyword.other.directive", re`goodlsp:ignore\b`)],
};

export const comments: Rule[] = [lineComment, { name: "comment.block", begin: re`/\*`, end: re`\*/` }];

export const string: Rule = {
  name: "string.quoted.double",
  begin: '["“]',
  end: '["”]|$',
  patterns: [token("constant.character.escape", re`\\(?:u\h{4}|.)`)],
};

export const number = token("constant.numeric", re`\b\d+(?:\.\d+)?(?:[eE][-+]?\d+)?\b`);
export const boolean = token("constant.language", words("true false"));
export const emptySet = token("constant.language", "∅");
export const binding = token("keyword.control.import", re`\bschema(?=\s*["“])`);

/** Comes last, and takes a whole name so that no other rule matches within it. */
export const otherName: Rule = { match: name };
