/** The preview's HTML. Its policy allows one script and one style sheet, and no connection. */
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";

export function page(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = randomUUID();
  const allowed = `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;
  const values: Record<string, string> = {
    nonce,
    policy: `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${allowed}; base-uri 'none'; form-action 'none'" />`,
    script: webview.asWebviewUri(vscode.Uri.joinPath(root, "dist", "preview.js")).toString(),
    style: webview.asWebviewUri(vscode.Uri.joinPath(root, "dist", "preview.css")).toString(),
  };
  const template = readFileSync(vscode.Uri.joinPath(root, "dist", "preview.html").fsPath, "utf8");
  return template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name] ?? "");
}
