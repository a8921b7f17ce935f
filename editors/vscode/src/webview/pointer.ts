/** The pointer: a press that stays put is a click, and any other is a drag. */
import { shape } from "./dom";
import type { Editor } from "./editor";
import type { Part } from "./figure";
import type { Selection } from "./selection";
import type { Stage } from "./stage";

const CLICK_SLACK = 4;
/** A transition that is dropped this near a state goes to it. */
const DROP_SLACK = 10;

/** A drag under way. It ends with no point if it is cancelled. */
export interface Drag {
  move(to: DOMPoint): void;
  end?(at?: DOMPoint): void;
}

export interface Press {
  part: Part | undefined;
  at: DOMPoint;
  event: PointerEvent;
}

interface Reactions {
  click?(press: Press): void;
  doubleClick?(press: Press): void;
  /** Without a drag, the picture is panned. */
  grab?(press: Press): Drag | undefined;
}

export function watchPointer({ canvas, camera, figure }: Stage, reactions: Reactions = {}): void {
  // The captured pointer makes the canvas the target of a double click, so the press is kept.
  let last: Press | undefined;
  canvas.addEventListener("dblclick", () => last && reactions.doubleClick?.(last));
  canvas.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !down.isPrimary) return;
    const press = (last = { part: figure.partOf(down.target), at: camera.pointOf(down), event: down });
    let drag: Drag | undefined;
    const pressed = new AbortController();
    const options = { signal: pressed.signal };
    const cancel = () => {
      pressed.abort();
      drag?.end?.();
    };
    canvas.setPointerCapture(down.pointerId);
    const move = (event: PointerEvent) => {
      if (!drag && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < CLICK_SLACK)
        return;
      drag ??= reactions.grab?.(press) ?? {
        move: (to) => camera.panBy(to.x - press.at.x, to.y - press.at.y),
      };
      drag.move(camera.pointOf(event));
    };
    const release = (event: PointerEvent) => {
      pressed.abort();
      if (drag) drag.end?.(camera.pointOf(event));
      else reactions.click?.(press);
    };
    canvas.addEventListener("pointermove", move, options);
    canvas.addEventListener("pointerup", release, options);
    canvas.addEventListener("pointercancel", cancel, options);
    canvas.addEventListener("keydown", ({ key }) => key === "Escape" && cancel(), options);
  });
}

/** What a drag does to a picture that can be edited. */
export function grab(press: Press, stage: Stage, selection: Selection, editor: Editor): Drag | undefined {
  const { part, event } = press;
  if (part?.state === undefined) return event.shiftKey ? marquee(press.at, stage, selection) : undefined;
  const isOnRim = event.target instanceof Element && event.target.matches(".rim");
  if (isOnRim || event.shiftKey) return thread(part.state, stage, editor);
  if (!selection.has(part)) selection.set(part);
  return carry(part.state, press.at, stage, selection.states, editor);
}

function marquee(from: DOMPoint, { canvas, figure }: Stage, selection: Selection): Drag {
  const [frame, before] = [shape("rect", { class: "marquee" }), selection.parts];
  canvas.append(frame);
  return {
    move(to) {
      const box = new DOMRect(from.x, from.y, to.x - from.x, to.y - from.y);
      const sides = { x: box.left, y: box.top, width: Math.abs(box.width), height: Math.abs(box.height) };
      for (const [name, value] of Object.entries(sides)) frame.setAttribute(name, String(value));
      const isInside = ({ x, y }: DOMPoint) =>
        x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
      selection.set(...before, ...figure.states.filter((_, state) => isInside(figure.centre(state))));
    },
    end: () => frame.remove(),
  };
}

function thread(source: number, stage: Stage, editor: Editor): Drag {
  const { picture, figure } = stage;
  return {
    move(to) {
      editor.stretch(source, to);
      const target = figure.stateAt(to, DROP_SLACK);
      stage.light("target", (part) => target !== undefined && part.state === target);
    },
    end(at) {
      editor.cancelAim();
      stage.light("target", () => false);
      const target = at && figure.stateAt(at, DROP_SLACK);
      if (target !== undefined && stage.picture?.version === picture?.version) editor.connect(source, target);
    },
  };
}

/** Carries states, with dashed lines for their arrows. One state that is dropped on another is linked to it. */
function carry(held: number, from: DOMPoint, stage: Stage, states: number[], editor: Editor): Drag {
  const { figure, camera } = stage;
  const [send, link] = [editor.sender(), thread(held, stage, editor)];
  const carried = states.flatMap((state) => figure.states[state]?.group ?? []);
  const [lifted, lines]: [SVGGElement[], [SVGLineElement, DOMPoint][]] = [[], []];
  for (const { source, target, group } of figure.arrows) {
    const ends = [source, target].flatMap((end) => end ?? []);
    const [moving, fixed] = [
      ends.find((end) => states.includes(end)),
      ends.find((end) => !states.includes(end)),
    ];
    if (moving === undefined) continue;
    (fixed === undefined ? carried : lifted).push(group);
    if (fixed === undefined) continue;
    const { x, y } = figure.centre(fixed);
    lines.push([shape("line", { x1: x, y1: y }), figure.centre(moving)]);
  }
  const isLink = (at: DOMPoint) => states.length === 1 && figure.stateAt(at, 0, held) !== undefined;
  const putBack = () => {
    for (const group of carried) group.removeAttribute("transform");
    for (const group of lifted) group.classList.remove("lifted");
    for (const [line] of lines) line.remove();
  };
  camera.hold();
  return {
    move(to) {
      if (isLink(to)) {
        putBack();
        link.move(to);
        return;
      }
      link.end?.();
      const [x, y] = [to.x - from.x, to.y - from.y];
      for (const group of carried) group.setAttribute("transform", `translate(${x} ${y})`);
      for (const group of lifted) group.classList.add("lifted");
      for (const [line, start] of lines) {
        line.setAttribute("x2", String(start.x + x));
        line.setAttribute("y2", String(start.y + y));
        figure.root.before(line);
      }
    },
    end(at) {
      if (!at || isLink(at)) {
        putBack();
        link.end?.(at);
        return;
      }
      const moves = stage.moves(states, at.x - from.x, at.y - from.y);
      editor.inTurn(() => send({ type: "move", moves }).finally(putBack));
    },
  };
}
