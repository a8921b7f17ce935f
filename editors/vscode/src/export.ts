/** Saves the picture of an item to a file. */
import * as path from "node:path";
import * as vscode from "vscode";
import type { Format, Item } from "./protocol";
import type { Server } from "./server";

const EXTENSIONS = { svg: "svg", dot: "dot", tikz: "tex" };

export async function exportPicture(server: Server, item: Item, format: Format): Promise<void> {
  const result = await server.execute("kleene.export", { ...item, format });
  if ("error" in result) throw new Error(result.error);
  const source = vscode.Uri.parse(item.uri);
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
