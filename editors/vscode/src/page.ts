/** The preview's HTML. Its policy allows one script and one style sheet, and no connection. */
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";

export function page(webview: vscode.Webview, root: vscode.Uri): string {
  const values: Record<string, string> = {
    nonce: randomUUID(),
    script: webview.asWebviewUri(vscode.Uri.joinPath(root, "dist", "webview.js")).toString(),
    style: webview.asWebviewUri(vscode.Uri.joinPath(root, "media", "preview.css")).toString(),
  };
  const template = readFileSync(vscode.Uri.joinPath(root, "media", "preview.html").fsPath, "utf8");
  return template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name] ?? "");
}
