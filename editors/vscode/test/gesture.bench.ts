/** Times the preview of the .rat file given: prints, as JSON, the seconds of each opening and of each gesture. */
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { View, launchChromium } from "./view";

const OPENINGS = 5;
/** Each makes one edit. */
const KEYS = ["f", "Shift+ArrowDown", "i", "Delete", "n"];

declare global {
  interface Window {
    /** In milliseconds since 1970: the last key, and the end of the first frame after the picture last changed. */
    times: { key: number; painted: number };
  }
}

function watch(): void {
  const now = () => performance.timeOrigin + performance.now();
  window.times = { key: 0, painted: 0 };
  window.addEventListener("keydown", () => (window.times.key = now()), true);
  new MutationObserver((changes) => {
    const isDrawn = changes.some(({ target }) => target.parentElement?.id === "canvas");
    if (isDrawn) requestAnimationFrame(() => setTimeout(() => (window.times.painted = now())));
  }).observe(document, { childList: true, subtree: true });
}

async function painted(page: Page): Promise<Window["times"]> {
  await page.waitForFunction(() => window.times.painted > window.times.key, null, { polling: 250 });
  return page.evaluate(() => window.times);
}

async function main(text: string): Promise<void> {
  const [browser, openings, gestures] = [await launchChromium(), [] as number[], [] as number[]];
  for (let round = 0; round < OPENINGS; round++) {
    const [view, page] = [new View("a.rat", text), await browser.newPage()];
    process.once("exit", () => view.stop());
    await page.addInitScript(watch);
    const start = Date.now();
    await page.goto(await view.start());
    openings.push(((await painted(page)).painted - start) / 1000);
    for (const key of KEYS) {
      if (key === KEYS[0]) await page.keyboard.press("Tab");
      const before = view.text;
      await page.keyboard.press(key);
      const times = await painted(page);
      if (view.text === before) throw new Error(`${key} made no edit`);
      gestures.push((times.painted - times.key) / 1000);
    }
    await page.close();
  }
  await browser.close();
  console.log(JSON.stringify({ openings, gestures }));
  // The servers would keep it waiting.
  process.exit();
}

void main(readFileSync(process.argv[2] ?? "", "utf8"));
