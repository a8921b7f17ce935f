/** The selected states and arrows. They are known by their names, since an edit can change their numbers. */
import { element } from "./dom";
import type { Part } from "./figure";
import type { Stage } from "./stage";

export class Selection {
  /** The part that the keyboard is on. It is selected, like those that are pinned. */
  private cursor: string | undefined;
  private pinned = new Set<string>();
  private names: string[] = [];
  private readonly speech = element("speech", HTMLElement);

  constructor(private readonly stage: Stage) {}

  get all(): Part[] {
    return [...this.stage.figure.states, ...this.stage.figure.arrows];
  }

  get current(): Part | undefined {
    return this.all.find((part) => this.key(part) === this.cursor);
  }

  get parts(): Part[] {
    return this.all.filter((part) => this.has(part));
  }

  get states(): number[] {
    return this.parts.flatMap((part) => part.state ?? []);
  }

  has(part: Part): boolean {
    return this.key(part) === this.cursor || this.pinned.has(this.key(part));
  }

  /** Follows a new picture. */
  update(): void {
    const seen = new Map<string, number>();
    this.names = (this.stage.picture?.states ?? []).map(({ label }) => {
      seen.set(label, (seen.get(label) ?? 0) + 1);
      return `${seen.get(label) ?? 0} ${label}`;
    });
    const present = new Set(this.all.map((part) => this.key(part)));
    this.pinned = new Set([...this.pinned].filter((key) => present.has(key)));
    if (!present.has(this.cursor ?? "")) this.cursor = undefined;
    this.paint();
  }

  set(...parts: (Part | undefined)[]): void {
    const keys = parts.flatMap((part) => (part ? this.key(part) : []));
    [this.cursor, this.pinned] = [keys.at(-1), new Set(keys.length > 1 ? keys : [])];
    this.paint();
  }

  toggle(part: Part): void {
    this.set(...this.parts.filter((other) => other !== part), this.has(part) ? undefined : part);
  }

  /** Keeps the current part selected when the keyboard goes on, or no longer does. */
  pin(): void {
    if (this.cursor !== undefined && !this.pinned.delete(this.cursor)) this.pinned.add(this.cursor);
  }

  /** Goes on to the next or the previous of `parts`. False past either end. */
  step(by: 1 | -1, parts = this.all): boolean {
    const at = parts.findIndex((part) => this.key(part) === this.cursor);
    const next = parts[at < 0 && by < 0 ? parts.length - 1 : at + by];
    this.cursor = next && this.key(next);
    if (next) this.stage.camera.reach(next.group.getBBox());
    this.paint();
    return next !== undefined;
  }

  private key({ state, source, target }: Part): string {
    return [state, source, target].map((number) => this.names[number ?? -1]).join("\n");
  }

  private paint(): void {
    this.stage.light("selected", (part) => this.has(part));
    const [part, states] = [this.current, this.stage.picture?.states ?? []];
    const [state, source, target] = [part?.state, part?.source, part?.target].map(
      (number) => states[number ?? -1],
    );
    const roles = `${state?.initial === undefined ? "" : ", initial"}${state?.final === undefined ? "" : ", final"}`;
    const arrow = `Arrow${source ? ` from ${source.label}` : ""}${target ? ` to ${target.label}` : ""} ${part?.group.textContent ?? ""}`;
    this.speech.textContent = state ? `State ${state.label}${roles}` : part ? arrow : "";
  }
}
