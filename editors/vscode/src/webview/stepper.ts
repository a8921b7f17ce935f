/** The word under the picture: its weight or its outputs, and the states reached after each of its letters. */
import type { Run } from "../protocol";
import { element, onClick, sentence, setMessage, shape } from "./dom";
import { type Host, Outdated } from "./host";
import type { Stage } from "./stage";

const LETTER_MS = 700;

function outcome(run: Run, stage: Stage): string {
  if (!run.outputs) return `${run.accepted ? "accepted" : "rejected"}, weight ${run.weight ?? ""}`;
  const isBoolean = stage.picture?.type.startsWith("B ");
  const outputs = run.outputs.map(
    ({ word, weight }) => `${word === "" ? "ε" : `“${word}”`}${isBoolean ? "" : ` (weight ${weight})`}`,
  );
  if (outputs.length === 0) return "rejected, no output";
  return `accepted, ${outputs.length === 1 ? "output" : "outputs"} ${outputs.join(", ")}${run.hasMore ? ", …" : ""}`;
}

export class Stepper {
  private readonly input = element("word", HTMLInputElement);
  private readonly tape = element("tape", HTMLElement);
  private readonly verdict = element("verdict", HTMLOutputElement);
  private readonly back = onClick("back", () => this.go(this.read - 1));
  private readonly forward = onClick("forward", () => this.go(this.read + 1));
  /** The automata that the word runs in: one, or the two sides of an assertion. */
  private stages: Stage[] = [];
  private runs: Run[] = [];
  /** The word being run. An empty box means the empty word only after Enter. */
  private word: string | undefined;
  /** How many letters are read. */
  private read = Infinity;
  private requests = 0;
  private timer: number | undefined;

  constructor(private readonly host: Host) {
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
    this.reset();
  }

  /** Runs the word in other automata. Without any, no weight is shown: it would be out of date. */
  async attach(stages: Stage[]): Promise<void> {
    this.reset();
    this.stages = stages;
    const [{ word }, request] = [this, ++this.requests];
    if (word === undefined || stages.length === 0) return;
    try {
      const runs = await Promise.all(stages.map((stage) => this.host.ask("run", { ...stage.view, word })));
      if (request === this.requests) this.show(runs);
    } catch (error) {
      if (request === this.requests && !(error instanceof Outdated)) this.say(sentence(error), "error");
    }
  }

  /** Reads a word by itself, letter by letter. */
  async play(word: string): Promise<void> {
    [this.input.value, this.word, this.read] = [word, word, 0];
    await this.attach(this.stages);
    const next = () => {
      if (this.read >= this.letters) return;
      this.timer = setTimeout(() => {
        this.go(this.read + 1);
        next();
      }, LETTER_MS);
    };
    next();
  }

  private get letters(): number {
    return Math.max(1, ...this.runs.map((run) => run.steps.length)) - 1;
  }

  private start(word: string | undefined): void {
    [this.word, this.read] = [word, Infinity];
    void this.attach(this.stages);
  }

  private show(runs: Run[]): void {
    this.runs = runs;
    const cells = runs
      .find((run) => run.steps.length > 0)
      ?.steps.map((step, i) => {
        const cell = Object.assign(document.createElement("button"), {
          textContent: step.letter,
          tabIndex: -1,
        });
        cell.addEventListener("click", () => this.go(i));
        return cell;
      });
    this.tape.replaceChildren(...(cells ?? []));
    this.go(this.read);
  }

  private reset(): void {
    clearTimeout(this.timer);
    this.runs = [];
    this.tape.replaceChildren();
    this.say("", "");
    this.paint();
  }

  private say(text: string, kind: string): void {
    if (kind === "error") setMessage(this.verdict, text);
    else this.verdict.textContent = text;
    this.verdict.className = kind;
  }

  private go(read: number): void {
    const { runs, letters } = this;
    clearTimeout(this.timer);
    if (runs.length === 0) return;
    this.read = Math.min(Math.max(read, 0), letters);
    const [first = "", second] = this.stages.flatMap((stage, i) => (runs[i] ? outcome(runs[i], stage) : []));
    if (this.read < letters)
      this.say(`${this.read} of ${letters} ${letters === 1 ? "letter" : "letters"} read`, "");
    else if (second) this.say(`Left side: ${first}. Right side: ${second}.`, "");
    else
      this.say(
        `${this.word === "" ? "The empty word is " : ""}${first}`,
        first.startsWith("accepted") ? "accepted" : "rejected",
      );
    [...this.tape.children].forEach((cell, i) => {
      cell.classList.toggle("read", i <= this.read);
      cell.classList.toggle("current", i === this.read);
    });
    this.tape.children[this.read]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.paint();
  }

  private paint(): void {
    this.back.disabled = this.runs.length === 0 || this.read === 0;
    this.forward.disabled = this.runs.length === 0 || this.read === this.letters;
    this.stages.forEach((stage, i) => {
      const [run, { figure, picture }] = [this.runs[i], stage];
      const step = run?.steps[this.read];
      const reached = new Map(step?.states.map(({ state, weight }) => [state, weight]));
      const isTaken = stage.holds(step?.transitions ?? []);
      stage.light("active", (part) => {
        if (part.state !== undefined) return reached.has(part.state);
        if (part.source === undefined) return this.read === 0 && reached.has(part.target ?? -1);
        return part.target === undefined
          ? this.read === this.letters && reached.has(part.source)
          : isTaken(part);
      });
      for (const old of figure.root.querySelectorAll(".weight")) old.remove();
      // A Boolean weight says no more than the colour does, and a transducer's steps know only its input.
      if (picture?.type.startsWith("B ") || run?.outputs) return;
      for (const [state, weight] of reached) {
        const { x, y, width } = figure.box(state);
        figure.states[state]?.group.append(
          shape("text", { class: "weight", x: x + width - 3, y: y + 1 }, weight),
        );
      }
    });
  }
}
