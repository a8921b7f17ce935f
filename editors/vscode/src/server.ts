/** Starts, watches and talks to `kleene lsp`. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  ExecuteCommandRequest,
  LanguageClient,
  State,
} from "vscode-languageclient/node";
import { LANGUAGES, SCHEMES, isAdopted } from "./documents";
import { locate } from "./locate";
import { plain } from "./notice";
import { type Commands, type Position, accepted } from "./protocol";

/** A server that stops more often than this in `CRASH_WINDOW_MS` waits for the user. */
const MAX_CRASHES = 2;
const CRASH_WINDOW_MS = 180_000;

const REMEDIES = {
  "Open Settings": ["workbench.action.openSettings", "kleene.server.path"],
  "Restart Server": ["kleene.restartServer"],
  "Show Log": ["kleene.showLog"],
} as const;

export function describe(error: unknown): string {
  return plain(error instanceof Error ? error.message : String(error));
}

interface Item {
  uri: string;
  position: Position;
}

/** What a click on the lens of an item does: the preview follows the cursor there. */
async function showItem({ uri, position }: Item): Promise<void> {
  const at = new vscode.Position(position.line, position.character);
  const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
  const options = { viewColumn: shown?.viewColumn, selection: new vscode.Range(at, at) };
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), options);
  await vscode.commands.executeCommand("kleene.showPreview");
}

export class Server {
  readonly log = vscode.window.createOutputChannel("Kleene");
  private readonly started = new vscode.EventEmitter<void>();
  readonly onDidStart = this.started.event;
  private client: Promise<LanguageClient | undefined> | undefined;
  /** The version that the server has of each adopted document. The client library sends only those of our languages. */
  private readonly lent = new Map<string, number>();

  constructor(private readonly bundled: string) {}

  /** Starts the server, unless that was tried already. */
  start(): Promise<LanguageClient | undefined> {
    return (this.client ??= this.launch());
  }

  async restart(): Promise<void> {
    // Chained, so that two quick restarts do not leave two servers.
    this.client = this.stop().then(() => this.launch());
    await this.client;
  }

  async stop(): Promise<void> {
    const client = await this.client;
    if (client?.needsStop())
      await client.dispose().catch((error: unknown) => this.log.appendLine(describe(error)));
  }

  async execute<Name extends keyof Commands>(
    command: Name,
    argument: Commands[Name][0],
    token?: vscode.CancellationToken,
  ): Promise<Commands[Name][1]> {
    const client = await this.start();
    if (!client?.isRunning()) throw new Error('The server is not running. Run "Kleene: Restart Server".');
    if (argument.document) await this.lend(client, argument.document);
    const parameters = { command: `kleene.${command}`, arguments: [{ ...argument, uri: argument.document }] };
    return accepted(
      await client.sendRequest(ExecuteCommandRequest.type, parameters, token),
    ) as Commands[Name][1];
  }

  /** Closes an adopted document on the server. */
  async withdraw(uri: string): Promise<void> {
    if (!this.lent.delete(uri)) return;
    await (await this.client)?.sendNotification("textDocument/didClose", { textDocument: { uri } });
  }

  private async lend(client: LanguageClient, uri: string): Promise<void> {
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (!document || !isAdopted(document) || this.lent.get(uri) === document.version) return;
    const [version, text, isOpen] = [document.version, document.getText(), this.lent.has(uri)];
    this.lent.set(uri, version);
    await (isOpen
      ? client.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        })
      : client.sendNotification("textDocument/didOpen", {
          textDocument: { uri, version, text, languageId: "dot" },
        }));
  }

  private async launch(): Promise<LanguageClient | undefined> {
    const command = locate({
      setting: vscode.workspace.getConfiguration("kleene").get("server.path", "").trim(),
      searchPath: process.env.PATH ?? "",
      bundled: this.bundled,
      workspace: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
    });
    const advice = "Install kleene on PATH, or set kleene.server.path to the program.";
    if (command === undefined) {
      this.report(`The Kleene server was not found. ${advice}`, "Open Settings", "Restart Server");
      return undefined;
    }
    try {
      // One clear message for a missing or foreign program, where the client library would show three.
      const { stdout } = await promisify(execFile)(command, ["--version"], { timeout: 20_000 });
      if (!stdout.startsWith("kleene")) throw new Error("it is another program");
      this.log.appendLine(`Starting ${command} (${stdout.trim()})`);
      const client = this.createClient(command);
      await client.start();
      return client;
    } catch (error) {
      const cause = (error as { code?: unknown }).code === "ENOENT" ? "no such file" : describe(error).trim();
      this.report(`Cannot start ${command}: ${cause}. ${advice}`, "Open Settings", "Show Log");
      return undefined;
    }
  }

  private createClient(command: string): LanguageClient {
    let crashes: number[] = [];
    const closed = () => {
      crashes = [...crashes.filter((time) => Date.now() - time < CRASH_WINDOW_MS), Date.now()];
      if (crashes.length > MAX_CRASHES) {
        this.report(
          "The Kleene server keeps stopping. Read the log, then restart it.",
          "Show Log",
          "Restart Server",
        );
        return { action: CloseAction.DoNotRestart, handled: true };
      }
      this.report("The Kleene server stopped and is being restarted. The log may say why.", "Show Log");
      return { action: CloseAction.Restart, handled: true };
    };
    const client = new LanguageClient(
      "kleene",
      "Kleene",
      { command, args: ["lsp"] },
      {
        documentSelector: LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
        outputChannel: this.log,
        middleware: {
          executeCommand: (name, args, next) =>
            name === "kleene.showItem" ? showItem(args[0] as Item) : (next(name, args) as unknown),
        },
        errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed },
      },
    );
    client.onDidChangeState(({ newState }) => {
      this.lent.clear();
      if (newState === State.Running) this.started.fire();
    });
    return client;
  }

  private report(message: string, ...remedies: (keyof typeof REMEDIES)[]): void {
    this.log.appendLine(message);
    void vscode.window.showErrorMessage(message, ...remedies).then((choice) => {
      if (choice === undefined) return;
      const [command, ...rest] = REMEDIES[choice];
      void vscode.commands.executeCommand(command, ...rest);
    });
  }
}
