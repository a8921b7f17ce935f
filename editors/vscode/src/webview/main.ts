/** The preview's page: asks its host for pictures, and for the edits that the user's gestures make. */
import type { Counterexample, Format, Layout, Picture, Style, View } from "../protocol";
import { element, onClick, sentence, setMessage, setOptions } from "./dom";
import { type Action, Editor } from "./editor";
import type { Part } from "./figure";
import { Host, Outdated } from "./host";
import { watchKeys } from "./keyboard";
import { Player } from "./player";
import { grab, watchPointer } from "./pointer";
import { Selection } from "./selection";
import { Stage, sameEnds } from "./stage";
import { Stepper } from "./stepper";

const CONSTRUCTIONS: Record<string, string> = {
  source: "As written",
  "derived-term": "Derived-term",
  broken: "Broken derived-term",
  standard: "Standard",
  thompson: "Thompson",
  minimal: "Minimal",
};
const COMPLAINT_MS = 6000;

const menu = (id: string) => element(id, HTMLSelectElement);
const box = (id: string) => element(id, HTMLElement);
const host = new Host(() => void refresh());
const [stage, otherSide] = [new Stage("canvas"), new Stage("other-side")];
const selection = new Selection(stage);
const editor = new Editor(host, stage, selection, { refresh, complain });
const stepper = new Stepper(host);
const player = new Player(() => void refresh());

/** What the user has picked in the menus, or after the `#` of the URL. */
const picked: Pick<View, "construction" | "style"> = { construction: location.hash.slice(1) || undefined };
/** The last picture at the cursor, even if it could not be drawn, and all that was last shown as text. */
let [latest, shown]: [Picture | null, string] = [null, ""];
/** The word that refutes the assertion at the cursor, and whether its sides are shown. */
let refutation: (Counterexample & { isPlayed?: boolean }) | undefined;
let drawing = Promise.resolve();
let [requests, clicks] = [0, 0];
let complaintTimer: number | undefined;

function complain(error: unknown): void {
  setMessage(box("complaint"), sentence(error));
  clearTimeout(complaintTimer);
  complaintTimer = setTimeout(() => box("complaint").replaceChildren(), COMPLAINT_MS);
}

/** Ends once the picture is at least as new as this call. */
async function refresh(): Promise<void> {
  const request = ++requests;
  drawing = draw(() => request === requests).catch((error: unknown) => {
    if (request === requests && !(error instanceof Outdated)) markStale(sentence(error));
  });
  for (let awaited; awaited !== drawing;) await (awaited = drawing);
}

async function draw(isWanted: () => boolean): Promise<void> {
  const subject = (picture: Picture | null) => [picture?.document, picture?.rank].join();
  const asked = { ...picked, steps: player.playing, kept: editor.kept };
  const picture = await host.ask("picture", asked);
  if (!isWanted()) return;
  const isSameSubject = subject(picture) === subject(latest);
  const isSameText = isSameSubject && picture?.version === latest?.version;
  if (!isSameText) refutation = undefined;
  // What is typed gets a layout of its own.
  if (!isSameText && !editor.isBusy && editor.kept) {
    editor.kept = undefined;
    return draw(isWanted);
  }
  latest = picture;
  if (!picture) throw new Error("Write an expression or an automaton.");
  if ((!isSameSubject || picture.refusal) && player.playing) {
    if (isSameSubject) complain(picture.refusal);
    shown = "";
    player.stop();
    return draw(isWanted);
  }
  const { document, range, place } = picture;
  const places = refutation?.isPlayed ? refutation.sides : [];
  const sides = await Promise.all(
    places.map(({ start }) => host.ask("picture", { ...picked, document, position: start })),
  );
  // The host's count of changes is no part of the picture.
  const text = JSON.stringify([picture, ...sides].map((side) => ({ ...side, changes: 0 })));
  if (!isWanted() || text === shown) return;
  if (!isSameSubject) selection.set();
  show(sides[0] ?? picture, sides[1] ?? undefined, asked);
  shown = text;
  if (refutation || JSON.stringify(range) === JSON.stringify(place)) return;
  // An assertion can be slow to decide, so the picture does not wait.
  host.ask("counterexample", { document, position: place.start }).then(
    (found) => {
      if (shown !== text) return;
      refutation = found ?? undefined;
      showRefutation();
    },
    () => undefined,
  );
}

function markStale(notice: string): void {
  setMessage(
    box("notice"),
    stage.picture?.svg ? `${notice}\nThe picture is the last one that could be drawn.` : notice,
  );
  document.body.classList.add("stale");
  [shown, refutation] = ["", undefined];
  showRefutation();
  enableEditing(false);
  void stepper.attach([]);
}

function enableEditing(isEnabled: boolean): void {
  editor.isEnabled = isEnabled;
  editor.cancelAim();
  document.body.classList.toggle("editable", isEnabled);
}

function showRefutation(): void {
  box("refutation").hidden = !refutation;
  box("refuting-word").textContent = refutation?.word ? `“${refutation.word}”` : "the empty word";
  box("play-word").textContent = refutation?.sides.length === 2 ? "Play it on both sides" : "Play it";
}

