/** The preview's page, served by `kleene view`, under a real mouse and keyboard. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import type { Browser, Page } from "playwright-core";
import { type Point, View, centre, drag, launchChromium } from "./view";
import { eventually, shows } from "./workbench";

const EMPTY = "notation textbook\n\nautomaton A\n";
const EVEN_B = readFileSync("../../examples/even-b.xml", "utf8");
const THREE = `alphabet ab
automaton A // ours
  state p at 0, 0
  state q at 120, 0 // the middle
  state r at 240, 0
  initial p
  final r
  p -> p : a, b
  p -> q : a // a guess
  q -> r : b
`;

let browser: Browser;
let page: Page;
let view: View;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

const state = (name: string) =>
  page.locator("#canvas .state", { has: page.getByText(name, { exact: true }) });
const at = (name: string) => centre(state(name).locator("rect").first());
const shifted = ({ x, y }: Point, right: number, down: number) => ({ x: x + right, y: y + down });
const idle = () => page.locator("body:not([aria-busy=true])").waitFor();
const holds = (pattern: RegExp) => eventually(() => assert.match(view.text, pattern)).then(idle);
const is = (text: string) => eventually(() => assert.equal(view.text, text)).then(idle);
const hasStates = (count: number) =>
  eventually(async () => assert.equal(await page.locator("#canvas .state").count(), count));
const click = ({ x, y }: Point) => page.mouse.click(x, y);
const doubleClick = ({ x, y }: Point) => page.mouse.dblclick(x, y).then(idle);

async function press(keys: string): Promise<void> {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
  await idle();
}

async function enter(text: string): Promise<void> {
  await page.locator("#field-text:focus").waitFor();
  await page.keyboard.type(text);
  await press("Enter");
}

/** Keeps a picture in each theme, if screenshots are asked for. */
async function screenshot(name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  for (const colorScheme of folder ? (["dark", "light"] as const) : []) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({
      path: path.join(folder ?? "", `view-${name.replace(/\W+/g, "-")}-${colorScheme}.png`),
    });
  }
}

