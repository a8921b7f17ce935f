/** The keys of the canvas. One that is pressed while an edit is under way waits for its picture. */
import type { Action, Editor } from "./editor";
import type { Part } from "./figure";
import type { Selection } from "./selection";
import type { Stage } from "./stage";

const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const [PAN_PIXELS, SHORT_MOVE, LONG_MOVE] = [40, 10, 50];

/** Such as `n`, `Shift+f` and `Ctrl+z`. A sign is the same key however it is reached. */
function chord({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isSign = key.length === 1 && key.toLowerCase() === key.toUpperCase();
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shiftKey && !isSign ? "Shift+" : ""}${key.length === 1 ? key.toLowerCase() : key}`;
}

export function watchKeys(
  stage: Stage,
  selection: Selection,
  editor: Editor,
  choose: (part?: Part) => Promise<void>,
): void {
  const { camera, figure } = stage;
  const directions = (prefix: string, act: (x: number, y: number) => ReturnType<Action>) =>
    Object.fromEntries(Object.entries(DIRECTIONS).map(([key, [x, y]]) => [prefix + key, () => act(x, y)]));
  const pan = (x: number, y: number) =>
    camera.panBy(camera.distance(-x * PAN_PIXELS), camera.distance(-y * PAN_PIXELS));
  const nudge = (length: number) => async (x: number, y: number) => {
    if (selection.states.length > 0) await editor.move(x * length, y * length);
    else pan(x, y);
  };
  const nextTarget = (by: 1 | -1) => {
    if (!selection.step(by, figure.states)) selection.step(by, figure.states);
    editor.stretch(editor.source ?? 0, figure.centre(selection.current?.state ?? 0));
  };

  const viewing: Record<string, Action> = {
    "+": () => camera.zoomBy(1.25),
    "=": () => camera.zoomBy(1.25),
    "-": () => camera.zoomBy(0.8),
    "0": () => camera.fit(),
    ...directions("", pan),
    Tab: () => void selection.step(1),
    "Shift+Tab": () => void selection.step(-1),
    Escape: () => selection.set(),
    Enter: () => choose(selection.current),
    s: () => choose(selection.current),
    "Ctrl+z": () => editor.history("undo"),
    "Ctrl+y": () => editor.history("redo"),
    "Ctrl+Shift+z": () => editor.history("redo"),
  };
  const editing: Record<string, Action> = {
    ...viewing,
    ...directions("", nudge(SHORT_MOVE)),
    ...directions("Shift+", nudge(LONG_MOVE)),
    " ": () => selection.pin(),
    "Ctrl+a": () => selection.set(...figure.states),
    n: () => editor.addState(),
    t: () => editor.aim(),
    i: () => editor.toggle("initial"),
    f: () => editor.toggle("final"),
    "Shift+i": () => editor.weigh("initial"),
    "Shift+f": () => editor.weigh("final"),
    l: () => editor.layOut(),
    Enter: () => editor.open(),
    F2: () => editor.open(),
    Delete: () => editor.remove(),
    Backspace: () => editor.remove(),
  };
  const aiming: Record<string, Action> = {
    ...directions("", (x, y) => nextTarget(x + y > 0 ? 1 : -1)),
    Tab: () => nextTarget(1),
    "Shift+Tab": () => nextTarget(-1),
    Enter: () => editor.connect(editor.source ?? 0, selection.current?.state ?? editor.source ?? 0),
    Escape: () => editor.cancelAim(),
  };
  const actions = () => (editor.source !== undefined ? aiming : editor.isEnabled ? editing : viewing);

  stage.canvas.addEventListener("keydown", (event) => {
    const [name, { isBusy }] = [chord(event), editor];
    const mayBeTyped = isBusy && event.key.length === 1 && !name.startsWith("Ctrl+");
    if (event.altKey || !(name in actions() || mayBeTyped)) return;
    const isLeaving = event.key === "Tab" && !isBusy && actions() !== aiming;
    // Past the last part, Tab goes on to the rest of the page.
    if (isLeaving && !selection.step(event.shiftKey ? -1 : 1)) return;
    event.preventDefault();
    event.stopPropagation();
    if (isLeaving || (isBusy && event.repeat)) return;
    editor.inTurn(() => (editor.field.isOpen ? editor.field.press(event.key) : actions()[name]?.()));
  });
}
