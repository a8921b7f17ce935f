/** The preview panel: tells the page when to redraw, and answers its questions with the server's help. */
import * as vscode from "vscode";
import { isKleene } from "./documents";
import { exportPicture } from "./export";
import { Graphviz } from "./graphviz";
import { page } from "./page";
import type { FromPage, Layout, Picture, Question, Range, ToPage, View } from "./protocol";
import type { Server } from "./server";

const DEBOUNCE_MS = 120;
const STALE = "the text has changed since this picture was drawn, so nothing was done";

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function viewAtCursor({ document, selection }: vscode.TextEditor): View {
  const { line, character } = selection.active;
  return { document: document.uri.toString(), position: { line, character } };
}

export class Preview {
  readonly panel: vscode.WebviewPanel;
  /** What the page shows, and how. */
  shown: View | undefined;
  private readonly graphviz: Graphviz;
  private timer: NodeJS.Timeout | undefined;
  /** The work for the page's pictures, which a change of the text cancels. */
  private work = new AbortController();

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
        localResourceRoots: [vscode.Uri.joinPath(root, "dist")],
      },
    );
    this.panel.webview.html = page(this.panel.webview, root);
    const listeners = vscode.Disposable.from(
      this.graphviz,
      this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      this.panel.onDidChangeViewState(() => this.schedule()),
      server.onDidStart(() => this.schedule()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        // Another document may be imported by this one.
        if (!isKleene(document) || contentChanges.length === 0) return;
        this.work.abort();
        this.work = new AbortController();
        this.schedule();
      }),
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("kleene.preview")) this.schedule();
      }),
    );
    this.panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.work.abort();
      listeners.dispose();
    });
  }

  follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isKleene(editor.document)) return;
    this.editor = editor;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.panel.visible) this.timer = setTimeout(() => this.post({ changed: true }), DEBOUNCE_MS);
  }

  private async receive(message: FromPage): Promise<void> {
    if ("shown" in message) {
      this.shown = message.shown;
      return;
    }
    const [{ signal }, cancel] = [this.work, new vscode.CancellationTokenSource()];
    const stop = () => cancel.cancel();
    signal.addEventListener("abort", stop);
    const answer = await this.answer(message.question, cancel.token).catch((error: unknown) => ({
      error: error instanceof Error ? error.message : String(error),
      isOutdated: signal.aborted,
    }));
    signal.removeEventListener("abort", stop);
    this.post({ id: message.id, answer: answer ?? null });
  }

  private async answer(question: Question, token: vscode.CancellationToken): Promise<unknown> {
    switch (question.command) {
      case "picture":
        return this.picture(question, token);
      case "run":
      case "counterexample":
        return this.server.execute(question.command, question, token);
      case "check":
        return this.server.execute("edit", question);
      case "edit": {
        const { edits } = await this.server.execute("edit", question);
        const [{ uri }, edit] = [this.documentOf(question, question.version), new vscode.WorkspaceEdit()];
        for (const { range, newText } of edits) edit.replace(uri, toRange(range), newText);
        if (!(await vscode.workspace.applyEdit(edit))) throw new Error("the editor refused the edit");
        return null;
      }
      case "undo":
      case "redo":
        // These commands act on the editor that has the focus.
        await this.show(this.documentOf(question), { preserveFocus: false });
        await vscode.commands.executeCommand(question.command);
        this.panel.reveal();
        return null;
      case "reveal":
        return this.show(this.documentOf(question, question.version), {
          selection: toRange(question.range),
          preserveFocus: true,
        });
      case "save":
        return exportPicture(this.server, question, question.format);
      case "layout":
        return vscode.workspace.getConfiguration("kleene.preview").update("layout", question.layout, true);
    }
  }

  private async picture(asked: View, token: vscode.CancellationToken): Promise<Picture | null> {
    if (this.editor.document.isClosed) throw new Error("The document is closed.");
    const [settings, { signal }] = [vscode.workspace.getConfiguration("kleene.preview"), this.work];
    const view = { ...viewAtCursor(this.editor), ...asked, maxStates: settings.get("maxStates", 200) };
    const [picture, document] = [await this.server.execute("picture", view, token), view.document ?? ""];
    if (!picture) return null;
    if (picture.states.some((state) => state.x !== undefined) && !asked.positions)
      return { ...picture, document, layout: "file" };
    if (picture.svg && !picture.step && settings.get<Layout>("layout", "compact") === "graphviz") {
      if (picture.positions) return { ...picture, document, layout: "graphviz" };
      // Graphviz only places the states, so that an export can be the very same picture.
      const dot = await this.server.execute(
        "export",
        { ...view, position: picture.range.start, format: "dot" },
        token,
      );
      const positions = await this.graphviz.place(dot.text, signal);
      const placed = positions && (await this.server.execute("picture", { ...view, positions }, token));
      if (placed) return { ...placed, document, positions, layout: "graphviz" };
    }
    return { ...picture, document, layout: "compact" };
  }

  /** The document of a picture. Given a version, it must still have that. */
  private documentOf(view: View, version?: number): vscode.TextDocument {
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === view.document);
    if (!document || (version ?? document.version) !== document.version) throw new Error(STALE);
    return document;
  }

  private async show(document: vscode.TextDocument, options: vscode.TextDocumentShowOptions): Promise<void> {
    const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const viewColumn = visible?.viewColumn ?? vscode.ViewColumn.One;
    this.editor = await vscode.window.showTextDocument(document, { ...options, viewColumn });
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}
