/** The language ids, which are also the file extensions. */
export const notations = ["good", "goodg", "goodi", "er", "tgraph", "gral", "progres", "tg"] as const;

export type Notation = (typeof notations)[number];

/** The kinds of document that the server checks. A git: view must not stand in for its file. */
export const schemes = ["file", "untitled"];

export function isServed(document: { languageId: string; uri: { scheme: string } }): boolean {
  return schemes.includes(document.uri.scheme) && notations.some((id) => id === document.languageId);
}
