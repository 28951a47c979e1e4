// The selected item: why it won, and how it is chosen.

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
