/** Plays the steps of a construction, forwards and backwards. */
import type { Picture, Playing } from "../protocol";
import { element, onClick, setOptions } from "./dom";
import type { Stage } from "./stage";

const STEP_MS = 1600;

export class Player {
  /** The step that is wanted, if any. */
  playing: Playing | undefined;
  private readonly menu = element("operation", HTMLSelectElement);
  private readonly panel = element("player", HTMLElement);
  private readonly slider = element("step", HTMLInputElement);
  private readonly play = onClick("step-play", () => this.run(this.timer === undefined));
  private readonly back = onClick("step-back", () => this.go((this.playing?.index ?? 0) - 1));
  private readonly forward = onClick("step-forward", () => this.go((this.playing?.index ?? 0) + 1));
  private picture: Picture | undefined;
  private timer: number | undefined;

  constructor(private readonly refresh: () => void) {
    this.menu.addEventListener("change", () => {
      const picked = this.picture?.operations?.[Number(this.menu.value || -1)];
      this.run(false);
      this.playing = picked && { operation: picked.operation, operand: picked.operand, index: 0, order: [] };
      refresh();
    });
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
  }

  stop(): void {
    this.run(false);
    this.playing = undefined;
  }

  show(stage: Stage): void {
    const { step, operations = [] } = (this.picture = stage.picture) ?? {};
    const rank = operations.findIndex(
      ({ operation, operand }) => operation === this.playing?.operation && operand === this.playing.operand,
    );
    const options = operations.map(({ title }, i): [string, string] => [title, String(i)]);
    setOptions(
      this.menu,
      [[rank < 0 ? "Steps of…" : "No steps", ""], ...options],
      rank < 0 ? "" : String(rank),
    );
    this.menu.hidden = operations.length === 0;
    this.panel.hidden = !step;
    const isTaken = stage.holds(step?.transitions ?? []);
    stage.light("concerned", (part) => isTaken(part) || (step?.states.includes(part.state ?? -1) ?? false));
    if (!step) return;
    Object.assign(this.slider, { max: String(step.count - 1), value: String(step.index) });
    [this.back.ariaDisabled, this.forward.ariaDisabled] = [
      String(step.index === 0),
      String(step.index === step.count - 1),
    ];
    element("step-count", HTMLElement).textContent = `${step.index + 1} of ${step.count}`;
    element("step-title", HTMLElement).textContent = step.title;
    element("step-explanation", HTMLElement).textContent = step.explanation.replace(/^- /gm, "• ");
    element("step-hint", HTMLElement).hidden = !step.choice?.eligible.length;
  }

  /** Eliminates this state of the picture next, if that is what is being played. */
  pick(state: number): void {
    const [choice, name = ""] = [this.picture?.step?.choice, this.picture?.states[state]?.label];
    if (!this.playing || !choice?.eligible.includes(name)) return;
    this.playing = { ...this.playing, order: [...choice.gone, name] };
    this.go(choice.index);
  }

  private go(index: number, goesOn = false): void {
    const last = (this.picture?.step?.count ?? 1) - 1;
    if (!goesOn || index >= last) this.run(false);
    if (this.playing) this.playing = { ...this.playing, index: Math.max(0, Math.min(index, last)) };
    this.refresh();
  }

  private run(isOn: boolean): void {
    if (isOn && this.playing?.index === (this.picture?.step?.count ?? 0) - 1) this.go(0);
    clearInterval(this.timer);
    this.timer = isOn ? setInterval(() => this.go((this.playing?.index ?? 0) + 1, true), STEP_MS) : undefined;
    this.play.textContent = isOn ? "Pause" : "Play";
  }
}
