// The data that `lexgen explain` computed, and helpers to show it.
// The scripts are joined into one. The user's text only ever goes into text nodes.
// Positions and lengths count symbols: characters, or bytes in a byte lexer.
"use strict";

/**
 * @typedef {{ rule: number, length: number, why: string }} Loser
 * @typedef {{ length: number, bytes: number, mode: ?string, rule: ?number, error: ?string,
 *   isInvalid: boolean, losers: Loser[], left: number[], lookahead: ?number, hopedFor: ?string,
 *   groups: [string, ?[number, number]][] }} Account
 * @typedef {{ name: string, kind: ?number, pattern: string, options: string, priority: string }} Rule
 * @typedef {{ start: number, end: number, line: ?number }} Row
 * @typedef {{ rows: Row[], node: HTMLElement, isPainted: boolean }} Block
 * @typedef {Node | string} Child
 */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => document.getElementById(id);

/**
 * @type {{ title: string, text: string, isBytes: boolean, isComposed: boolean, keepsMark: boolean,
 *   items: number[], reaches: number[], accounts: Account[],
 *   right: number[], facts: Object<string, string[]>, rules: Rule[],
 *   sizes: { states: [string, number][], factors: [string, ?number][], bytes: [string, number][] },
 *   warnings: string }}
 */
const data = JSON.parse(byId("data").textContent);
const symbols = Array.from(data.text);
const UNIT = data.isBytes ? "byte" : "character";
const LONGEST_ROW = 2000;
const LARGEST_BLOCK = 4000;
const LONGEST_QUOTE = 80;
const MOST_CELLS = 120;

/** @type {(item: number) => Account} */
const accountOf = (item) => data.accounts[data.items[item]];

/** Where each item starts, and then the end of the text. */
const starts = [0];
const byteStarts = [0];
for (let item = 0; item < data.items.length; item++) {
  starts.push(starts[item] + accountOf(item).length);
  byteStarts.push(byteStarts[item] + accountOf(item).bytes);
}

const lineStarts = [0];
symbols.forEach((symbol, at) => {
  if (symbol === "\n" || (symbol === "\r" && symbols[at + 1] !== "\n")) lineStarts.push(at + 1);
});
/** A byte-order mark takes no column, unless it is kept. */
const firstColumn = data.keepsMark ? 0 : data.isBytes ? 3 * data.text.startsWith("\xef\xbb\xbf") : +(symbols[0] === "\ufeff");

/** The last index whose value is at most `value`. @type {(sorted: number[], value: number) => number} */
function floorIndex(sorted, value) {
  let [low, high] = [0, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The items at which `data.reaches` has a new position. */
const reachItems = data.reaches.filter((_, at) => at % 2 === 0);

/** How far past its end an item read. @type {(item: number) => number} */
const lookaheadOf = (item) =>
  accountOf(item).lookahead ?? data.reaches[2 * floorIndex(reachItems, item) + 1] - starts[item + 1];

/** @type {(at: number) => number} */
const itemAt = (at) => Math.min(floorIndex(starts, at), data.items.length - 1);

/** @type {(at: number) => string} */
function position(at) {
  const line = floorIndex(lineStarts, at);
  return `${line + 1}:${Math.max(0, at - (lineStarts[line] || firstColumn)) + 1}`;
}

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(tag: string, className: string, ...children: Child[]) => HTMLElement} */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** @type {(heads: string[], rows: Child[][]) => HTMLElement} */
function table(heads, rows) {
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const body = element("tbody", "");
  rows.forEach((cells) => body.append(row("td", cells)));
  return element("table", "", element("thead", "", row("th", heads)), body);
}

/** Escapes what is invisible, or could reorder the line. @type {(text: string) => string} */
const visible = (text) =>
  text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (symbol) =>
    ({ "\n": "\\n", "\r": "\\r", "\t": "\\t" })[symbol] ?? `\\u{${symbol.codePointAt(0).toString(16)}}`);

/** @type {(at: number) => string} */
function spell(at) {
  const code = symbols[at].codePointAt(0);
  const isByte = code >= 0x80 && (data.isBytes || accountOf(itemAt(at)).isInvalid);
  return isByte ? `\\x${code.toString(16)}` : visible(symbols[at]);
}

/** @type {(start: number, length: number) => HTMLElement} */
function quote(start, length) {
  const shown = Array.from({ length: Math.min(length, LONGEST_QUOTE) }, (_, at) => spell(start + at));
  return element("code", "", `“${shown.join("")}${length > LONGEST_QUOTE ? "…" : ""}”`);
}

/** Colours `node` as a match of `rule`. @type {(node: HTMLElement, rule: ?number) => HTMLElement} */
function coloured(node, rule) {
  const kind = data.rules[rule]?.kind ?? null;
  node.classList.add(kind === null ? "skipped" : "token");
  // Steps of the golden angle keep neighbouring kinds apart, and red is left to errors.
  if (kind !== null) node.style.setProperty("--hue", String(30 + ((kind * 114.6 + 170) % 300)));
  return node;
}

/** @type {(rule: number) => HTMLElement} */
const ruleName = (rule) => coloured(element("span", "", visible(data.rules[rule].name)), rule);