/** A test on one file, which also fails on an error in the page, or a request to another place. */
function scenario(name: string, file: string, text: string, body: () => Promise<void>): void {
  test(name, async () => {
    [view, page] = [new View(file, text), await browser.newPage({ viewport: { width: 820, height: 560 } })];
    const [url, faults]: [string, string[]] = [await view.start(), []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    try {
      await page.goto(url);
      await shows(page.locator("#summary"), /state/);
      await body();
      assert.deepEqual(faults, []);
    } finally {
      await screenshot(name);
      await page.close();
      view.stop();
    }
  });
}

scenario("three states are drawn with the mouse", "a.rat", EMPTY, async () => {
  for (const x of [200, 410, 620]) await doubleClick({ x, y: 300 });
  await hasStates(3);
  assert.ok(Math.abs((await at("q1")).x - 410) < 2);
  await drag(page, await at("q0"), await at("q1"));
  await enter("0");
  await drag(page, shifted(await at("q1"), 36, 0), await at("q2"));
  await enter("1");
  await drag(page, shifted(await at("q0"), 0, -36), await at("q0"));
  await enter("0, 1");
  await page.click("#initial");
  await idle();
  await click(await at("q2"));
  await page.click("#final");
  await holds(
    /^notation textbook\n\nautomaton A\n( {2}state q\d at \S+, \S+\n){3} {2}q0 -> q1 : 0\n {2}q1 -> q2 : 1\n {2}q0 -> q0 : 0, 1\n {2}initial q0\n {2}final q2\n$/,
  );
  assert.equal(await state("q2").locator(".hollow").count(), 1, "a double circle");
  await page.fill("#word", "1101");
  await shows(page.locator("#verdict"), /^accepted/);
});

scenario("the keyboard alone, as fast as it goes", "a.rat", "weights Z\nautomaton A\n", async () => {
  await press("n i n Shift+F 3 Enter t Tab Enter b Enter t Enter a Enter Enter p Enter Shift+ArrowDown");
  await is(
    "weights Z\nautomaton A\n  state p at 0, 50\n  state q1 at 110, 0\n  initial p\n  final q1 : {3}\n  q1 -> p : b\n  p -> p : a\n",
  );
  await press("Space Tab ArrowRight");
  await holds(/p at 10, 50\n.*q1 at 120, 0\n/);
  await press("Escape Tab Tab Delete");
  await is("weights Z\nautomaton A\n  state p at 10, 50\n  initial p\n  p -> p : a\n");
  await press("Tab Tab Tab Tab");
  assert.equal(await page.evaluate(() => document.activeElement?.id), "word", "Tab leaves the canvas");
});

scenario(
  "several states are moved and laid out, and each Undo takes one gesture back",
  "a.rat",
  THREE,
  async () => {
    const [p, q, r] = [await at("p"), await at("q"), await at("r")];
    await page.keyboard.down("Shift");
    await drag(page, shifted(q, -60, 70), shifted(r, 45, -70));
    await page.keyboard.up("Shift");
    await drag(page, q, shifted(q, 0, 80));
    const moved = THREE.replace("120, 0", "120, 50").replace("240, 0", "240, 50");
    await is(moved);
    assert.deepEqual(await at("p"), p);
    await screenshot("moved");
    await press("l");
    assert.equal(new Set(view.text.match(/, \d+\b/g)).size, 1, "all on one line");
    await press("Control+z");
    await is(moved);
    await press("Control+z");
    await is(THREE);
    await press("Control+y");
    await is(moved);
  },
);

scenario("a label is checked as it is typed, and a stale gesture is refused", "a.rat", THREE, async () => {
  await doubleClick(await centre(page.locator(".transition text", { hasText: /^a$/ })));
  await page.keyboard.type("a+z");
  await shows(page.locator("#field-problem"), /z.*not in the alphabet/);
  await press("Enter");
  await shows(page.locator("#field-problem"), /z.*not in the alphabet/);
  await screenshot("mistake");
  assert.equal(view.text, THREE);
  await enter("a+b");
  await is(THREE.replace("a // a guess", "a+b // a guess"));

  await doubleClick(await at("q"));
  const newer = THREE.replace("  state p", "  state s at 0, 90\n  state p");
  view.text = newer;
  await hasStates(4);
  await enter("x");
  await shows(page.locator("#field-problem"), /text has changed/);
  await press("Escape");
  view.text = `${newer}  p ->\n`;
  await shows(page.locator("#notice"), /last one that could be drawn/);
  await press("n");
  assert.equal(view.text, `${newer}  p ->\n`);
});

const UNPLACED = "automaton A\n  initial p\n  p -> q : a\n  q -> r : a\n  r -> s : a\n";
scenario("a gesture that writes no position moves no state", "a.rat", UNPLACED, async () => {
  const places = () =>
    page.locator(".state > rect:first-child").evaluateAll((all) => all.map((box) => box.outerHTML).sort());
  const before = await places();
  await press("Tab Tab Tab Tab i Escape Tab i");
  await is(UNPLACED.replace("initial p", "initial s"));
  assert.deepEqual(await places(), before);
  view.text = `${view.text}  q -> s : b\n`;
  await eventually(async () => assert.notDeepEqual(await places(), before));
});

const PAINTED = EVEN_B.replace(
  'y="100"/>',
  'y="100"/><drawingData fillColor="#C3D9FF" strokeColor="#6482B9"/>',
);
scenario("FSM XML shows its colours, and a name stays text", "a.xml", PAINTED, async () => {
  const fill = (name: string) =>
    state(name)
      .locator("rect")
      .first()
      .evaluate((rect) => getComputedStyle(rect).fill);
  assert.deepEqual([await fill("even"), await fill("odd")], ["rgb(195, 217, 255)", "rgb(255, 255, 255)"]);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.deepEqual([await fill("even"), await fill("odd")], ["rgb(195, 217, 255)", "rgb(30, 30, 30)"]);
  await doubleClick(await at("odd"));
  await enter("<img src=x>&");
  await is(PAINTED.replace('<state id="odd"', '$& name="&lt;img src=x&gt;&amp;"'));
  await state("<img src=x>&").waitFor();
  assert.equal(await page.locator("img").count(), 0);
  await press("f");
  await holds(/<final state="even"\/>\n {8}<final state="odd"\/>\n/);
});

const JFLAP = `<structure>
	<type>fa</type>
	<automaton>
		<state id="0" name="q0">
			<x>80.0</x>
			<y>90.0</y>
			<final/>
		</state>
	</automaton>
</structure>
`;
scenario("a JFLAP file is drawn as a textbook does, and edited", "a.jff", JFLAP, async () => {
  assert.equal(await page.inputValue("#style"), "textbook");
  await press("Tab i t Enter Enter");
  const loop = "<transition>\n\t\t\t<from>0</from>\n\t\t\t<to>0</to>\n\t\t\t<read/>\n\t\t</transition>";
  await is(JFLAP.replace("<final/>", "$&\n\t\t\t<initial/>").replace("</state>", `$&\n\t\t${loop}`));
  await shows(page.locator(".transition"), /^ε$/);
});

scenario("what is exported is what is shown", "a.rat", "let E = (a+b)*.a.(a+b)^2+1\n", async () => {
  await page.selectOption("#construction", "minimal");
  await page.selectOption("#style", "textbook");
  await page.locator(".hollow").first().waitFor({ state: "attached" });
  await idle();
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("[data-format=svg]")]);
  const exported = readFileSync(await download.path(), "utf8");
  const drawn = await page
    .locator("#canvas path:not(.reach)")
    .evaluateAll((all) => all.map((line) => line.getAttribute("d")));
  assert.deepEqual(drawn.sort(), [...exported.matchAll(/<path d="([^"]*)"/g)].map(([, d]) => d).sort());
  assert.match(exported, /class="ring"/);
});

