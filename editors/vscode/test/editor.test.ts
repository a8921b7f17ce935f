/** The installed extension and its bundled server, used as a person would. */
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import type { Locator } from "playwright-core";
import { type Point, centre, drag as dragTo } from "./view";
import { Workbench, eventually, shows } from "./workbench";

const MARKUP = '<img src=x>&amp;"\\N';

const AUTOMATON = `<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="A">
    <valueType>
      <semiring type="numerical" set="B" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="p" name="&lt;img src=x>&amp;amp;&quot;\\N"/>
        <state id="q" name="q"/>
      </states>
      <transitions>
        <transition source="p" target="q"><label><monElmt><monGen value="a"/></monElmt></label></transition>
        <initial state="p"/>
        <final state="q"/>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
`;

const SERIES = `// The words that contain ab.
alphabet ab
let HasAb = (a+b)*.a.b.(a+b)*
assert "bab" in $HasAb

weights Z
let E1 = a*.(a*+{-1}b*)*
let Invalid = (1+a)*

// A word, read as a number in base 2.
let Binary = (a+b)*.b.({2}a+{2}b)*
`;

const BLOCKS = `// Words with a number of ones that three divides.
notation textbook
alphabet 01

automaton Thirds
  initial none
  final none
  none -> none : 0
  none -> one : 1
  one -> one : 0
  one -> two : 1
  two -> two : 0
  two -> none : 1

let Ends = Σ*1 ∪ ε
let Both = $Thirds & $Ends

assert $Thirds == (0 ∪ 10*10*1)*
assert "1011" in $Both
assert @is-deterministic($Thirds)
assert @states(@minimize($Both)) == 4
assert not @is-finite(~$Both)
`;

const code = new Workbench();
const states = () => code.preview.locator(".state");
const hasStates = (count: number) => eventually(async () => assert.equal(await states().count(), count));
const currentLine = () => code.page.locator(".line-numbers.active-line-number");
const language = () => code.page.locator("#status\\.editor\\.mode");

async function preview(name: string, line: number, column: number): Promise<void> {
  await code.open(name);
  await code.goTo(line, column);
  await code.command("Kleene: Open Preview to the Side");
  await states().first().waitFor();
}

function drag(from: Point, x: number, y: number): Promise<void> {
  return dragTo(code.page, from, { x: from.x + x, y: from.y + y });
}

async function isAt(locator: Locator, x: number, y: number): Promise<void> {
  const at = await centre(locator);
  assert.ok(Math.hypot(at.x - x, at.y - y) < 3, `at ${at.x}, ${at.y} and not ${x}, ${y}`);
}

/** A test that leaves a screenshot of how it ended, if screenshots are asked for. */
function scenario(name: string, body: () => Promise<void>): void {
  test(name, () => body().finally(() => code.screenshot(name.replace(/\W+/g, "-"))));
}

/** The files under a folder, each under a name with no slash. */
function filesOf(folder: string): Record<string, Buffer> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(xml|rat)$/.test(name),
  );
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(path.sep, "."), readFileSync(path.join(folder, name))]),
  );
}

const { KLEENE_CORPUS } = process.env;
const EXAMPLES = filesOf("../../examples");
const CORPUS = KLEENE_CORPUS ? filesOf(path.join(KLEENE_CORPUS, "fsmxml")) : {};

/** Opens each file, and compares the counts of errors and warnings with those expected: by default, none. */
async function checkFiles(names: string[], expected: Record<string, RegExp> = {}): Promise<void> {
  assert.ok(names.length > 0);
  for (const name of names) {
    await code.open(name);
    // A lens shows that the server has analysed the file.
    if (!expected[name]) await code.page.locator(".codelens-decoration > *").first().waitFor();
    const problems = code.page.locator("#status\\.problems");
    await eventually(async () => {
      const counts = (await problems.textContent())?.match(/\d+/g)?.slice(0, 2).join(" ");
      assert.match(counts ?? "", expected[name] ?? /^0 0$/, `${name} has ${counts} errors and warnings`);
    });
  }
}

before(() =>
  code.start({
    ...EXAMPLES,
    ...CORPUS,
    "series.rat": SERIES,
    "blocks.rat": BLOCKS,
    "expand.rat": "alphabet abc\n(a+b).c\n",
    "convert.rat": "weights Z\na*.(a*+{-1}b*)*\n",
    "large.rat": `(a+b)*.a${".(a+b)".repeat(9)}\n`,
    "automaton.xml": AUTOMATON,
    "machine.jff": '<structure><type>fa</type><state id="0" name="p"><x>9</x><y>9</y></state></structure>\n',
    "numbers.jff": readFileSync("../../fuzz/seeds/jflap/seven.jff"),
    "plain.dot": readFileSync("../../fuzz/seeds/dot/plain.dot"),
    "other.xml": "<project><unclosed></project>\n",
  }),
);
after(() => code.stop());

