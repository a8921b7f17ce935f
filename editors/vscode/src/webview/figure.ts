/**
 * A picture, from the server or from Graphviz, rebuilt in one form. Only shapes, their geometry and
 * text are copied, so no label can become markup.
 */
import { shape } from "./dom";

const SHAPES = ["path", "polygon", "rect", "ellipse", "text"] as const;
const GEOMETRY = ["d", "points", "x", "y", "width", "height", "rx", "ry", "cx", "cy", "text-anchor"];

/** A transition has both ends; an initial arrow has no source and a final one no target. */
export interface Arrow {
  source: number | undefined;
  target: number | undefined;
  group: SVGGElement;
}

export class Figure {
  readonly root = shape("g");
  readonly states = new Map<number, SVGGElement>();
  readonly arrows: Arrow[] = [];
  /** The factor from the positions of the file to those of the picture. */
  readonly scale: number;
  /** Graphviz draws above the x axis, and shifts its picture down by this much. */
  private readonly shift: DOMPoint;

  constructor(svg: string) {
    const source = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    if (source.querySelector("parsererror")) throw new Error("The picture is not valid SVG.");
    this.scale = Number(source.getAttribute("data-scale") ?? 1);
    const transform = source.querySelector(".graph")?.getAttribute("transform") ?? "";
    const [, x = 0, y = 0] = /translate\((\S+) (\S+)\)/.exec(transform)?.map(Number) ?? [];
    this.shift = new DOMPoint(x, y);
    this.root.setAttribute("transform", `translate(${x} ${y})`);

    for (const original of source.querySelectorAll("g:not(.graph)")) {
      const { state, ends } = identify(original);
      const group = shape("g", {}, ...[...original.children].flatMap(copy));
      if (ends) {
        const kind = ends[0] === undefined ? "initial" : ends[1] === undefined ? "final" : "transition";
        group.classList.add(kind);
        // A line one pixel wide is hard to click.
        group.append(
          shape("path", { class: "reach", d: group.querySelector("path")?.getAttribute("d") ?? "" }),
        );
        this.arrows.push({ source: ends[0], target: ends[1], group });
        this.root.prepend(group);
      } else {
        if (state !== undefined) {
          group.classList.add("state");
          this.states.set(state, group);
        }
        this.root.append(group);
      }
    }
  }

  /** The box of a state's outline, within `root`. The figure has to be on the page. */
  box(state: number): DOMRect {
    const outline = this.states.get(state)?.firstElementChild;
    return outline instanceof SVGGraphicsElement ? outline.getBBox() : new DOMRect();
  }

  /** The centre of a state, on the canvas. */
  centre(state: number): DOMPoint {
    const { x, y, width, height } = this.box(state);
    return new DOMPoint(this.shift.x + x + width / 2, this.shift.y + y + height / 2);
  }
}

/** The server names groups by attributes, and Graphviz by titles such as `3`, `I0->0` and `0->1`. */
function identify(group: Element): { state?: number; ends?: (number | undefined)[] } {
  const index = (text: string | null | undefined) => (text && /^\d+$/.test(text) ? Number(text) : undefined);
  const title = group.querySelector("title")?.textContent;
  if (group.matches(".edge")) return { ends: title?.split("->").map(index) };
  if (group.matches(".node, .state")) return { state: index(group.getAttribute("data-state") ?? title) };
  return { ends: ["data-source", "data-target"].map((name) => index(group.getAttribute(name))) };
}

function copy(original: Element): SVGElement[] {
  const name = SHAPES.find((name) => name === original.localName);
  if (name === undefined) return [];
  const attributes = [...original.attributes].filter(({ name }) => GEOMETRY.includes(name));
  // Splitting on a group puts the runs of letters at the odd indices.
  const runs = name === "text" ? original.textContent.split(/(\p{L}[\p{L}\p{M}]*)/u) : [];
  const children = runs.map((run, i) => (i % 2 ? shape("tspan", { class: "letters" }, run) : run));
  return [shape(name, Object.fromEntries(attributes.map(({ name, value }) => [name, value])), ...children)];
}
