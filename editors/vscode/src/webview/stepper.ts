/** The word under the picture: its weight, and the states reached after each of its letters. */
import type { Graph, Run, Step } from "../protocol";
import { element, setMessage, shape } from "./dom";
import type { Figure } from "./figure";

export class Stepper {
  private readonly input = element("word", HTMLInputElement);
  private readonly tape = element("tape", HTMLElement);
  private readonly verdict = element("verdict", HTMLOutputElement);
  private readonly back = element("back", HTMLButtonElement);
  private readonly forward = element("forward", HTMLButtonElement);
  private graph: Graph | undefined;
  private figure: Figure | undefined;
  /** The word being run. An empty box means the empty word only after Enter. */
  private word: string | undefined;
  private steps: Step[] = [];
  /** What to say once the whole word is read, and its kind. */
  private outcome: [string, string] = ["", ""];
  /** How many letters are read. */
  private read = Infinity;

  constructor(private readonly request: (word: string) => void) {
    this.input.addEventListener("input", () => this.start(this.input.value || undefined));
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.start(this.input.value);
      if (event.key === "Escape") {
        this.input.value = "";
        this.start(undefined);
      }
      if (event.key === "ArrowUp" || event.key === "ArrowDown") {
        event.preventDefault();
        this.go(this.read + (event.key === "ArrowUp" ? -1 : 1));
      }
    });
    this.back.addEventListener("click", () => this.go(this.read - 1));
    this.forward.addEventListener("click", () => this.go(this.read + 1));
    this.reset();
  }

  /** Runs the word in another automaton. Without one, no weight is shown: it would be out of date. */
  attach(graph?: Graph, figure?: Figure): void {
    this.reset();
    [this.graph, this.figure] = [graph, figure];
    if (graph && this.word !== undefined) this.request(this.word);
  }

  show(word: string, run: Run): void {
    if (word !== this.word || !this.graph) return;
    this.reset();
    if ("error" in run) {
      this.say(run.error, "error");
      return;
    }
    const verdict = run.accepted ? "accepted" : "rejected";
    this.outcome = [`${word === "" ? "The empty word is " : ""}${verdict}, weight ${run.weight}`, verdict];
    this.say(...this.outcome);
    this.steps = run.steps;
    const cells = run.steps.map((step, i) => {
      const cell = document.createElement("button");
      cell.textContent = step.letter;
      cell.tabIndex = -1;
      cell.addEventListener("click", () => this.go(i));
      return cell;
    });
    this.tape.replaceChildren(...cells);
    this.go(this.read);
  }

  private start(word: string | undefined): void {
    [this.word, this.read] = [word, Infinity];
    this.attach(this.graph, this.figure);
  }

  private reset(): void {
    this.steps = [];
    this.tape.replaceChildren();
    this.say("", "");
    this.paint();
  }

  private say(text: string, kind: string): void {
    setMessage(this.verdict, text);
    this.verdict.className = kind;
  }

  private go(read: number): void {
    if (this.steps.length === 0) return;
    this.read = Math.min(Math.max(read, 0), this.steps.length - 1);
    const letters = this.steps.length - 1;
    if (this.read === letters) this.say(...this.outcome);
    else this.say(`${this.read} of ${letters} ${letters === 1 ? "letter" : "letters"} read`, "");
    [...this.tape.children].forEach((cell, i) => {
      cell.classList.toggle("read", i <= this.read);
      cell.classList.toggle("current", i === this.read);
    });
    this.tape.children[this.read]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.paint();
  }

  private paint(): void {
    const { graph, figure } = this;
    const step = this.steps[this.read];
    this.back.disabled = !step || this.read === 0;
    this.forward.disabled = !step || this.read === this.steps.length - 1;
    if (!graph || !figure) return;

    const reached = new Map(step?.states.map(({ state, weight }) => [state, weight]));
    const ends = (arrow?: { source?: number; target?: number }) => [arrow?.source, arrow?.target].join();
    const taken = new Set(step?.transitions.map((i) => ends(graph.transitions[i])));
    for (const state of reached.keys()) {
      if (this.read === 0) taken.add(ends({ target: state }));
      if (this.read === this.steps.length - 1) taken.add(ends({ source: state }));
    }
    for (const arrow of figure.arrows) arrow.group.classList.toggle("active", taken.has(ends(arrow)));
    for (const [state, group] of figure.states) {
      const weight = reached.get(state);
      group.classList.toggle("active", weight !== undefined);
      group.querySelector(".weight")?.remove();
      // A Boolean weight says no more than the colour does.
      if (weight === undefined || graph.type.startsWith("B ")) continue;
      const { x, y, width } = figure.box(state);
      group.append(shape("text", { class: "weight", x: x + width - 3, y: y + 1 }, weight));
    }
  }
}
