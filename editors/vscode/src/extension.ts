/** The entry point: registers the commands, and starts the server at the first document of Kleene's. */
import { readFile } from "node:fs/promises";
import * as vscode from "vscode";
import { adoptDot, isKleene, recogniseFsmXml } from "./documents";
import { exportPicture } from "./export";
import { Preview, viewAtCursor } from "./preview";
import type { Format } from "./protocol";
import { Server, describe } from "./server";

const NO_DOCUMENT = 'Open a file of automata or expressions first, or run "Kleene: New Example".';
/** In this notation 0 and 1 are letters, so that any label can be typed. */
const EMPTY_AUTOMATON = "notation textbook\n\nautomaton A\n";

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.asAbsolutePath("dist/bin"));
  stopServer = () => server.stop();
  let preview: Preview | undefined;

  const currentEditor = () =>
    [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
      (editor) => editor && isKleene(editor.document),
    );

  const showPreview = () => {
    const active = vscode.window.activeTextEditor;
    if (active) adoptDot(active.document);
    if (preview) {
      preview.follow(active);
      preview.panel.reveal(undefined, true);
      return;
    }
    const editor = currentEditor();
    if (!editor) throw new Error(NO_DOCUMENT);
    preview = new Preview(server, context.extensionUri, editor);
    preview.panel.onDidDispose(() => (preview = undefined));
  };

  const openNew = async (content: string) => {
    const document = await vscode.workspace.openTextDocument({ language: "rat", content });
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    showPreview();
  };

  const exportAs = (format: Format) => async () => {
    const editor = currentEditor();
    const shown = preview?.panel.visible ? preview.shown : undefined;
    const view = shown ?? (editor && viewAtCursor(editor));
    if (!view) throw new Error(NO_DOCUMENT);
    await exportPicture(server, view, format);
  };

  const commands: Record<string, () => Promise<void> | void> = {
    "kleene.showPreview": showPreview,
    "kleene.newExample": async () =>
      openNew(await readFile(context.asAbsolutePath("media/example.rat"), "utf8")),
    "kleene.newAutomaton": async () => {
      await openNew(EMPTY_AUTOMATON);
      preview?.panel.reveal();
    },
    "kleene.exportSvg": exportAs("svg"),
    "kleene.exportDot": exportAs("dot"),
    "kleene.exportTikz": exportAs("tikz"),
    "kleene.restartServer": () => server.restart(),
    "kleene.showLog": () => server.log.show(),
  };
  for (const [name, run] of Object.entries(commands)) {
    const reporting = async () => {
      try {
        await run();
      } catch (error) {
        void vscode.window.showErrorMessage(describe(error));
      }
    };
    context.subscriptions.push(vscode.commands.registerCommand(name, reporting));
  }

  const opened = (document: vscode.TextDocument) => {
    if (isKleene(document)) void server.start();
  };
  vscode.workspace.textDocuments.forEach(opened);
  context.subscriptions.push(
    server.log,
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidCloseTextDocument((document) => server.withdraw(document.uri.toString())),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("kleene.server")) void server.restart();
    }),
    recogniseFsmXml(),
  );
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
