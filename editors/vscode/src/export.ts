/** Saves the picture of an item to a file. */
import * as path from "node:path";
import * as vscode from "vscode";
import { EXTENSIONS, type Format, type View } from "./protocol";
import type { Server } from "./server";

export async function exportPicture(server: Server, view: View, format: Format): Promise<void> {
  const result = await server.execute("export", { ...view, format });
  const source = vscode.Uri.parse(view.document ?? "");
  const folder =
    source.scheme === "file"
      ? vscode.Uri.joinPath(source, "..")
      : vscode.workspace.workspaceFolders?.[0]?.uri;
  const extension = EXTENSIONS[format];
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${path.posix.parse(source.path).name}.${extension}`),
    filters: { [format.toUpperCase()]: [extension] },
  });
  if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(result.text));
}
