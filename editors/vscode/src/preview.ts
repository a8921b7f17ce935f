/** The preview panel: follows the cursor, asks the server for pictures, and acts on what the page reports. */
import * as vscode from "vscode";
import { isKleene } from "./documents";
import { exportPicture } from "./export";
import { Graphviz } from "./graphviz";
import { page } from "./page";
import type { FromPage, Graph, Item, Layout, Move, Picture, Range, ToPage } from "./protocol";
import { type Server, describe } from "./server";

const DEBOUNCE_MS = 120;
const TRANSITIONS_PER_STATE = 10;

/** What the panel is about. `offset` is inside the item, and `start` at its start; both follow edits. */
interface Subject {
  document: vscode.TextDocument;
  offset: number;
  start: number;
  construction: string;
  id: number;
}

/** One refresh, which a later one cancels. */
interface Job {
  token: vscode.CancellationToken;
  signal: AbortSignal;
}

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function itemAt(document: vscode.TextDocument, at: vscode.Position, construction?: string): Item {
  return { uri: document.uri.toString(), position: { line: at.line, character: at.character }, construction };
}

export class Preview {
  readonly panel: vscode.WebviewPanel;
  private readonly graphviz: Graphviz;
  private subject: Subject | undefined;
  /** The construction picked for each language. */
  private readonly picked = new Map<string, string>();
  /** The selection that a click in the picture made. It does not change the subject. */
  private revealed: vscode.Range | undefined;
  private cancelRefresh: (() => void) | undefined;
  private running: vscode.CancellationTokenSource | undefined;

