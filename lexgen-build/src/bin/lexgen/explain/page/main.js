// The summary and the keys. Then the page is drawn.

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
