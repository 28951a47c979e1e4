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