scenario(
  "a transducer lists its outputs",
  "a.rat",
  "alphabet ab -> xy\nautomaton T\n  initial p\n  final p\n  p -> q : (a,x), (a,yy)\n  q -> p : (b,1)\n",
  async () => {
    await page.fill("#word", "ab");
    await shows(page.locator("#verdict"), /^accepted, outputs “x”, “yy”$/);
    await press("ArrowUp");
    await shows(page.locator(".state.active"), /^q$/);
  },
);

scenario("a failed assertion is played on both sides", "a.rat", `${THREE}assert $A == a*.a.b\n`, async () => {
  await page.selectOption("#subject", "1");
  await shows(page.locator("#refuting-word"), /bab/);
  await page.click("#play-word");
  await shows(page.locator("#verdict"), /^Left side: accepted.*Right side: rejected/);
  assert.equal(await page.locator("#other-side .state").count(), 3);
  assert.equal(await page.locator("#other-side .state.active").count(), 0);
  await shows(page.locator("#canvas .state.active"), /^p\nr$/);
});

scenario("steps go forwards and backwards", "a.rat", `${THREE}let B = a*.b\n`, async () => {
  const title = page.locator("#step-title");
  for (const label of ["Remove ε-transitions", "Minimize", "Product with B", "Determinize"]) {
    await page.selectOption("#operation", { label });
    await shows(page.locator("#step-count"), /^1 of/);
    await page.locator("#step").press("End");
    await shows(page.locator("#step-count"), /^(\d+) of \1$/);
  }
  await shows(page.locator("#canvas .state"), /\{p,r\}/);
  await page.click("#step-back");
  await shows(page.locator(".state.concerned"), /^\{p,r\}$/);
  await screenshot("subsets");
  await page.click("#step-play");
  await shows(title, /The result/);

  await page.selectOption("#operation", { label: "Eliminate states" });
  await shows(title, /The automaton/);
  await click(await at("r"));
  await shows(title, /Eliminate r/);
  await page.click("#step-forward");
  await hasStates(4);
  await click(await at("p"));
  await shows(title, /Eliminate p/);
  assert.equal(await state("r").count(), 0);
  assert.equal(view.text, `${THREE}let B = a*.b\n`);
});
