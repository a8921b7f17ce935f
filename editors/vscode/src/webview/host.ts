/** Whoever answers the page: the VS Code extension, or `kleene view` over HTTP. */
import {
  EXTENSIONS,
  type FromPage,
  type Question,
  type Questions,
  type ToPage,
  type View,
  accepted,
} from "../protocol";

declare const acquireVsCodeApi: (() => { postMessage(message: FromPage): void }) | undefined;

interface Transport {
  send(question: Question): Promise<unknown>;
  shows?(view: View): void;
}

/** The text changed while the question was being answered, and the page will be told so. */
export class Outdated extends Error {}

function extension(api: { postMessage(message: FromPage): void }, changed: () => void): Transport {
  const waiting = new Map<number, (answer: unknown) => void>();
  let id = 0;
  window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
    if ("changed" in data) {
      changed();
    } else {
      waiting.get(data.id)?.(data.answer);
      waiting.delete(data.id);
    }
  });
  return {
    send: (question) =>
      new Promise((resolve) => {
        waiting.set(++id, resolve);
        api.postMessage({ id, question });
      }),
    shows: (shown) => api.postMessage({ shown }),
  };
}

function server(changed: () => void): Transport {
  document.body.classList.add("browser");
  /** The count of changes when the picture at the cursor was last made, and the picture or edit under way. */
  let [drawn, drawing] = [-1, Promise.resolve<unknown>(null)];
  const post = async (question: object): Promise<unknown> => {
    const response = await fetch("ask", { method: "POST", body: JSON.stringify(question) }).catch(
      () => undefined,
    );
    return response?.ok ? response.json() : { error: "`kleene view` has stopped." };
  };
  const watch = async (seen?: number): Promise<void> => {
    const { changes } = (await post({ command: "wait", seen })) as { changes?: number };
    // After its own edit the page asks for a picture by itself.
    for (let awaited; awaited !== drawing;) await (awaited = drawing);
    if (changes === undefined || (changes !== seen && changes > drawn)) changed();
    if (changes !== undefined) void watch(changes);
  };
  void watch();
  return {
    async send(question) {
      if (question.command === "save") {
        const { text } = accepted(await post({ ...question, command: "export" })) as { text: string };
        const download = `${(question.document ?? "").replace(/\.[^.]*$/, "")}.${EXTENSIONS[question.format]}`;
        const href = URL.createObjectURL(new Blob([text]));
        Object.assign(document.createElement("a"), { href, download }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
        return null;
      }
      const answer = post(question);
      if (["edit", "undo", "redo"].includes(question.command))
        drawing = answer.then(() => new Promise((next) => setTimeout(next)));
      if (question.command === "picture" && question.position === undefined) {
        drawing = answer.then(
          (picture) => (drawn = (picture as { changes?: number } | null)?.changes ?? drawn),
        );
      }
      return answer;
    },
  };
}

export class Host {
  private readonly transport: Transport;

  constructor(changed: () => void) {
    this.transport =
      typeof acquireVsCodeApi === "undefined" ? server(changed) : extension(acquireVsCodeApi(), changed);
  }

  async ask<Name extends keyof Questions>(
    command: Name,
    argument: Questions[Name][0],
  ): Promise<Questions[Name][1]> {
    const answer = await this.transport.send({ ...argument, command } as Question);
    if ((answer as { isOutdated?: boolean } | null)?.isOutdated) throw new Outdated();
    return accepted(answer);
  }

  shows(view: View): void {
    this.transport.shows?.(view);
  }
}
