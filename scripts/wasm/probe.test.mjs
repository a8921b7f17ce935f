// @ts-check
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

/**
 * @typedef {object} Probe
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} buffer
 * @property {() => number} diagnostics
 * @property {(offset: number) => number} hover
 */

// It is given no imports: it must need no clock, file or random number.
const { instance } = await WebAssembly.instantiate(readFileSync(process.env.KLEENE_WASM ?? ""), {});
const probe = /** @type {Probe} */ (/** @type {unknown} */ (instance.exports));

/** @param {number} length */
function buffer(length) {
  const address = probe.buffer(length);
  return new Uint8Array(probe.memory.buffer, address, length);
}

/**
 * @param {string} text
 * @param {() => number} question
 */
function ask(text, question) {
  const bytes = new TextEncoder().encode(text);
  buffer(bytes.length).set(bytes);
  return new TextDecoder().decode(buffer(question()));
}

test("an invalid star gets its diagnostic", () => {
  assert.match(ask("weights Z\n(1+a)*", probe.diagnostics), /^15 invalid-star: [^\n]*\n$/);
});

test("assertions are decided", () => {
  assert.equal(ask("assert (a+b)* == (a*.b)*.a*", probe.diagnostics), "");
  assert.match(ask("assert (a+b)* == a*.b*", probe.diagnostics), /assertion-failed: .*ba/);
});

test("a hover computes a weight that needs more than 32 bits", () => {
  const text = "weights Z\n({65536}1+a).({65536}1+b)";
  const hover = ask(text, () => probe.hover(text.indexOf(".")));
  assert.match(hover, /4294967296/);
});
