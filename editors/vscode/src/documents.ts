/** Which documents are Kleene's. FSM XML gets a language of its own, so that other XML is untouched. */
import * as vscode from "vscode";
import { hasFsmXmlRoot } from "./root";

export const LANGUAGES = ["rat", "fsmxml", "jflap"];
export const SCHEMES = ["file", "untitled"];

export function isKleene(document: vscode.TextDocument): boolean {
  return LANGUAGES.includes(document.languageId) && SCHEMES.includes(document.uri.scheme);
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
