/** A real VS Code (code-server under Chromium) with the extension installed, and a user's gestures in it. */
import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, type FrameLocator, type Locator, type Page } from "playwright-core";
import { launchChromium } from "./view";

/** The tests have a network namespace to themselves, so any port is free. */
const ADDRESS = "127.0.0.1:8080";
const PATIENCE_MS = 30_000;

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "chat.commandCenter.enabled": false,
  "editor.autoClosingBrackets": "never",
  "editor.cursorBlinking": "solid",
  "editor.hover.above": false,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "workbench.colorTheme": "Default Light Modern",
  "workbench.preferredDarkColorTheme": "Default Dark Modern",
  "workbench.preferredLightColorTheme": "Default Light Modern",
  "workbench.startupEditor": "none",
};

/** Retries until `check` stops throwing. */
export async function eventually<Result>(check: () => Promise<Result> | Result): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(150);
    }
  }
}

/** Waits until some element has text that matches. */
export async function shows(locator: Locator, pattern: RegExp): Promise<void> {
  await eventually(async () =>
    assert.match((await locator.allTextContents()).join("\n").replaceAll("\u00a0", " "), pattern),
  );
}

export class Workbench {
  readonly home = mkdtempSync(path.join(tmpdir(), "kleene-vscode-"));
  readonly folder = path.join(this.home, "automata");
  page!: Page;
  private browser: Browser | undefined;
  private server: ChildProcess | undefined;

  async start(files: Record<string, string | Buffer>): Promise<void> {
    const { CODE_SERVER, KLEENE_VSIX } = process.env;
    assert.ok(CODE_SERVER && KLEENE_VSIX, "Run the tests with test/run.sh.");
    mkdirSync(this.folder);
    mkdirSync(path.join(this.home, "data", "User"), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(this.folder, name), text);
    writeFileSync(path.join(this.home, "data", "User", "settings.json"), JSON.stringify(SETTINGS));

    // With no kleene on PATH, the server is the one in the .vsix.
    const env = { HOME: this.home, PATH: "/usr/bin:/bin", EXTENSIONS_GALLERY: "{}" };
    const common = [
      CODE_SERVER,
      "--user-data-dir",
      `${this.home}/data`,
      "--extensions-dir",
      `${this.home}/extensions`,
    ];
    execFileSync(process.execPath, [...common, "--install-extension", KLEENE_VSIX], { env });
    const disabled = ["telemetry", "update-check", "workspace-trust", "proxy"].map(
      (name) => `--disable-${name}`,
    );
    const options = ["--bind-addr", ADDRESS, "--auth", "none", ...disabled];
    this.server = spawn(process.execPath, [...common, ...options], { env, stdio: "ignore", detached: true });
    await eventually(async () => assert.ok((await fetch(`http://${ADDRESS}/healthz`)).ok));

    this.browser = await launchChromium();
    const deviceScaleFactor = process.env.SCREENSHOTS ? 1.5 : 1;
    this.page = await this.browser.newPage({ viewport: { width: 1520, height: 680 }, deviceScaleFactor });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.goto(`http://${ADDRESS}/?folder=${this.folder}`);
    await this.page.locator(".explorer-item").first().waitFor();
    await this.command("View: Toggle Primary Side Bar Visibility");
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    // code-server leads a process group, with its extension host and the language server.
    if (this.server?.pid !== undefined) process.kill(-this.server.pid, "SIGKILL");
    rmSync(this.home, { recursive: true, maxRetries: 5 });
  }

  /** Changes settings in the editor, since this code-server has no file watcher to see them change on disk. */
  async configure(settings: Record<string, unknown>): Promise<void> {
    await this.command("Preferences: Open Workspace Settings (JSON)");
    await shows(this.text, /^\{/);
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await this.page.keyboard.press("Control+s");
    await this.page.locator(".tab.dirty").waitFor({ state: "detached" });
    await this.command("View: Close Editor");
  }

  read(name: string): string {
    return readFileSync(path.join(this.folder, name), "utf8");
  }

  /** The lines of the text editor on the left. */
  get text(): Locator {
    return this.page.locator(".editor-group-container").first().locator(".view-lines");
  }

  get preview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  get notifications(): Locator {
    return this.page.locator(".notification-list-item-message");
  }

  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  /** Opens a file in a clean window. */
  async open(name: string): Promise<void> {
    await this.page.keyboard.press("Escape");
    while ((await this.page.locator(".tabs-container .tab").count()) > 0) {
      await this.command("View: Revert and Close Editor");
    }
    await this.pick(name, name);
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.text.waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.command("View: Focus First Editor Group");
    await this.pick(`:${line}:${column}`, `Go to line ${line} and character ${column}.`);
  }

  async hover(): Promise<Locator> {
    await this.command("Show or Focus Hover");
    return this.page.locator(".monaco-hover:visible");
  }

  /** Picks a code action from the menu at the cursor. */
  async act(title: string): Promise<void> {
    const rows = this.page.locator(".action-widget .monaco-list-row");
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      await rows.first().waitFor({ timeout: 3000 });
    });
    const focused = rows.and(this.page.locator(".focused"));
    await eventually(async () => {
      if ((await focused.locator(".title").textContent()) === title) return;
      await this.page.keyboard.press("ArrowDown");
      assert.fail(`No ${title} among ${(await rows.allTextContents()).join(", ")}`);
    });
    await this.page.keyboard.press("Enter");
  }

  async screenshot(name: string): Promise<void> {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    // The preview is another process, which paints a little later.
    await sleep(400);
    await this.page.screenshot({ path: path.join(folder, `${name}.png`) });
  }

  private async pick(query: string, label: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    const row = this.page
      .locator(".quick-input-list .monaco-list-row", { has: this.page.getByText(label, { exact: true }) })
      .first();
    // The list does not refresh when an extension adds a command, so it is opened anew.
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await input.fill(query, { timeout: 5000 });
      await row.click({ timeout: 5000 });
    });
    // Left there, the pointer would raise the tooltip of whatever the list covered.
    await this.page.mouse.move(0, 0);
  }
}
