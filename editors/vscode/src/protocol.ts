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

/** All the transitions between two states. An initial arrow has no source, and a final one no target. */
export interface Ends {
  source?: number | null;
  target?: number | null;
}

export interface Picture extends Graph {
  /** Which text it is of. The host adds this, and the next. */
  document: string;
  /** Who placed the states, where there is a choice. */
  layout?: Layout | "file";
  /** Where the states are, if neither the file nor Kleene's layout says so. */
  positions?: Move[];
  svg?: string;
  style?: Style;
  /** All that the text has to show, and the rank of this one. */
  subjects: { title: string; range: Range }[];
  rank: number;
  /** The statement at the cursor. `range` is elsewhere if that only names an automaton. */
  place: Range;
  /** The text to edit on each arrow. Only a picture that can be edited has it. */
  labels?: (Ends & { text: string })[];
  /** The operations whose steps can be played. */
  operations?: { title: string; operation: string; operand?: number }[];
  step?: ConstructionStep;
  /** Why the steps that were asked for cannot be shown. */
  refusal?: string;
}

export interface ConstructionStep {
  index: number;
  count: number;
  title: string;
  explanation: string;
  states: number[];
  transitions: number[];
  /** In an elimination: the states that are gone and those that can go next, and the step at which one would. */
  choice?: { gone: string[]; eligible: string[]; index: number };
}

export interface Step {
  letter: string;
  states: { state: number; weight: string }[];
  transitions: number[];
}

export interface Failure {
  error: string;
}

export interface Run {
  weight?: string;
  accepted: boolean;
  steps: Step[];
  /** Those of a transducer, on an input word. */
  outputs?: { word: string; weight: string }[];
  hasMore?: boolean;
}

export interface Counterexample {
  word: string;
  sides: Range[];
}

export interface Move {
  state: number;
  x: number;
  y: number;
}

export type Format = "svg" | "dot" | "tikz";
export type Layout = "graphviz" | "compact";

export type Style = "vaucanson" | "textbook";

export type Gesture =
  | { type: "move"; moves: Move[] }
  | { type: "addState"; x: number; y: number; moves: Move[] }
  | { type: "rename"; state: number; name: string }
  | { type: "connect"; source: number; target: number; label: string }
  | { type: "label"; arrow: Ends; label: string }
  | { type: "remove"; states: number[]; arrows: Ends[] };

export interface Playing {
  operation: string;
  operand?: number;
  index: number;
  order: string[];
}

/** Which item, by default the one at the cursor, and how it is shown. The page never looks inside a position. */
export interface View {
  document?: string;
  position?: Position;
  construction?: string;
  style?: Style;
  positions?: Move[];
  /** Where the states were before a gesture, by their names. */
  kept?: Record<string, [number, number]>;
  steps?: Playing;
  maxStates?: number;
}

type Change = View & { version: number; gesture: Gesture };

/** The argument and the result of each command of the server. */
export interface Commands {
  picture: [View, Picture | null];
  run: [View & { word: string }, Run];
  counterexample: [View, Counterexample | null];
  export: [View & { format: Format }, { text: string }];
  edit: [Change, { edits: { range: Range; newText: string }[]; warning?: string }];
}

/** What the page can ask of its host, which is VS Code or `kleene view`. */
export interface Questions extends Pick<Commands, "picture" | "run" | "counterexample"> {
  /** Tries a gesture, and changes nothing. */
  check: [Change, { warning?: string | null }];
  edit: [Change, unknown];
  undo: [View, unknown];
  redo: [View, unknown];
  reveal: [View & { version: number; range: Range }, unknown];
  save: [View & { format: Format }, unknown];
  layout: [{ layout: Layout }, unknown];
}

export type Question = { [Name in keyof Questions]: { command: Name } & Questions[Name][0] }[keyof Questions];

export type FromPage =
  | { id: number; question: Question }
  /** What an export from the palette is to hold. */
  | { shown: View };

export type ToPage = { id: number; answer: unknown } | { changed: true };

export const EXTENSIONS = { svg: "svg", dot: "dot", tikz: "tex" };

/** Gives an answer, or throws it if it is a failure. */
export function accepted(answer: unknown): unknown {
  if (typeof answer === "object" && answer && "error" in answer) throw new Error((answer as Failure).error);
  return answer;
}
