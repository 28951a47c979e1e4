// Draws the data that `lexgen explain` computed. The user's text only ever goes into text nodes.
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

// The text: lines are cut into rows, and rows gathered in blocks that are painted on demand.

/** @type {Block[]} */
const blocks = [];
/** @type {number[]} */
const blockStarts = [];
lineStarts.forEach((lineStart, line) => {
  const lineEnd = lineStarts[line + 1] ?? symbols.length;
  for (let start = lineStart; start < lineEnd; start += LONGEST_ROW) {
    if (blocks.length === 0 || start - blockStarts.at(-1) > LARGEST_BLOCK) {
      blocks.push({ rows: [], node: element("div", "block"), isPainted: false });
      blockStarts.push(start);
    }
    const end = Math.min(lineEnd, start + LONGEST_ROW);
    blocks.at(-1).rows.push({ start, end, line: start === lineStart ? line + 1 : null });
  }
});

let selected = -1;

/** @type {(item: number, start: number, end: number) => HTMLElement} */
function piece(item, start, end) {
  const account = accountOf(item);
  const isSkipped = !account.error && (data.rules[account.rule]?.kind ?? null) === null;
  let text = "";
  for (let at = start; at < end; at++) {
    if (symbols[at] === "\n" || symbols[at] === "\r") text += isSkipped ? " " : "↵";
    else text += symbols[at] === "\t" ? "\t" : spell(at);
  }
  const node = element("span", account.error ? "item error" : "item", text);
  node.dataset.item = String(item);
  node.title = account.error ?? data.rules[account.rule]?.name ?? "";
  return account.error ? node : coloured(node, account.rule);
}

/** Draws a block's tokens, with the selection and its look-ahead. @type {(block: Block) => void} */
function paint(block) {
  const aheadStart = starts[selected + 1];
  const aheadEnd = selected < 0 ? 0 : aheadStart + lookaheadOf(selected);
  const drawRow = ({ start, end, line }) => {
    const row = element("div", "row");
    if (line !== null) row.dataset.line = String(line);
    for (let at = start, item = itemAt(start); at < end; item += at === starts[item + 1]) {
      const isAhead = aheadStart <= at && at < aheadEnd;
      const stop = Math.min(end, starts[item + 1], isAhead ? aheadEnd : end);
      const node = row.appendChild(piece(item, at, stop));
      node.classList.toggle("selected", item === selected);
      node.classList.toggle("ahead", isAhead);
      at = stop;
    }
    return row;
  };
  block.node.replaceChildren(...block.rows.map(drawRow));
  block.isPainted = true;
}

function drawText() {
  const blockOf = new Map(blocks.map((block) => [block.node, block]));
  const paintVisible = (entries) =>
    entries.filter((entry) => entry.isIntersecting).map((entry) => blockOf.get(entry.target))
      .filter((block) => !block.isPainted).forEach(paint);
  const observer = new IntersectionObserver(paintVisible, { root: byId("text"), rootMargin: "100%" });
  for (const { rows, node } of blocks) {
    // Plain text until then, so that the browser's search finds it.
    node.textContent = symbols.slice(rows[0].start, rows.at(-1).end).join("");
    node.style.containIntrinsicHeight = `auto ${rows.length * 1.65}em`;
    byId("text").append(node);
    observer.observe(node);
  }
}

// The selection.

/** @type {(item: number) => Child[]} */
function winnerPart(item) {
  const { error, rule, mode, length } = accountOf(item);
  const name = error ? element("span", "error", error) : rule === null ? "Byte-order mark" : ruleName(rule);
  const place = `${position(starts[item])}, bytes ${byteStarts[item]}..${byteStarts[item + 1]}`;
  const parts = [
    element("h2", "", name, " ", quote(starts[item], length)),
    element("p", "faint", mode === null ? place : `${place}, in mode ${visible(mode)}`),
  ];
  if (rule === null) return [...parts, element("p", "", "No rule matches here.")];
  const { pattern, options, priority } = data.rules[rule];
  const details = element("span", "faint", ` ${visible(options)}, priority ${priority}`);
  const winner = element("p", "", ruleName(rule), " ", element("code", "", visible(pattern)), details);
  return [...parts, element("h3", "", "Won"), winner];
}

