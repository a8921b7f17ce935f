/** The pointer: a press that stays put is a click, and any other drags a state or the whole picture. */
import type { Graph, Move } from "../protocol";
import type { Camera } from "./camera";
import { shape } from "./dom";
import type { Figure } from "./figure";

const CLICK_SLACK = 4;

/** A drag under way. Both functions take the distance from where it began. */
export interface Drag {
  move(x: number, y: number): void;
  end?(x: number, y: number): void;
}

export function watchPointer(
  canvas: SVGSVGElement,
  camera: Camera,
  click: (group: SVGGElement) => void,
  grab: (group: SVGGElement) => Drag | undefined,
): void {
  canvas.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !down.isPrimary) return;
    const group = down.target instanceof Element ? down.target.closest("g") : null;
    const origin = camera.pointOf(down);
    const distance = (event: PointerEvent): [number, number] => {
      const point = camera.pointOf(event);
      return [point.x - origin.x, point.y - origin.y];
    };
    let drag: Drag | undefined;
    const pressed = new AbortController();
    const during = (
      type: "pointermove" | "pointerup" | "pointercancel",
      listener: (event: PointerEvent) => void,
    ) => canvas.addEventListener(type, listener, { signal: pressed.signal });
    canvas.setPointerCapture(down.pointerId);
    during("pointermove", (event) => {
      if (!drag && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < CLICK_SLACK)
        return;
      drag ??= (group && grab(group)) ?? { move: (x, y) => camera.panBy(x, y) };
      drag.move(...distance(event));
    });
    during("pointerup", (event) => {
      pressed.abort();
      if (drag) drag.end?.(...distance(event));
      else if (group) click(group);
    });
    during("pointercancel", () => {
      pressed.abort();
      drag?.end?.(0, 0);
    });
  });
}

/** Drags a state, with dashed lines for its arrows until the server has drawn them again. */
export function dragState(figure: Figure, graph: Graph, state: number, drop: (moves: Move[]) => void): Drag {
  const start = figure.centre(state);
  const carried = [figure.states.get(state)];
  const lines: SVGLineElement[] = [];
  for (const { source, target, group } of figure.arrows) {
    if (source !== state && target !== state) continue;
    const other = source === state ? target : source;
    if (other === undefined || other === state) {
      carried.push(group);
    } else {
      const { x, y } = figure.centre(other);
      lines.push(shape("line", { x1: x, y1: y }));
      group.classList.add("lifted");
    }
  }
  figure.root.before(...lines);
  return {
    move(x, y) {
      for (const group of carried) group?.setAttribute("transform", `translate(${x} ${y})`);
      for (const line of lines) {
        line.setAttribute("x2", String(start.x + x));
        line.setAttribute("y2", String(start.y + y));
      }
    },
    end(x, y) {
      // Whole pixels; but a file whose positions were enlarged keeps its own unit.
      const inFile = (value: number) =>
        figure.scale === 1 ? Math.round(value) : Number((value / figure.scale).toFixed(3));
      const moves = graph.states.flatMap((written, i) => {
        const at = i === state ? new DOMPoint(start.x + x, start.y + y) : figure.centre(i);
        const error = Math.hypot(
          (written.x ?? Infinity) * figure.scale - at.x,
          (written.y ?? Infinity) * figure.scale - at.y,
        );
        return error < 1 ? [] : [{ state: i, x: inFile(at.x), y: inFile(at.y) }];
      });
      drop(x === 0 && y === 0 ? [] : moves);
    },
  };
}
