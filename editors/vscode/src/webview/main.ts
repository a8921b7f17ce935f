/** The preview's page: shows what the extension sends, and reports what the user does. */
import type { Format, FromPage, Graph, Layout, Picture, Range, ToPage } from "../protocol";
import { Camera } from "./camera";
import { element, shape, setMessage } from "./dom";
import { Figure } from "./figure";
import { dragState, watchPointer } from "./gestures";
import { Stepper } from "./stepper";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const CONSTRUCTIONS: Record<string, string> = {
  source: "As written",
  "derived-term": "Derived-term",
  broken: "Broken derived-term",
  standard: "Standard",
  thompson: "Thompson",
  minimal: "Minimal",
};

const host = acquireVsCodeApi();
const canvas = element("canvas", SVGSVGElement);
const notice = element("notice", HTMLElement);
const construction = element("construction", HTMLSelectElement);
const layout = element("layout", HTMLSelectElement);
const camera = new Camera(canvas);
const stepper = new Stepper((word) => host.postMessage({ type: "word", word }));

/** What is on the canvas. It outlives the text that it was made from, while that text is broken. */
let shown: { graph: Graph; picture: Picture; figure: Figure } | undefined;
/** The places in the source of each state and arrow. An arrow stands for all its parallel transitions. */
let sources = new Map<SVGGElement, Range[]>();
/** The last message, to tell when the next changes nothing. */
let latest = "";

function setNotice(text: string, stale: boolean): void {
  setMessage(notice, text);
  document.body.classList.toggle("stale", stale);
}

function isCurrent(): boolean {
  return !document.body.classList.contains("stale");
}

function showHeading(graph: Graph): void {
  const count = (number: number | undefined, noun: string) =>
    number === undefined ? [] : [`${number} ${noun}${number === 1 ? "" : "s"}`];
  element("title", HTMLElement).textContent = graph.title;
  element("summary", HTMLElement).textContent = [
    graph.type,
    ...count(graph.stateCount, "state"),
    ...count(graph.transitionCount, "transition"),
  ].join(" · ");
}

function showConstructions(graph: Graph): void {
  if (graph.constructions.length === 0) return;
  construction.replaceChildren(
    ...graph.constructions.map((name) => new Option(CONSTRUCTIONS[name] ?? name, name)),
  );
  construction.value = graph.construction;
}

function showPicture(graph: Graph, picture: Picture): void {
  const figure = new Figure(picture.svg);
  sources = new Map();
  const link = (group: SVGGElement, parts: { label: string; range?: Range }[]) => {
    group.append(shape("title", {}, parts.map((part) => part.label).join(", ")));
    const ranges = parts.flatMap((part) => part.range ?? []);
    if (ranges.length === 0) return;
    sources.set(group, ranges);
    group.classList.add("linked");
    group.tabIndex = 0;
  };
  for (const [state, group] of figure.states) link(group, graph.states.slice(state, state + 1));
  for (const { source, target, group } of figure.arrows) {
    link(
      group,
      graph.transitions.filter((t) => t.source === source && t.target === target),
    );
  }
  canvas.replaceChildren(figure.root);
  if (shown?.picture.subject === picture.subject) camera.update();
  else camera.fit();
  layout.value = picture.layout;
  layout.disabled = picture.layout === "file";
  shown = { graph, picture, figure };
}

function reveal(group: SVGGElement): void {
  const ranges = sources.get(group);
  // Each further click goes on to the next parallel transition.
  const range = ranges?.shift();
  if (!range || !shown) return;
  ranges?.push(range);
  if (isCurrent()) host.postMessage({ type: "reveal", version: shown.graph.version, range });
}

watchPointer(canvas, camera, reveal, (group) => {
  if (shown?.graph.construction !== "source" || !isCurrent()) return undefined;
  const { graph, figure } = shown;
  const state = [...figure.states].find(([, other]) => other === group)?.[0];
  if (state === undefined) return undefined;
  camera.hold();
  return dragState(figure, graph, state, (moves) => {
    latest = "";
    host.postMessage({ type: "move", version: graph.version, moves });
  });
});

canvas.addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && target instanceof SVGGElement) reveal(target);
});
construction.addEventListener("change", () =>
  host.postMessage({ type: "construction", construction: construction.value }),
);
layout.addEventListener("change", () => {
  camera.fit();
  host.postMessage({ type: "layout", layout: layout.value as Layout });
});
element("zoom-in", HTMLElement).addEventListener("click", () => camera.zoomBy(1.25));
element("zoom-out", HTMLElement).addEventListener("click", () => camera.zoomBy(0.8));
element("fit", HTMLElement).addEventListener("click", () => camera.fit());
for (const button of document.querySelectorAll<HTMLElement>("[data-format]")) {
  button.addEventListener("click", () =>
    host.postMessage({ type: "export", format: button.dataset.format as Format }),
  );
}

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  if (message.type === "run") {
    stepper.show(message.word, message.run);
    return;
  }
  const previous = latest;
  latest = JSON.stringify(message);
  if (latest === previous) return;
  if (message.graph) showConstructions(message.graph);
  if (message.type === "stale") {
    setNotice(
      shown ? `${message.notice}\nThe picture is the last one that could be drawn.` : message.notice,
      true,
    );
    stepper.attach();
    return;
  }
  const { graph, picture } = message;
  if (picture) {
    showPicture(graph, picture);
  } else {
    canvas.replaceChildren();
    shown = undefined;
  }
  showHeading(graph);
  setNotice(message.notice ?? (graph.states.length === 0 ? "The automaton has no state." : ""), false);
  stepper.attach(graph, shown?.figure);
});

host.postMessage({ type: "ready" });