/** @type {(item: number) => Child[]} */
function groupsPart(item) {
  const row = ([name, span]) => [visible(name), span ? quote(starts[item] + span[0], span[1] - span[0]) : "absent"];
  const rows = accountOf(item).groups.map(row);
  return rows.length ? [element("h3", "", "Groups"), element("div", "groups", table(["Name", "Text"], rows))] : [];
}

/** @type {(item: number) => Child[]} */
function losersPart(item) {
  const row = ({ rule, length, why }) => [ruleName(rule), quote(starts[item], length), why];
  const rows = accountOf(item).losers.map(row);
  const list = rows.length ? table(["Rule", "Matches", "Why it lost"], rows) : "No other rule matches here.";
  return [element("h3", "", "Lost"), element("div", "losers", list)];
}

/** @type {(item: number) => Child[]} */
function lookaheadPart(item) {
  const [{ hopedFor }, lookahead] = [accountOf(item), lookaheadOf(item)];
  const end = starts[item + 1];
  const read = Math.min(lookahead, symbols.length - end);
  const words = read ? [`${counted(read, UNIT)} past its end, `, quote(end, read)] : [];
  if (lookahead > read) words.push(read ? ", and the end of input" : "The end of input");
  words.push(lookahead ? "." : "None: nothing that follows could change it.");
  if (hopedFor !== null) words.push(` Until then, it could have been ${visible(hopedFor)}.`);
  if (data.isComposed) words.push(" The composed bimachine learns this from its right pass.");
  return [element("h3", "", "Look-ahead"), element("p", "lookahead", ...words)];
}

/** @type {(item: number) => Child[]} */
function statesPart(item) {
  const [{ left, length }, lookahead] = [accountOf(item), lookaheadOf(item)];
  const start = starts[item];
  const count = Math.min(length + Math.min(lookahead, 40), symbols.length + 1 - start);
  const rows = [UNIT, "left", "right"].map((head) => element("tr", "", element("th", "", head)));
  const column = (className, ...cells) =>
    cells.forEach((cell, row) => rows[row].append(element("td", className, String(cell))));
  const seen = new Set();
  column("faint", "start", left[0], "");
  for (let offset = 0; offset < count; offset++) {
    if (offset === MOST_CELLS / 2 && count > MOST_CELLS) {
      column("faint", `… ${count - MOST_CELLS} more`, "…", "…");
      offset = count - MOST_CELLS / 2;
    }
    const at = start + offset;
    const symbol = at === symbols.length ? "end" : spell(at).replace(" ", "␣");
    const state = left[offset + 1] === 0 ? "dead" : left[offset + 1] ?? "";
    column(offset < length ? "own" : "past", symbol, state, data.right[at]);
    seen.add(data.right[at]);
  }
  const legend = [...seen].filter((state) => data.facts[state]?.length).map((state) =>
    element("p", "faint", `Right ${state}: ${data.facts[state].join("; ")}`));
  const note = element("p", "faint", `After reading the ${UNIT}: left forwards, right backwards.`);
  const cells = element("div", "cells", element("table", "", ...rows));
  return [element("h3", "", "States"), cells, note, ...legend];
}

/** The blocks that show an item or its look-ahead. @type {(item: number) => Block[]} */
function blocksOf(item) {
  if (item < 0) return [];
  const last = floorIndex(blockStarts, starts[item + 1] + lookaheadOf(item));
  return blocks.slice(floorIndex(blockStarts, starts[item]), last + 1);
}

