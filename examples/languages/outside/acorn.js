// Prints a line of JSON for each file named: its name, its text and the tokens that acorn's parser takes.

const acorn = require("acorn");
const fs = require("fs");

/** @type {Record<string, string>} */
const CLASSES = {
  name: "word",
  privateId: "private",
  num: "number",
  string: "string",
  regexp: "regex",
  template: "template",
  invalidTemplate: "template",
};

/**
 * @param {string} source
 * @param {"script" | "module"} sourceType
 * @returns {string[][] | undefined}
 */
function rows(source, sourceType) {
  /** @type {acorn.Token[]} */
  const tokens = [];
  try {
    acorn.parse(source, { ecmaVersion: "latest", sourceType, onToken: tokens, allowReturnOutsideFunction: true });
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  // acorn has empty tokens for the end, and between the parts of a template.
  return tokens
    .filter(({ start, end }) => start < end)
    .map(({ type, start, end }) => [type.keyword ? "word" : CLASSES[type.label] ?? "symbol", source.slice(start, end)]);
}

for (const name of process.argv.slice(2)) {
  const source = fs.readFileSync(name, "utf8");
  const found = rows(source, "script") ?? rows(source, "module");
  if (found) console.log(JSON.stringify([name, source, found]));
  else console.error(`${name} is left out, as acorn refuses it`);
}