function show(picture: Picture, other: Picture | undefined, asked: View): void {
  const count = (number: number | undefined, noun: string) =>
    number === undefined ? [] : [`${number} ${noun}${number === 1 ? "" : "s"}`];
  setOptions(
    menu("subject"),
    picture.subjects.map(({ title }, rank) => [title, String(rank)]),
    String(picture.rank),
  );
  menu("subject").hidden = picture.subjects.length < 2;
  setOptions(
    menu("construction"),
    picture.constructions.map((name) => [CONSTRUCTIONS[name] ?? name, name]),
    picture.construction,
  );
  if (picture.status === "broken") {
    markStale(picture.message ?? "The text has errors.");
    return;
  }
  box("title").textContent = other ? `${picture.title} (above), ${other.title} (below)` : picture.title;
  const sizes = other
    ? []
    : [...count(picture.stateCount, "state"), ...count(picture.transitionCount, "transition")];
  box("summary").textContent = [picture.type, ...sizes].join(" · ");
  document.title = `${picture.title} · Kleene`;
  menu("style").value = picture.style ?? menu("style").value;
  Object.assign(menu("layout"), {
    hidden: !picture.layout,
    value: picture.layout,
    disabled: picture.layout === "file",
  });
  document.body.classList.remove("stale");
  document.body.classList.toggle("sides", other !== undefined);
  stage.show(picture, asked);
  otherSide.show(other);
  host.shows(stage.view);
  enableEditing(picture.labels !== undefined);
  selection.update();
  player.show(stage);
  showRefutation();
  const empty = editor.isEnabled
    ? "Double-click, or press N, to add a state."
    : "The automaton has no state.";
  const tooLarge = [picture, other].find((side) => side?.status === "too-large");
  setMessage(
    box("notice"),
    tooLarge
      ? `Too large to draw: ${tooLarge.message ?? ""}.`
      : picture.states.length === 0 && !picture.step
        ? empty
        : "",
  );
  void stepper.attach(picture.step ? [] : [stage, otherSide].filter((side) => side.picture?.svg));
}

/** Shows the source of a part; or in an elimination, picks it. */
async function choose(part?: Part): Promise<void> {
  const { picture } = stage;
  if (!part || !picture || document.body.classList.contains("stale")) return;
  if (picture.step) {
    player.pick(part.state ?? -1);
    return;
  }
  // Each further click goes on to the next parallel transition.
  const sources =
    part.state === undefined
      ? picture.transitions.filter((t) => sameEnds(t, part))
      : picture.states.slice(part.state, part.state + 1);
  const range = sources[clicks++ % sources.length]?.range;
  if (range)
    await host.ask("reveal", { ...stage.view, version: picture.version, position: range.start, range });
}

watchKeys(stage, selection, editor, choose);
watchPointer(otherSide);
watchPointer(stage, {
  click({ part, event }) {
    if (editor.source !== undefined) {
      if (part?.state === undefined) editor.cancelAim();
      else editor.connect(editor.source, part.state);
    } else if (event.shiftKey || event.ctrlKey || event.metaKey) {
      if (part) selection.toggle(part);
    } else {
      if (part !== selection.current) clicks = 0;
      selection.set(part);
      if (!editor.isBusy) choose(part).catch(complain);
    }
  },
  doubleClick({ part, at }) {
    if (editor.isEnabled && !editor.field.isOpen)
      editor.inTurn(() => (part ? editor.open(part) : editor.addState(at)));
  },
  grab: (press) => (editor.isEnabled ? grab(press, stage, selection, editor) : undefined),
});
stage.canvas.addEventListener("pointermove", (event) => {
  if (editor.source !== undefined) editor.stretch(editor.source, stage.camera.pointOf(event));
});

const TOOLS: Record<string, Action> = {
  "add-state": () => editor.addState(),
  "add-transition": () => editor.aim(),
  initial: () => editor.toggle("initial"),
  final: () => editor.toggle("final"),
  "initial-weight": () => editor.weigh("initial"),
  "final-weight": () => editor.weigh("final"),
  rename: () => editor.open(),
  delete: () => editor.remove(),
  "lay-out": () => editor.layOut(),
  undo: () => editor.history("undo"),
  redo: () => editor.history("redo"),
};
for (const [id, action] of Object.entries(TOOLS)) {
  onClick(id, () => {
    stage.canvas.focus();
    editor.inTurn(action);
  });
}
onClick("zoom-in", () => stage.camera.zoomBy(1.25));
onClick("zoom-out", () => stage.camera.zoomBy(0.8));
onClick("fit", () => [stage, otherSide].forEach(({ camera }) => camera.fit()));
onClick("play-word", () =>
  editor.inTurn(async () => {
    if (!refutation) return;
    const { word } = Object.assign(refutation, { isPlayed: true });
    player.stop();
    await refresh();
    await stepper.play(word);
  }),
);
for (const button of document.querySelectorAll<HTMLElement>("[data-format]")) {
  button.addEventListener("click", () => {
    if (document.body.classList.contains("stale"))
      complain("mend the text first: this picture is out of date");
    else host.ask("save", { ...stage.view, format: button.dataset.format as Format }).catch(complain);
  });
}

const MENUS: Record<string, (value: string) => unknown> = {
  construction(value) {
    picked.construction = value;
    player.stop();
  },
  style: (value) => (picked.style = value as Style),
  layout(value) {
    stage.camera.fit();
    return host.ask("layout", { layout: value as Layout });
  },
  subject(value) {
    const start = latest?.subjects[Number(value)]?.range.start;
    if (!latest || start === undefined) return undefined;
    return host.ask("reveal", {
      document: latest.document,
      version: latest.version,
      position: start,
      range: { start, end: start },
    });
  },
};
for (const [id, pick] of Object.entries(MENUS)) {
  menu(id).addEventListener("change", () => {
    const { value } = menu(id);
    editor.inTurn(async () => {
      editor.kept = undefined;
      await pick(value);
      await refresh();
    });
  });
}

// A page that has the focus as a whole gives it to the canvas, so that the keys work at once.
const focusCanvas = () => document.activeElement === document.body && stage.canvas.focus();
window.addEventListener("focus", focusCanvas);
if (document.hasFocus()) focusCanvas();
void refresh();
