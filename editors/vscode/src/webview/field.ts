/** The box in which a name, a label or a weight is typed, on top of what it belongs to. */
import { element, sentence, setMessage } from "./dom";

const CHECK_DELAY_MS = 80;

export interface Entry {
  /** What the box is for. */
  title: string;
  text: string;
  placeholder?: string;
  /** Where it goes, on the screen. */
  at: DOMPoint;
  /** Gives a warning, or throws an error. */
  check(text: string): Promise<string | null | undefined>;
  commit(text: string): Promise<void>;
  closed?(): void;
}

export class Field {
  private readonly box = element("field", HTMLElement);
  private readonly input = element("field-text", HTMLInputElement);
  private readonly problem = element("field-problem", HTMLElement);
  private entry: Entry | undefined;
  private timer: number | undefined;

  /** `inTurn` runs an action once those before it have ended. */
  constructor(
    private readonly canvas: SVGSVGElement,
    inTurn: (action: () => Promise<void>) => void,
  ) {
    this.input.addEventListener("input", () => this.changed());
    this.input.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.stopPropagation();
      const entry = this.close();
      if (entry && event.key === "Enter") inTurn(this.committing(entry));
    });
    this.input.addEventListener("blur", () => {
      // Another window has the focus for a while: the box waits.
      const entry = document.hasFocus() ? this.close(false) : undefined;
      if (entry && this.input.value !== entry.text && !this.box.classList.contains("error"))
        inTurn(this.committing(entry));
    });
  }

  get isOpen(): boolean {
    return this.entry !== undefined;
  }

  open(entry: Entry, text = entry.text): void {
    this.entry = entry;
    Object.assign(this.input, {
      value: text,
      placeholder: entry.placeholder ?? "",
      ariaLabel: entry.title,
      title: entry.title,
    });
    this.say("", "");
    this.box.hidden = false;
    const frame = this.box.offsetParent?.getBoundingClientRect() ?? new DOMRect();
    const within = (value: number, size: number, room: number) =>
      `${Math.max(4, Math.min(value - size / 2, room - size - 4))}px`;
    this.box.style.left = within(entry.at.x - frame.x, this.input.offsetWidth, frame.width);
    this.box.style.top = within(
      entry.at.y - frame.y,
      this.input.offsetHeight,
      frame.height - 2 * this.input.offsetHeight,
    );
    this.input.focus();
    this.input.select();
  }

  /** Takes a key that was pressed before the box had opened. */
  async press(key: string): Promise<void> {
    if (key.length === 1) {
      this.input.setRangeText(key, this.input.selectionStart ?? 0, this.input.selectionEnd ?? 0, "end");
      this.changed();
    }
    const entry = key === "Enter" || key === "Escape" ? this.close() : undefined;
    if (entry && key === "Enter") await this.committing(entry)();
  }

  /** A text that is refused comes back with the reason, so that it is not lost. */
  private committing(entry: Entry): () => Promise<void> {
    const text = this.input.value;
    return () =>
      entry.commit(text).catch((error: unknown) => {
        this.open(entry, text);
        this.say(sentence(error), "error");
      });
  }

  private close(givesFocusBack = true): Entry | undefined {
    const { entry } = this;
    this.entry = undefined;
    if (entry && givesFocusBack) this.canvas.focus();
    this.box.hidden = true;
    entry?.closed?.();
    return entry;
  }

  private changed(): void {
    const [{ entry }, text] = [this, this.input.value];
    const say = (message: string, kind: string) => {
      if (this.entry === entry && this.input.value === text) this.say(message, kind);
    };
    this.say("", "");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.entry !== entry) return;
      entry?.check(text).then(
        (warning) => say(sentence(warning ?? ""), warning ? "warning" : ""),
        (error: unknown) => say(sentence(error), "error"),
      );
    }, CHECK_DELAY_MS);
  }

  private say(message: string, kind: string): void {
    setMessage(this.problem, message);
    this.box.className = kind;
    this.input.ariaInvalid = String(kind === "error");
  }
}
