/** The server's SVG, rebuilt on the page. Only shapes, their geometry, colours and text are copied, so no label can become markup. */
import { shape } from "./dom";

const SHAPES = ["path", "polygon", "rect", "circle", "ellipse", "text", "tspan"] as const;
const GEOMETRY = new Set([
  "d",
  "points",
  "x",
  "y",
  "dy",
  "width",
  "height",
  "r",
  "rx",
  "ry",
  "cx",
  "cy",
  "font-size",
  "font-style",
]);
/** A line in black would vanish in a dark theme, so it takes the theme's ink. */
const BLACK = "#000000";
/** How far the ring that starts a transition is from the outline of its state. */
const RIM = 4;

/** A state; or an arrow, which lacks its source if it is initial and its target if it is final. */
export interface Part {
  group: SVGGElement;
  state?: number;
  source?: number;
  target?: number;
}

export class Figure {
  readonly root = shape("g");
  states: Part[] = [];
  arrows: Part[] = [];
  /** The factor from the positions of the file to those of the picture. */
  scale = 1;
  /** Each part by its shapes, so that a new picture replaces only what differs. */
  private known = new Map<string, Part>();

  show(svg: string): void {
    const number = (tag: string, name: string) => {
      const value = tag.split(` data-${name}="`)[1];
      return value === undefined ? undefined : parseFloat(value);
    };
    this.scale = number(svg.slice(0, svg.indexOf(">")), "scale") ?? 1;
    const old = this.known;
    const fresh: [Part, string][] = [];
    [this.known, this.states, this.arrows] = [new Map<string, Part>(), [], []];
    // Parsing is most of the cost, so only new groups are parsed. None holds another, and text holds no `<`.
    for (const [whole, tag = "", shapes = ""] of svg.matchAll(/(<g [^>]*>)(.*?)<\/g>/gs)) {
      const numbers = {
        state: number(tag, "state"),
        source: number(tag, "source"),
        target: number(tag, "target"),
      };
      let key = shapes;
      while (this.known.has(key)) key += " ";
      const part: Part = Object.assign(old.get(key) ?? { group: shape("g") }, numbers);
      if (!old.delete(key)) fresh.push([part, whole]);
      this.known.set(key, part);
      if (part.state === undefined) this.arrows.push(part);
      else this.states[part.state] = part;
    }
    for (const { group } of old.values()) group.remove();
    const source = new DOMParser().parseFromString(
      `<svg>${fresh.map(([, whole]) => whole).join("")}</svg>`,
      "image/svg+xml",
    );
    if (source.querySelector("parsererror")) throw new Error("The picture is not valid SVG.");
    const originals = [...source.documentElement.children];
    fresh.forEach(([part], i) => this.add(part, originals[i]?.childNodes ?? []));
  }

  clear(): void {
    this.show("<svg/>");
  }

  partOf(target: EventTarget | null): Part | undefined {
    const group = target instanceof Element ? target.closest("g") : null;
    return [...this.states, ...this.arrows].find((part) => part.group === group);
  }

  /** The box of a state's outline. The figure has to be on the page. */
  box(state: number): DOMRect {
    const outline = this.states[state]?.group.firstElementChild;
    return outline instanceof SVGGraphicsElement ? outline.getBBox() : new DOMRect();
  }

  centre(state: number): DOMPoint {
    const { x, y, width, height } = this.box(state);
    return new DOMPoint(x + width / 2, y + height / 2);
  }

  /** The state under a point, or within `slack` of it. */
  stateAt({ x, y }: DOMPoint, slack: number, except?: number): number | undefined {
    return this.states.find((_, state) => {
      const box = this.box(state);
      return (
        state !== except &&
        x > box.x - slack &&
        x < box.x + box.width + slack &&
        y > box.y - slack &&
        y < box.y + box.height + slack
      );
    })?.state;
  }

  private add({ group, state, source, target }: Part, shapes: Iterable<Node>): void {
    group.append(...[...shapes].flatMap(copy));
    if (state === undefined) {
      group.classList.add(source === undefined ? "initial" : target === undefined ? "final" : "transition");
      // A line one pixel wide is hard to click.
      group.append(
        shape("path", { class: "reach", d: group.querySelector("path")?.getAttribute("d") ?? "" }),
      );
      this.root.prepend(group);
    } else {
      group.classList.add("state");
      const number = (name: string) => Number(group.firstElementChild?.getAttribute(name));
      const [x, y, width, height] = [
        number("x") - RIM,
        number("y") - RIM,
        number("width") + 2 * RIM,
        number("height") + 2 * RIM,
      ];
      group.append(shape("rect", { class: "rim", x, y, width, height, rx: number("rx") + RIM }));
      this.root.append(group);
    }
  }
}

function copy(original: Node): (SVGElement | string)[] {
  if (!(original instanceof Element))
    return original.parentElement?.closest("text") ? [original.textContent ?? ""] : [];
  const name = SHAPES.find((name) => name === original.localName);
  if (name === undefined) return [];
  const made = shape(name, {}, ...[...original.childNodes].flatMap(copy));
  for (const { name, value } of original.attributes) {
    if (GEOMETRY.has(name)) made.setAttribute(name, value);
    const isOwn =
      original.matches(name === "fill" ? ".filled, .on-fill" : ".stroked") &&
      (value !== BLACK || original.matches("rect.filled"));
    if ((name === "fill" || name === "stroke") && isOwn && CSS.supports("color", value))
      made.style.setProperty(`--${name}`, value);
    if (name === "stroke-width") made.style.setProperty("--width", String(Number(value)));
    if (name === "fill" && value === "none") made.classList.add("hollow");
  }
  if (original.matches(".on-fill")) made.classList.add("on-fill");
  return [made];
}