/** @type {(item: number, mayScroll?: boolean) => void} */
function select(item, mayScroll = true) {
  if (!(item >= 0 && item < data.items.length)) return;
  const [first] = blocksOf(item);
  const stale = new Set([...blocksOf(selected), ...blocksOf(item)]);
  selected = item;
  [...stale].filter((block) => block.isPainted || block === first).forEach(paint);
  const parts = [winnerPart, groupsPart, losersPart, lookaheadPart, statesPart];
  byId("selection").replaceChildren(...parts.flatMap((part) => part(item)));
  byId("selection").parentElement.scrollTop = 0;
  if (mayScroll) first.node.querySelector(".selected").scrollIntoView({ block: "nearest" });
}

/** Selects the next item that `isWanted` picks, going round. @type {(isWanted: (account: Account) => boolean) => void} */
function selectNext(isWanted) {
  const count = data.items.length;
  for (let step = 1; step <= count; step++) {
    if (isWanted(accountOf((selected + step) % count))) return select((selected + step) % count);
  }
}

/** Selects the item at `line` or `line:column`. @type {(place: string) => void} */
function goTo(place) {
  const [, line, column = 1] = /^#?\s*(\d+)(?::(\d+))?/.exec(place) ?? [];
  if (line === undefined) return;
  const index = Math.min(Math.max(Number(line), 1), lineStarts.length) - 1;
  const last = (lineStarts[index + 1] ?? symbols.length) - 1;
  select(itemAt(Math.min((lineStarts[index] || firstColumn) + Math.max(Number(column), 1) - 1, last)));
}

function drawSummary() {
  const wins = data.rules.map(() => 0);
  let [tokens, errors] = [0, 0];
  for (let item = 0; item < data.items.length; item++) {
    const { error, rule } = accountOf(item);
    if (error) errors++;
    else if (rule !== null && data.rules[rule].kind !== null) tokens++;
    if (rule !== null) wins[rule]++;
  }
  document.title = byId("title").textContent = visible(data.title);
  byId("totals").textContent = `${counted(tokens, "token")}, ${counted(errors, "error")}`;
  byId("next-error").disabled = errors === 0;
  byId("warnings").lastChild.textContent = data.warnings || "None.";
  byId("warnings").open = data.warnings !== "";

  const row = ({ pattern, options, priority }, rule) => {
    const written = element("span", "", element("code", "", visible(pattern)), " ");
    written.append(element("span", "faint", visible(options)));
    return [ruleName(rule), written, priority, String(wins[rule])];
  };
  const rules = byId("rules").appendChild(table(["Rule", "Pattern", "Priority", "Wins"], data.rules.map(row)));
  rules.querySelectorAll("tbody tr").forEach((node, rule) => {
    node.title = "Select its next match";
    node.addEventListener("click", () => selectNext((account) => account.rule === rule));
  });
  const numbers = (rows) => rows.map(([name, count]) => [visible(name), count?.toLocaleString("en") ?? "left out"]);
  const { factors } = data.sizes;
  byId("sizes").append(
    table(["Automaton", "States"], numbers(data.sizes.states)),
    factors.length ? table(["Factor of the right automaton", "States"], numbers(factors)) : "",
    table(["Table", "Bytes"], numbers(data.sizes.bytes)),
  );
}

function listen() {
  const moves = {
    previous: () => select(selected - 1),
    next: () => select(selected + 1),
    "next-error": () => selectNext((account) => account.error !== null),
  };
  Object.entries(moves).forEach(([id, move]) => byId(id).addEventListener("click", move));
  document.addEventListener("keydown", (event) => {
    const id = { ArrowLeft: "previous", ArrowRight: "next", e: "next-error" }[event.key];
    if (!id || event.target === byId("go-to") || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    moves[id]();
  });
  byId("text").addEventListener("click", (event) => {
    // Painting again would undo a selection that was dragged out to be copied.
    if (getSelection().isCollapsed) select(Number(event.target.dataset.item), false);
  });
  byId("go-to").addEventListener("change", (event) => goTo(event.target.value));
  addEventListener("hashchange", () => goTo(location.hash));
}

drawText();
drawSummary();
listen();
byId("selection").append("The text is empty.");
goTo(location.hash);
if (selected < 0) select(0);