  constructor(
    private readonly server: Server,
    root: vscode.Uri,
    private editor: vscode.TextEditor,
  ) {
    this.graphviz = new Graphviz(vscode.Uri.joinPath(root, "dist", "graphviz-worker.js").fsPath);
    this.panel = vscode.window.createWebviewPanel(
      "kleene.preview",
      "Automaton",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        retainContextWhenHidden: true,
        localResourceRoots: ["dist", "media"].map((folder) => vscode.Uri.joinPath(root, folder)),
      },
    );
    this.panel.webview.html = page(this.panel.webview, root);
    const listeners = vscode.Disposable.from(
      this.graphviz,
      this.panel.webview.onDidReceiveMessage((message: FromPage) => {
        this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(describe(error)));
      }),
      this.panel.onDidChangeViewState(() => this.schedule()),
      server.onDidStart(() => this.schedule()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("kleene.preview")) this.schedule();
      }),
    );
    this.panel.onDidDispose(() => {
      this.cancelRefresh?.();
      this.running?.cancel();
      listeners.dispose();
    });
  }

  /** The item that the panel shows. */
  get item(): Item | undefined {
    const { subject } = this;
    return (
      subject && itemAt(subject.document, subject.document.positionAt(subject.offset), subject.construction)
    );
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isKleene(editor.document)) return;
    this.editor = editor;
    this.schedule();
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    // Another document may be imported by this one.
    if (!isKleene(document)) return;
    const { subject } = this;
    if (subject?.document === document) {
      for (const { rangeOffset, rangeLength, text } of contentChanges) {
        const shift = (offset: number) =>
          offset <= rangeOffset ? offset : Math.max(rangeOffset, offset + text.length - rangeLength);
        subject.offset = shift(subject.offset);
        subject.start = shift(subject.start);
      }
    }
    this.schedule();
  }

  private schedule(): void {
    this.cancelRefresh?.();
    if (!this.panel.visible) return;
    const [source, abort] = [new vscode.CancellationTokenSource(), new AbortController()];
    const job = { token: source.token, signal: abort.signal };
    const timer = setTimeout(() => {
      this.refresh(job).catch((error: unknown) => {
        if (!job.signal.aborted) this.post({ type: "stale", notice: describe(error) });
      });
    }, DEBOUNCE_MS);
    this.cancelRefresh = () => {
      clearTimeout(timer);
      source.cancel();
      abort.abort();
    };
  }

  private async refresh(job: Job): Promise<void> {
    const { document } = this.editor;
    if (document.isClosed) throw new Error("The document is closed.");
    const settings = vscode.workspace.getConfiguration("kleene.preview");
    const maxStates = settings.get("maxStates", 200);
    const { graph, position } = await this.findGraph(document, maxStates, job);
    const { construction, stateCount, transitionCount = 0 } = graph;

    let message: ToPage;
    const start = document.offsetAt(toRange(graph.range).start);
    const old = this.subject;
    const same = old?.document === document && old.start === start && old.construction === construction;
    const id = (old?.id ?? 0) + (same ? 0 : 1);
    if (graph.status === "broken") {
      message = { type: "stale", graph, notice: graph.message ?? "The text has errors." };
    } else if (graph.status === "too-large" || transitionCount > TRANSITIONS_PER_STATE * maxStates) {
      // Without a count of states, it is the construction that gave up, and not the drawing.
      const notice =
        stateCount === undefined
          ? `Too large to draw: ${graph.message ?? "the construction ran out of its budget"}`
          : `Too large to draw: ${stateCount} states and ${transitionCount} transitions.\nThe setting kleene.preview.maxStates is ${maxStates}.`;
      message = { type: "show", graph: { ...graph, states: [], transitions: [] }, notice };
    } else {
      const item = { ...itemAt(document, position, construction), maxStates };
      const picture = await this.draw(item, graph, settings.get("layout", "graphviz"), job);
      message = { type: "show", graph, picture: { ...picture, subject: String(id) } };
    }
    // An edit cancels the job, so the graph and its picture are of the same text.
    job.signal.throwIfAborted();
    this.subject = { document, offset: document.offsetAt(position), start, construction, id };
    this.post(message);
  }

  /** The item at the cursor; else the one shown; else the first of the document. */
  private async findGraph(document: vscode.TextDocument, maxStates: number, job: Job) {
    const ask = (position: vscode.Position, construction?: string) =>
      this.server.execute(
        "kleene.graph",
        { ...itemAt(document, position, construction), maxStates },
        job.token,
      );
    const picked = this.picked.get(document.languageId);
    for await (const position of this.places(document)) {
      let graph = await ask(position, picked);
      if (graph && picked !== undefined && !graph.constructions.includes(picked)) graph = await ask(position);
      if (graph) return { graph, position };
    }
    throw new Error("Put the cursor on an expression or an automaton.");
  }

  private async *places(document: vscode.TextDocument): AsyncGenerator<vscode.Position> {
    const { selection } = this.editor;
    const shown = this.subject?.document === document ? this.subject : undefined;
    if (!shown || !this.revealed?.isEqual(selection)) yield selection.active;
    if (shown) yield document.positionAt(shown.offset);
    const symbols = await vscode.commands.executeCommand<vscode.DocumentSymbol[] | undefined>(
      "vscode.executeDocumentSymbolProvider",
      document.uri,
    );
    for (const symbol of symbols?.slice(0, 8) ?? []) yield symbol.selectionRange.start;
    yield document.positionAt(document.getText().trimEnd().length);
  }

  private async draw(item: Item, graph: Graph, layout: Layout, job: Job): Promise<Omit<Picture, "subject">> {
    const text = async (format: "svg" | "dot") => {
      const result = await this.server.execute("kleene.export", { ...item, format }, job.token);
      if ("error" in result) throw new Error(result.error);
      return result.text;
    };
    if (graph.states.some((state) => state.x !== undefined))
      return { svg: await text("svg"), layout: "file" };
    const svg = layout === "graphviz" ? await this.graphviz.render(await text("dot"), job.signal) : undefined;
    return svg === undefined ? { svg: await text("svg"), layout: "compact" } : { svg, layout };
  }

  private async receive(message: FromPage): Promise<void> {
    const { item } = this;
    switch (message.type) {
      case "construction":
        this.picked.set(this.editor.document.languageId, message.construction);
        this.schedule();
        break;
      case "ready":
        this.schedule();
        break;
      case "layout":
        await vscode.workspace.getConfiguration("kleene.preview").update("layout", message.layout, true);
        break;
      case "word":
        if (item) await this.run(item, message.word);
        break;
      case "reveal":
        if (this.subject?.document.version !== message.version) break;
        this.revealed = toRange(message.range);
        await this.focus(this.subject.document, this.revealed);
        break;
      case "move":
        // Whatever happens, the page needs a picture in place of the one that it has dragged apart.
        await this.move(message.version, message.moves).finally(() => this.schedule());
        break;
      case "export":
        if (item) await exportPicture(this.server, item, message.format);
    }
  }

  private async run(item: Item, word: string): Promise<void> {
    this.running?.cancel();
    const { token } = (this.running = new vscode.CancellationTokenSource());
    const run = await this.server
      .execute("kleene.run", { ...item, word }, token)
      .catch((error: unknown) => ({ error: describe(error) }));
    if (!token.isCancellationRequested) this.post({ type: "run", word, run });
  }

  private async move(version: number, moves: Move[]): Promise<void> {
    const { item, subject } = this;
    if (!item || subject?.document.version !== version) return;
    const result = await this.server.execute("kleene.moveStates", { ...item, moves });
    if ("error" in result) throw new Error(result.error);
    // With the focus in the text, Undo takes the move back.
    const editor = await this.focus(subject.document);
    if (result.version !== version || subject.document.version !== version) return;
    await editor.edit((edit) =>
      result.edits.forEach(({ range, newText }) => edit.replace(toRange(range), newText)),
    );
  }

  private focus(document: vscode.TextDocument, selection?: vscode.Range): Thenable<vscode.TextEditor> {
    const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    return vscode.window.showTextDocument(document, {
      selection,
      viewColumn: visible?.viewColumn ?? vscode.ViewColumn.One,
    });
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}
