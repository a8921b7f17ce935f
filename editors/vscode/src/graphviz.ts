/** The bundled Graphviz. It runs in a thread, because only a thread can be stopped half-way. */
import { once } from "node:events";
import { Worker } from "node:worker_threads";

const PATIENCE_MS = 5000;

export class Graphviz {
  private idle: Worker | undefined;
  private last: { dot: string; svg: string | undefined } | undefined;

  constructor(private readonly script: string) {}

  /** The picture, unless Graphviz fails, takes too long or is aborted. */
  async render(dot: string, abort: AbortSignal): Promise<string | undefined> {
    if (this.last?.dot === dot) return this.last.svg;
    const worker = this.idle ?? new Worker(this.script).on("error", () => undefined);
    this.idle = undefined;
    let svg: string | undefined;
    try {
      worker.postMessage(dot);
      const signal = AbortSignal.any([abort, AbortSignal.timeout(PATIENCE_MS)]);
      svg = ((await once(worker, "message", { signal })) as [string | null])[0] ?? undefined;
      this.dispose();
      this.idle = worker;
    } catch {
      void worker.terminate();
    }
    if (!abort.aborted) this.last = { dot, svg };
    return svg;
  }

  dispose(): void {
    void this.idle?.terminate();
    this.idle = undefined;
  }
}