scenario("a squiggle and a hover", async () => {
  await code.open("series.rat");
  await code.page.locator(".squiggly-error").waitFor();
  await code.goTo(7, 12);
  const hover = await code.hover();
  await shows(hover, /Constant term: 1/);
  await shows(hover, /Derived terms \(2\)/);
});

scenario("the examples have no problem", () => checkFiles(Object.keys(EXAMPLES)));

test("the corpus has only its known problems", { skip: !KLEENE_CORPUS && "KLEENE_CORPUS is not set" }, () =>
  checkFiles(Object.keys(CORPUS), { "char-b.5x5.xml": /^0 1$/, "faulty.b_transposed.xml": /^[1-9]\d* 0$/ }),
);

scenario("Expand", async () => {
  await code.open("expand.rat");
  await code.goTo(2, 6);
  await code.act("Expand");
  await shows(code.text, /a\.?c ?\+ ?b\.?c/);
});

scenario("Convert to automaton", async () => {
  await code.open("convert.rat");
  await code.goTo(2, 3);
  await code.act("Convert to automaton (derived-term)");
  await code.page.locator(".tab.active", { hasText: "convert-derived-term.xml" }).waitFor();
  await shows(language(), /FSM XML/);
  assert.equal(code.read("convert-derived-term.xml").match(/<state /g)?.length, 2);
});

scenario("FSM XML is recognised, and other XML is left alone", async () => {
  await code.open("automaton.xml");
  await shows(language(), /FSM XML/);
  await code.goTo(15, 41);
  await code.page.keyboard.type("x");
  await code.page.locator(".squiggly-error").first().waitFor();
  await code.open("other.xml");
  await shows(language(), /^\s*XML\s*$/);
  assert.equal(await code.page.locator(".squiggly-error").count(), 0);
});

scenario("the preview follows typing and the cursor, and outlives an error", async () => {
  await preview("series.rat", 3, 15);
  await hasStates(3);
  await shows(states(), /\(a\+b\)\*/);
  await code.page.keyboard.press("End");
  await code.page.keyboard.type(".a");
  await hasStates(4);
  await code.page.keyboard.type(".(");
  await shows(code.preview.locator("#notice"), /last one that could be drawn/);
  await hasStates(4);
  await code.screenshot("stale");
  await code.goTo(7, 12);
  await shows(code.preview.locator("#title"), /E1/);
  await hasStates(2);
  await code.preview.locator("#notice").waitFor({ state: "hidden" });
});

scenario("each construction, in each layout", async () => {
  await preview("series.rat", 3, 15);
  const summary = code.preview.locator("#summary");
  for (const layout of ["graphviz", "compact"]) {
    await code.preview.locator("#layout").selectOption(layout);
    const sizes = {
      standard: /\b7 states/,
      broken: /\b\d states/,
      thompson: /\b\d\d states/,
      minimal: /\b3 states/,
    };
    for (const [construction, size] of Object.entries(sizes)) {
      const before = await summary.textContent();
      await code.preview.locator("#construction").selectOption(construction);
      await eventually(async () => assert.notEqual(await summary.textContent(), before));
      await shows(summary, size);
      await hasStates(Number(/(\d+) states/.exec((await summary.textContent()) ?? "")?.[1]));
      await eventually(async () => assert.equal(await code.preview.locator("#layout").inputValue(), layout));
      await code.screenshot(`${layout}-${construction}`);
    }
  }
});

