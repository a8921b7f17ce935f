/** The server's commands, and the messages between the extension and the preview's page. */

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Graph {
  status: "ok" | "broken" | "too-large";
  message?: string;
  version: number;
  kind: "automaton" | "expression";
  title: string;
  type: string;
  range: Range;
  construction: string;
  constructions: string[];
  stateCount?: number;
  transitionCount?: number;
  states: { label: string; range?: Range; x?: number; y?: number; initial?: string; final?: string }[];
  transitions: { source: number; target: number; label: string; range?: Range }[];
}

export interface Step {
  letter: string;
  states: { state: number; weight: string }[];
  transitions: number[];
}

export interface Failure {
  error: string;
}

export type Run = { weight: string; accepted: boolean; steps: Step[] } | Failure;

export interface Move {
  state: number;
  x: number;
  y: number;
}

export type Format = "svg" | "dot" | "tikz";
export type Layout = "graphviz" | "compact";

/** An expression or an automaton, and the automaton to make of it. */
export interface Item {
  uri: string;
  position: Position;
  construction?: string;
}

/** The argument and the result of each command. */
export interface Commands {
  "kleene.graph": [Item & { maxStates: number }, Graph | null];
  "kleene.run": [Item & { word: string }, Run];
  "kleene.moveStates": [
    Item & { moves: Move[] },
    { version: number; edits: { range: Range; newText: string }[] } | Failure,
  ];
  "kleene.export": [Item & { format: Format; maxStates?: number }, { text: string } | Failure];
}

export interface Picture {
  /** Changes with the item and the construction, but not with edits. */
  subject: string;
  svg: string;
  /** Who placed the states. */
  layout: Layout | "file";
}

export type ToPage =
  /** Without a picture, `notice` is a summary that replaces it. */
  | { type: "show"; graph: Graph; picture?: Picture; notice?: string }
  /** The picture stays, marked as out of date. */
  | { type: "stale"; notice: string; graph?: Graph }
  | { type: "run"; word: string; run: Run };

export type FromPage =
  | { type: "ready" }
  | { type: "construction"; construction: string }
  | { type: "layout"; layout: Layout }
  | { type: "word"; word: string }
  | { type: "reveal"; version: number; range: Range }
  | { type: "move"; version: number; moves: Move[] }
  | { type: "export"; format: Format };
