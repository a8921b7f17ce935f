/** `kleene view` on a file of its own, in Chromium. */
import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { type Browser, type Locator, type Page, chromium } from "playwright-core";

export interface Point {
  x: number;
  y: number;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  });
}

export async function centre(locator: Locator): Promise<Point> {
  const box = await locator.boundingBox();
  assert.ok(box);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function drag({ mouse }: Page, from: Point, to: Point): Promise<void> {
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 4 });
  await mouse.up();
}

export class View {
  private readonly folder = mkdtempSync(path.join(tmpdir(), "kleene-view-"));
  private readonly file: string;
  private server: ChildProcess | undefined;

  constructor(name: string, text: string) {
    this.file = path.join(this.folder, name);
    this.text = text;
  }

  get text(): string {
    return readFileSync(this.file, "utf8");
  }

  set text(text: string) {
    writeFileSync(this.file, text);
  }

  /** Starts the program that `KLEENE` names, or else the extension's, and gives its URL. */
  async start(): Promise<string> {
    const server = spawn(process.env.KLEENE ?? "dist/bin/kleene", ["view", "--no-open", this.file], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.server = server;
    return ((await once(createInterface(server.stdout), "line")) as [string])[0];
  }

  stop(): void {
    this.server?.kill();
    rmSync(this.folder, { recursive: true });
  }
}
