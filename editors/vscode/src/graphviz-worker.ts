/** Answers each DOT text with the places of its states, or with null if Graphviz fails. */
import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";
import type { Move } from "./protocol";

function places(json: string): Move[] {
  const { objects = [] } = JSON.parse(json) as { objects?: { name: string; pos?: string }[] };
  return objects.flatMap(({ name, pos }) => {
    const [x = 0, y = 0] = pos?.split(",").map(Number) ?? [];
    // The other nodes are the free ends of initial and final arrows. In Graphviz, y grows upwards.
    return /^\d+$/.test(name) ? [{ state: Number(name), x, y: -y }] : [];
  });
}

const loading = instance();
parentPort?.on("message", (dot: string) => {
  void loading.then((viz) => {
    const { output } = viz.render(dot, { format: "json0" });
    parentPort?.postMessage(output === undefined ? null : places(output));
  });
});
