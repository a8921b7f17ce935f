/** What can be done to an automaton that is written in the text. Each action sends one gesture. */
import type { Ends, Gesture, View } from "../protocol";
import { shape } from "./dom";
import { type Entry, Field } from "./field";
import { Figure, type Part } from "./figure";
import type { Host } from "./host";
import type { Selection } from "./selection";
import { type Stage, sameEnds } from "./stage";

/** The distance between a new state and its neighbour, and the margin of a new layout. */
const SPACING = 110;
const MARGIN = 70;

export type Action = () => Promise<void> | void;

export class Editor {
  readonly field: Field;
  /** The source of the transition whose target is being picked, by a click or by the keyboard. */
  source: number | undefined;
  /** Whether the picture is of the text as it is, and can be edited. */
  isEnabled = false;
  /** Where the states were at the last gesture, so that one that writes no position moves nothing. */
  kept: View["kept"];
  private readonly thread = shape("line", { class: "thread" });
  private queue = Promise.resolve();
  private waiting = 0;

  constructor(
    private readonly host: Host,
    private readonly stage: Stage,
    private readonly selection: Selection,
    private readonly page: { refresh(): Promise<void>; complain(error: unknown): void },
  ) {
    this.field = new Field(stage.canvas, (action) => this.inTurn(action));
  }

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  /** Runs `action` once the picture shows the actions before it. */
  inTurn(action: Action): void {
    this.waiting++;
    document.body.ariaBusy = "true";
    this.queue = this.queue
      .then(action)
      .catch((error: unknown) => this.page.complain(error))
      .finally(() => (document.body.ariaBusy = String(--this.waiting > 0)));
  }

  /** Gives the function that sends a gesture on the picture as it is now. */
  sender(): (gesture: Gesture) => Promise<void> {
    const change = this.change();
    return async (gesture) => {
      this.keep(gesture);
      await this.host.ask("edit", { ...change, gesture }).finally(() => this.page.refresh());
    };
  }

  private keep(gesture: Gesture): void {
    const { picture, figure } = this.stage;
    const states = picture?.states.some((state) => state.x !== undefined) ? [] : (picture?.states ?? []);
    const places = states.map(({ label }, state): [string, [number, number]] => {
      const { x, y } = figure.centre(state);
      return [gesture.type === "rename" && gesture.state === state ? gesture.name.trim() : label, [x, y]];
    });
    this.kept = new Map(places).size === places.length ? Object.fromEntries(places) : undefined;
  }

  private change() {
    return { ...this.stage.view, version: this.stage.picture?.version ?? -1 };
  }

  async addState(at = this.freePlace()): Promise<void> {
    const names = new Set(this.stage.picture?.states.map((state) => state.label));
    this.stage.camera.hold();
    await this.sender()({ type: "addState", ...this.stage.inFile(at), moves: this.stage.moves() });
    this.select((name) => !names.has(name));
  }

  async move(x: number, y: number): Promise<void> {
    this.stage.camera.hold();
    await this.sender()({ type: "move", moves: this.stage.moves(this.selection.states, x, y) });
  }

  async layOut(): Promise<void> {
    const [send, figure] = [this.sender(), new Figure()];
    const fresh = await this.host.ask("picture", { ...this.stage.view, positions: [] });
    if (!fresh?.svg) return;
    figure.show(fresh.svg);
    this.stage.canvas.append(figure.root);
    const centres = figure.states.map((_, state) => figure.centre(state));
    figure.root.remove();
    // JFLAP shows only positive positions.
    const [left, top] = [
      Math.min(...centres.map(({ x }) => x)) - MARGIN,
      Math.min(...centres.map(({ y }) => y)) - MARGIN,
    ];
    await send({
      type: "move",
      moves: centres.map(({ x, y }, state) => ({ state, x: Math.round(x - left), y: Math.round(y - top) })),
    });
    this.stage.camera.fit();
  }

  async remove(): Promise<void> {
    const { parts, states } = this.selection;
    const arrows = parts
      .filter((part) => part.state === undefined)
      .map(({ source, target }) => ({ source, target }));
    if (parts.length > 0) await this.sender()({ type: "remove", states, arrows });
  }

  async history(command: "undo" | "redo"): Promise<void> {
    await this.host.ask(command, this.stage.view).finally(() => this.page.refresh());
    this.stage.canvas.focus();
  }

