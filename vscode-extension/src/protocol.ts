// The server's commands, and the messages between the extension and the diagram panel.
import type { Location, Position } from "vscode-languageclient";

/** A vertex, an edge or a type. Its shape in the diagram has the same id. */
export interface Element {
  id: string;
  name: string;
  state?: "offender" | "witness";
  location?: Location;
}

export interface Diagram {
  title: string;
  /** Graphviz text, in black on transparent. */
  dot: string;
  /** Present when the diagram shows only the neighbourhood of a position. */
  note?: string;
  elements: Element[];
}

export interface Query {
  uri: string;
  expression: string;
}

export interface Answer {
  graph: string;
  text: string;
  value: unknown;
  /** The server bounds them, and then counts the rest in a last one. */
  items: { text: string; location?: Location }[];
  marks: string[];
}

export interface ServerCommands {
  "goodlsp.diagram": { argument: { uri: string; position?: Position }; result: Diagram };
  "goodlsp.query": { argument: Query; result: Answer };
  "goodlsp.graphs": { argument: { uri: string }; result: string[] };
}

export type ToPanel =
  | { kind: "diagram"; uri: string; diagram: Diagram }
  | { kind: "problem"; uri: string; message: string }
  | { kind: "cursor"; id?: string }
  | { kind: "answer"; expression: string; answer: Answer }
  | { kind: "queryProblem"; expression: string; message: string }
  | { kind: "noQuery" };

export type FromPanel =
  { kind: "ready" } | { kind: "reveal"; location: Location } | { kind: "closeQuery" } | { kind: "export"; svg: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