scenario("a word is run letter by letter, in both themes", async () => {
  await preview("series.rat", 11, 15);
  const word = code.preview.locator("#word");
  const weights = () => code.preview.locator(".state.active .weight").allTextContents();
  await word.fill("bab");
  await shows(code.preview.locator("#verdict"), /^accepted, weight 5$/);
  assert.deepEqual(await weights(), ["1", "5"]);
  await word.press("ArrowUp");
  assert.deepEqual(await weights(), ["1", "2"]);
  await shows(code.preview.locator("#verdict"), /^2 of 3 letters read$/);
  await word.press("ArrowDown");
  await shows(code.preview.locator("#verdict"), /^accepted, weight 5$/);
  await word.fill("aa");
  await shows(code.preview.locator("#verdict"), /^rejected, weight 0$/);
  await word.fill("z");
  await shows(code.preview.locator("#verdict.error code"), /^z/);
  await shows(code.preview.locator("#verdict"), /^[^`]+$/);

  await word.fill("bab");
  await code.preview.locator("#verdict.accepted").waitFor();
  await word.press("ArrowUp");
  await code.goTo(11, 5);
  await shows(await code.hover(), /Derived terms/);
  await code.screenshot("light");
  const ink = () =>
    code.preview
      .locator(".state")
      .first()
      .evaluate((state) => getComputedStyle(state).color);
  const light = await ink();
  await code.command("Preferences: Toggle between Light/Dark Themes");
  await eventually(async () => assert.notEqual(await ink(), light));
  await code.screenshot("dark");
  await code.command("Preferences: Toggle between Light/Dark Themes");
});

scenario("a file with a block and calls checks, draws and steps through a word", async () => {
  await checkFiles(["blocks.rat"]);
  const lenses = code.page.locator(".codelens-decoration a");
  await lenses.filter({ hasText: /3.states,.6.transitions/ }).click();
  await shows(code.preview.locator("#title"), /Thirds/);
  await hasStates(3);

  const [word, active] = [code.preview.locator("#word"), code.preview.locator(".state.active")];
  await word.fill("1011");
  await shows(code.preview.locator("#verdict"), /^accepted/);
  await shows(active, /none/);
  await word.press("ArrowUp");
  await shows(active, /two/);

  await code.goTo(21, 10);
  await hasStates(4);
  await eventually(async () => assert.equal(await lenses.filter({ hasText: "holds" }).count(), 5));
  await lenses.filter({ hasText: "holds" }).last().click();
  await shows(code.notifications, /This assertion holds/);
  await code.command("Notifications: Clear All Notifications");
});

scenario("pan, zoom and fit", async () => {
  await preview("series.rat", 3, 15);
  const state = states().first();
  const home = await centre(state);
  await drag({ x: home.x, y: home.y + 120 }, 40, -30);
  await isAt(state, home.x + 40, home.y - 30);
  const width = async () => (await state.boundingBox())?.width ?? 0;
  const before = await width();
  await code.page.mouse.wheel(0, -300);
  await eventually(async () => assert.ok((await width()) > 1.2 * before));
  await code.preview.locator("#fit").click();
  await isAt(state, home.x, home.y);
});

scenario("a click reveals the source, and a drag is an edit that can be undone", async () => {
  await preview("automaton.xml", 2, 5);
  assert.equal(await states().first().locator("text").textContent(), MARKUP);
  await states().last().click();
  await shows(currentLine(), /^12$/);
  await code.preview.locator(".transition text").click();
  await shows(currentLine(), /^15$/);

  const [first, last] = [await centre(states().first()), await centre(states().last())];
  await drag(last, -30, 110);
  await eventually(async () => assert.equal(await code.preview.locator("#layout").inputValue(), "file"));
  await isAt(states().first(), first.x, first.y);
  await isAt(states().last(), last.x - 30, last.y + 110);
  assert.equal(await states().first().locator("text").textContent(), MARKUP);
  assert.equal(await code.preview.locator("img").count(), 0);
  await code.screenshot("dragged");
  await code.command("View: Focus First Editor Group");
  await code.page.keyboard.press("Control+s");
  await eventually(() => assert.equal(code.read("automaton.xml").match(/<geometricData /g)?.length, 2));
  await code.page.keyboard.press("Control+z");
  await code.page.keyboard.press("Control+s");
  await eventually(() => assert.equal(code.read("automaton.xml"), AUTOMATON));
});

scenario("export", async () => {
  await preview("series.rat", 3, 15);
  for (const [format, name, content] of [
    ["svg", "series.svg", /^<svg /],
    ["dot", "series.dot", /^digraph /],
    ["tikz", "series.tex", /\\begin\{tikzpicture\}/],
  ] as const) {
    await code.preview.locator(`[data-format=${format}]`).click();
    const input = code.page.locator(".quick-input-box input");
    await eventually(async () => assert.equal(await input.inputValue(), path.join(code.folder, name)));
    await code.page.locator(".quick-input-action", { hasText: "OK" }).first().click();
    await eventually(() => assert.match(code.read(name), content));
  }
});

scenario("a large automaton gets a summary", async () => {
  await preview("large.rat", 1, 3);
  await code.preview.locator("#construction").selectOption("minimal");
  await shows(code.preview.locator("#notice"), /Too large to draw/);
  await hasStates(0);
});

scenario("the example is drawn at once", async () => {
  await code.open("other.xml");
  await code.command("Kleene: New Example");
  await shows(code.preview.locator("#title"), /HasAb/);
  await hasStates(3);
  assert.equal(await code.page.locator(".squiggly-error, .squiggly-warning").count(), 0);
});

scenario("a new automaton is drawn with no typing but its labels, in both themes", async () => {
  const { keyboard, mouse } = code.page;
  const idle = () => code.preview.locator("body:not([aria-busy=true])").waitFor();
  const outline = (name: string) => centre(states().filter({ hasText: name }).locator("rect").first());
  await code.open("other.xml");
  await code.command("Kleene: New Automaton");
  await shows(code.preview.locator("#notice"), /Double-click/);
  const middle = await centre(code.preview.locator("#canvas"));
  for (const state of [0, 1, 2]) {
    await mouse.dblclick(middle.x + 200 * (state - 1), middle.y);
    await hasStates(state + 1);
    await idle();
  }
  for (const [source, target, label] of [
    ["q0", "q1", "0"],
    ["q1", "q2", "1"],
    ["q2", "q0", "0, 1"],
  ] as const) {
    await dragTo(code.page, await outline(source), await outline(target));
    await code.preview.locator("#field-text:focus").waitFor();
    await keyboard.type(`${label}\n`);
    await idle();
  }
  await keyboard.type("if");
  await shows(code.text, /q2 -> q0 : 0, 1[^]*initial q0[^]*final q0/);
  await idle();
  await keyboard.press("Control+z");
  await eventually(async () => assert.doesNotMatch((await code.text.textContent()) ?? "", /final/));
  await idle();
  await shows(code.text, /initial q0/);
  await keyboard.press("f");
  await shows(code.text, /final q0/);
  await code.screenshot("drawn-light");
  await code.command("Preferences: Toggle between Light/Dark Themes");
  await code.preview.locator("body.vscode-dark").waitFor();
  await code.screenshot("drawn-dark");
  await code.command("Preferences: Toggle between Light/Dark Themes");
});

scenario("a JFLAP file is edited in the preview", async () => {
  await preview("machine.jff", 1, 3);
  await states().first().click();
  await code.page.keyboard.press("f");
  await shows(code.text, /<final\/>/);
  await states().locator(".hollow").waitFor({ state: "attached" });
});

scenario("a missing or crashed server says what to do, and restarts", async () => {
  await code.open("series.rat");
  const squiggle = code.page.locator(".squiggly-error");
  await squiggle.waitFor();
  const [program, pidFile] = [path.join(code.home, "my-kleene"), path.join(code.home, "pid")];
  await code.configure({ "kleene.server.path": program });
  await shows(code.notifications, /Cannot start .*my-kleene: no such file.*kleene\.server\.path/);
  await squiggle.waitFor({ state: "detached" });

  const script = `#!/bin/sh\n[ "$1" = lsp ] && echo $$ >${pidFile}\nexec ${code.home}/extensions/kleene.*/dist/bin/kleene "$@"\n`;
  writeFileSync(program, script, { mode: 0o755 });
  await code.command("Kleene: Restart Server");
  await squiggle.waitFor();
  for (const message of [/is being restarted/, /is being restarted/, /keeps stopping/]) {
    const pid = readFileSync(pidFile, "utf8");
    await code.command("Notifications: Clear All Notifications");
    process.kill(Number(pid), "SIGKILL");
    await shows(code.notifications, message);
    if (message.test("keeps stopping")) break;
    await eventually(() => assert.notEqual(readFileSync(pidFile, "utf8"), pid));
    await squiggle.waitFor();
  }
  await code.command("Kleene: Restart Server");
  await squiggle.waitFor();
  await code.command("Kleene: Show Log");
  await shows(code.page.locator(".panel .view-lines"), /Starting .*my-kleene/);
});

scenario("a JFLAP file opens, draws and runs a word, and DOT is drawn on request", async () => {
  await preview("numbers.jff", 5, 5);
  await shows(language(), /JFLAP/);
  await code.page.locator(".squiggly-warning").waitFor();
  await hasStates(2);
  await shows(states().last(), /number/);
  await code.preview.locator("#word").fill("12");
  await shows(code.preview.locator("#verdict"), /^accepted/);
  await code.preview.locator("#word").fill("1a");
  await shows(code.preview.locator("#verdict"), /^rejected/);

  await preview("plain.dot", 3, 3);
  await hasStates(3);
});
