import type { Position } from "vscode-languageclient";
import type { Element } from "./protocol";

/** Finds the element that the cursor is on: of those on its line, the last to start before it, or else the first. */
export function elementAt(elements: Element[], uri: string, cursor: Position): Element | undefined {
  const onLine = elements
    .flatMap((element) => {
      const { location } = element;
      const here = location?.uri === uri && location.range.start.line === cursor.line;
      return here ? [{ element, column: location.range.start.character }] : [];
    })
    .sort((a, b) => a.column - b.column);
  return (onLine.findLast(({ column }) => column <= cursor.character) ?? onLine[0])?.element;
}
