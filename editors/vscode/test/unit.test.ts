/** The parts of the extension that do not need VS Code. */
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { Graphviz } from "../src/graphviz";
import { locate } from "../src/locate";
import { plain } from "../src/notice";
import { hasFsmXmlRoot } from "../src/root";

test("FSM XML is known by its root", () => {
  const doctype = '<!DOCTYPE fsmxml [<!-- it\'s --><!ENTITY e "<a>">]>';
  for (const text of [
    "\n<fsmxml>",
    "\ufeff<fsmxml/>",
    `<?xml version="1.0"?><!-- <a> -->${doctype}<v:fsmxml\n`,
  ]) {
    assert.ok(hasFsmXmlRoot(text), text);
  }
  for (const text of [
    "",
    "<fsmxmlish>",
    "<a><fsmxml>",
    "<!-- <fsmxml> -->",
    "<!-- > <fsmxml>",
    "see <fsmxml>",
  ]) {
    assert.ok(!hasFsmXmlRoot(text), text);
  }
});

test("the setting comes before PATH, and PATH before the bundled server", (t) => {
  const root = mkdtempSync(path.join(tmpdir(), "kleene-"));
  t.after(() => rmSync(root, { recursive: true }));
  const install = (name: string) => {
    mkdirSync(path.join(root, name));
    writeFileSync(path.join(root, name, "kleene"), "", { mode: 0o755 });
    return path.join(root, name);
  };
  const places = { setting: "", searchPath: install("path"), bundled: install("bundled"), workspace: root };
  assert.equal(locate({ ...places, setting: "my/kleene" }), `${root}/my/kleene`);
  assert.equal(locate({ ...places, setting: "kleene" }), `${root}/path/kleene`);
  assert.equal(locate(places), `${root}/path/kleene`);
  assert.equal(
    locate({ ...places, searchPath: path.relative(".", places.searchPath) }),
    `${root}/bundled/kleene`,
  );
  assert.equal(locate({ ...places, searchPath: "", bundled: root }), undefined);
});

test("Graphviz works again after a fault and after an abort", async (t) => {
  const graphviz = new Graphviz(path.resolve("dist/graphviz-worker.js"));
  t.after(() => graphviz.dispose());
  const never = new AbortController().signal;
  assert.equal(await graphviz.place("digraph {", never), undefined);
  assert.equal(await graphviz.place("digraph { 0 -> 1 }", AbortSignal.abort()), undefined);
  const [first, second] = (await graphviz.place("digraph { I0 -> 0 -> 1 }", never)) ?? [];
  assert.ok(first?.state === 0 && second?.state === 1 && first.y < second.y);
});

test("a notice quotes code", () => {
  assert.equal(plain("`𝔞` or ``` but not `"), "“𝔞” or “`” but not `");
});
