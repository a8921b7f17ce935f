/** Answers each DOT text with its SVG, or with null if Graphviz fails. */
import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";

const loading = instance();
parentPort?.on("message", (dot: string) => {
  void loading.then((viz) =>
    parentPort?.postMessage(viz.render(dot, { format: "svg_inline" }).output ?? null),
  );
});
