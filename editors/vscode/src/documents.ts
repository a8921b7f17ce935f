/** Which documents are Kleene's. FSM XML gets a language of its own, so that other XML is untouched. */
import * as vscode from "vscode";
import { hasFsmXmlRoot } from "./root";

export const LANGUAGES = ["rat", "fsmxml", "jflap", "att", "daut", "mata"];
export const SCHEMES = ["file", "untitled"];

/** DOT is left to other extensions, but for the files whose preview was asked for. */
const adopted = new WeakSet<vscode.TextDocument>();

export function isKleene(document: vscode.TextDocument): boolean {
  return (
    isAdopted(document) || (LANGUAGES.includes(document.languageId) && SCHEMES.includes(document.uri.scheme))
  );
}

export function isAdopted(document: vscode.TextDocument): boolean {
  return adopted.has(document);
}

export function adoptDot(document: vscode.TextDocument): void {
  const isDot = ["dot", "graphviz"].includes(document.languageId) || /\.(dot|gv)$/i.test(document.uri.path);
  if (isDot && !isKleene(document) && SCHEMES.includes(document.uri.scheme)) adopted.add(document);
}

/** Gives FSM XML its language, once: a user who then picks another keeps it. */
export function recogniseFsmXml(): vscode.Disposable {
  const recognised = new WeakSet<vscode.TextDocument>();
  const examine = (document: vscode.TextDocument) => {
    if (document.languageId === "fsmxml") recognised.add(document);
    if (recognised.has(document) || !["xml", "plaintext"].includes(document.languageId)) return;
    if (
      hasFsmXmlRoot(document.getText(new vscode.Range(new vscode.Position(0, 0), document.positionAt(65536))))
    ) {
      recognised.add(document);
      void vscode.languages.setTextDocumentLanguage(document, "fsmxml");
    }
  };
  vscode.workspace.textDocuments.forEach(examine);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(examine),
    vscode.workspace.onDidChangeTextDocument((event) => examine(event.document)),
  );
}