  /** Makes the current state initial or final, or no longer so. */
  async toggle(role: "initial" | "final"): Promise<void> {
    const state = this.currentState();
    const arrow = role === "initial" ? { target: state } : { source: state };
    const isSet = this.written(arrow) !== undefined;
    await this.sender()(
      isSet ? { type: "remove", states: [], arrows: [arrow] } : { type: "label", arrow, label: "" },
    );
  }

  weigh(role: "initial" | "final"): void {
    const state = this.currentState();
    this.relabel(role === "initial" ? { target: state } : { source: state }, this.stage.figure.centre(state));
  }

  /** Opens the name of a state, or the label of an arrow. */
  open(part = this.selection.current): void {
    if (!part) throw new Error("select a state or an arrow first");
    const { state, source, target, group } = part;
    if (state === undefined) {
      const { x, y, width, height } = (group.querySelector("text") ?? group).getBBox();
      this.relabel({ source, target }, new DOMPoint(x + width / 2, y + height / 2));
      return;
    }
    const text = this.stage.picture?.states[state]?.label ?? "";
    this.type({ title: "Name of the state", text }, this.stage.figure.centre(state), (name) => ({
      type: "rename",
      state,
      name,
    }));
  }

  /** Starts a transition from the current state. */
  aim(): void {
    this.source = this.currentState();
    this.stage.canvas.classList.add("aiming");
  }

  cancelAim(): void {
    this.source = undefined;
    this.stage.canvas.classList.remove("aiming");
    this.thread.remove();
  }

  /** Shows where a transition from `source` would go. */
  stretch(source: number, to: DOMPoint): void {
    const from = this.stage.figure.centre(source);
    for (const [name, value] of Object.entries({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }))
      this.thread.setAttribute(name, String(value));
    this.stage.figure.root.before(this.thread);
  }

  /** Asks for the label of a new transition. */
  connect(source: number, target: number): void {
    const [from, to] = [this.stage.figure.centre(source), this.stage.figure.centre(target)];
    this.cancelAim();
    this.stretch(source, to);
    this.selection.set(this.stage.figure.states[target]);
    const at = new DOMPoint((from.x + to.x) / 2, (from.y + to.y) / 2 - (source === target ? 45 : 18));
    const entry = {
      title: "Label of the transition",
      text: "",
      placeholder: "ε",
      closed: () => this.thread.remove(),
    };
    this.type(entry, at, (label) => ({ type: "connect", source, target, label }));
  }

  private relabel(arrow: Ends, at: DOMPoint): void {
    const title =
      arrow.source === undefined ? "Initial weight" : arrow.target === undefined ? "Final weight" : "Label";
    const entry = { title, text: this.written(arrow) ?? "", placeholder: title === "Label" ? "ε" : title };
    this.type(entry, at, (label) => ({ type: "label", arrow, label }));
  }

  private type(
    entry: Omit<Entry, "at" | "check" | "commit">,
    at: DOMPoint,
    gesture: (text: string) => Gesture,
  ): void {
    const [change, send] = [this.change(), this.sender()];
    this.field.open({
      ...entry,
      at: at.matrixTransform(this.stage.canvas.getScreenCTM() ?? undefined),
      check: async (text) => (await this.host.ask("check", { ...change, gesture: gesture(text) })).warning,
      commit: async (text) => {
        const made = gesture(text);
        await send(made);
        if (made.type === "rename") this.select((name) => name === text.trim());
      },
    });
  }

  private select(isWanted: (name: string) => boolean): void {
    const part: Part | undefined =
      this.stage.figure.states[this.stage.picture?.states.findIndex((state) => isWanted(state.label)) ?? -1];
    this.selection.set(part);
    if (part) this.stage.camera.reach(part.group.getBBox());
  }

  private written(arrow: Ends): string | undefined {
    return this.stage.picture?.labels?.find((label) => sameEnds(label, arrow))?.text;
  }

  private currentState(): number {
    const state = this.selection.current?.state;
    if (state === undefined) throw new Error("select a state first");
    return state;
  }

  /** The first place with room to the right of the current state, or of the last. */
  private freePlace(): DOMPoint {
    const { figure, camera } = this.stage;
    const at =
      figure.states.length === 0
        ? DOMPoint.fromPoint(camera.middle)
        : figure.centre(this.selection.current?.state ?? figure.states.length - 1);
    while (figure.stateAt(at, SPACING / 2) !== undefined) at.x += SPACING;
    return at;
  }
}
