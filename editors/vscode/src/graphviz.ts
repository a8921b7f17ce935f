/** The bundled Graphviz. It runs in a thread, because only a thread can be stopped half-way. */
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Move } from "./protocol";

const PATIENCE_MS = 5000;

export class Graphviz {
  private idle: Worker | undefined;
  private last: { dot: string; places: Move[] | undefined } | undefined;

  constructor(private readonly script: string) {}

  /** Where the states go, unless Graphviz fails, takes too long or is aborted. */
  async place(dot: string, abort: AbortSignal): Promise<Move[] | undefined> {
    if (this.last?.dot === dot) return this.last.places;
    const worker = this.idle ?? new Worker(this.script).on("error", () => undefined);
    this.idle = undefined;
    let places: Move[] | undefined;
    try {
      worker.postMessage(dot);
      const signal = AbortSignal.any([abort, AbortSignal.timeout(PATIENCE_MS)]);
      places = ((await once(worker, "message", { signal })) as [Move[] | null])[0] ?? undefined;
      this.dispose();
      this.idle = worker;
    } catch {
      void worker.terminate();
    }
    if (!abort.aborted) this.last = { dot, places };
    return places;
  }

  dispose(): void {
    void this.idle?.terminate();
    this.idle = undefined;
  }
}
