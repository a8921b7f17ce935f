/** A canvas with its camera, and the picture on it. */
import type { Ends, Move, Picture, View } from "../protocol";
import { Camera } from "./camera";
import { element } from "./dom";
import { Figure, type Part } from "./figure";

export function sameEnds(left: Ends, right: Ends): boolean {
  return (left.source ?? -1) === (right.source ?? -1) && (left.target ?? -1) === (right.target ?? -1);
}

export class Stage {
  readonly canvas: SVGSVGElement;
  readonly camera: Camera;
  readonly figure = new Figure();
  /** It outlives the text that it was made from, while that text is broken. */
  picture: Picture | undefined;
  /** What to ask for, to get this very picture. */
  view: View = {};

  constructor(id: string) {
    this.canvas = element(id, SVGSVGElement);
    this.canvas.append(this.figure.root);
    this.camera = new Camera(this.canvas);
  }

  show(picture: Picture | undefined, asked: View = {}): void {
    const subject = (of?: Picture) => [of?.document, of?.rank, of?.construction, of?.step?.index].join();
    const old = this.picture;
    this.picture = picture;
    if (!picture?.svg) this.figure.clear();
    else if (picture.svg !== old?.svg) this.figure.show(picture.svg);
    if (!picture) return;
    const { document, range, construction, style, positions } = picture;
    this.view = {
      document,
      position: range.start,
      construction,
      style,
      positions,
      steps: picture.step && asked.steps,
    };
    if (subject(old) === subject(picture)) this.camera.update();
    else this.camera.fit();
  }

  /** Lights these parts, and no other. */
  light(name: string, isLit: (part: Part) => boolean): void {
    for (const part of [...this.figure.states, ...this.figure.arrows])
      part.group.classList.toggle(name, isLit(part));
  }

  /** Tells the arrows that hold these transitions. */
  holds(transitions: number[]): (part: Part) => boolean {
    const key = (ends?: Ends) => [ends?.source, ends?.target].join();
    const keys = new Set(transitions.map((number) => key(this.picture?.transitions[number])));
    return (part) => part.state === undefined && keys.has(key(part));
  }

  /** A point of the canvas in the file's unit: whole pixels, unless its positions were enlarged. */
  inFile({ x, y }: DOMPoint): { x: number; y: number } {
    const { scale } = this.figure;
    const convert = (value: number) => (scale === 1 ? Math.round(value) : Number((value / scale).toFixed(3)));
    return { x: convert(x), y: convert(y) };
  }

  /** Moves some states, and pins the others where they are if the file does not place them there. */
  moves(moved: number[] = [], x = 0, y = 0): Move[] {
    const { figure } = this;
    return (this.picture?.states ?? []).flatMap((written, state) => {
      const at = figure.centre(state);
      const to = moved.includes(state) ? new DOMPoint(at.x + x, at.y + y) : at;
      const error = Math.hypot(
        (written.x ?? Infinity) * figure.scale - to.x,
        (written.y ?? Infinity) * figure.scale - to.y,
      );
      return error < 1 ? [] : [{ state, ...this.inFile(to) }];
    });
  }
}
