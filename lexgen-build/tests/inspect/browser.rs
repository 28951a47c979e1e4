//! The page of `lexgen explain` in headless Chromium. A script at its end acts as the user.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::*;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --window-size=1200,800 \
    --virtual-time-budget=10000 --dump-dom";

/// Runs `steps`, the body of an async function, and puts what it returns in the page as plain ASCII.
const PROBE: &str = r#"<script>
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((node) => node.textContent);
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
(async () => { STEPS })().catch((error) => String(error.stack)).then((result) => {
  const escape = (symbol) => "\\u" + symbol.charCodeAt(0).toString(16).padStart(4, "0");
  document.body.textContent = "RESULT " + JSON.stringify(result).replace(/[^ -~]|[<>&]/g, escape);
});
</script>"#;

#[cfg(unix)]
fn is_root(own: &File) -> bool {
    std::os::unix::fs::MetadataExt::uid(&own.folder().metadata().unwrap()) == 0
}

#[cfg(not(unix))]
fn is_root(_: &File) -> bool {
    false
}

fn browse(rules: &str, text: impl AsRef<[u8]>, steps: &str) -> Option<Value> {
    let mut chromium = Command::new(installed(&["chromium", "chromium-browser", "google-chrome"])?);
    let page = lexgen(&["explain", rules], text).stdout + &PROBE.replace("STEPS", steps);
    let page = File::new("page.html", page);
    chromium.args(FLAGS.split_whitespace());
    chromium.arg(format!("--user-data-dir={}", page.folder().join("profile").display()));
    // Chromium does not start as root with its sandbox.
    chromium.args(is_root(&page).then_some("--no-sandbox"));
    let dump = run(chromium.arg(format!("file://{}", page.path)), b"");
    let (_, result) = dump.stdout.split_once("<body>RESULT ").expect(&dump.stderr);
    Some(serde_json::from_str(result.split_once("</body>").unwrap().0).unwrap())
}

#[test]
fn selecting_a_token_tells_its_story() {
    let steps = r##"
        one("#text [data-item='3']").click();
        const story = [texts("#selection h2, .losers td, .lookahead"), texts(".selected"), texts(".ahead")];
        const cells = all(".cells tr").map((row) => row.children.length);
        press("ArrowRight");
        const next = texts("#selection h2");
        one("#next-error").click();
        return [story, cells, next, texts("#selection h2, #selection h2 + p"), texts("#totals")];
    "##;
    let Some(seen) = browse(RULES, b"\xEF\xBB\xBFif 1..2\r\n\xC3\xA9\xFF", steps) else { return };
    let story = [
        "Int “1”",
        "Float",
        "“1.”",
        "the text after it fails its condition",
        "2 characters past its end, “..”. Until then, it could have been Float.",
    ];
    let error = ["unexpected character “é”", "2:1, bytes 12..14, in mode main"];
    let totals = ["4 tokens, 2 errors"];
    assert_eq!(seen, json!([[story, ["1"], [".."]], [5, 5, 5], ["Dots “..”"], error, totals]));
}

#[test]
fn markup_in_the_text_and_in_the_rules_stays_text() {
    const MARKUP: &str =
        r#"</script><!--<script>document.title="x"</script><img src=x>'&amp;"data.json""#;
    let rules =
        format!("[tokens]\nA = '''{MARKUP}'''\nB = {{ literal = '''{MARKUP}''', priority = 1 }}");
    let rules = File::new("a&amp;'b.toml", rules);
    let steps = r##"return [
        texts("#text .item"), texts("#rules code"), one("#warnings pre").textContent.includes("<img src=x>"),
        document.title.includes("a&amp;'b.toml"), all("script").length, all("img").length,
        texts("#sizes td").includes("total"),
    ];"##;
    let Some(seen) = browse(&rules.path, MARKUP, steps) else { return };
    assert_eq!(seen, json!([[MARKUP], [MARKUP, MARKUP], true, true, 3, 0, true]));
}

#[test]
fn five_thousand_lines_are_drawn_only_where_they_are_looked_at() {
    let line =
        |number| format!("if name {number}. /* a comment */ \"a string\" a / b .. {number}\n");
    let text: String = (1..=5_000).map(line).collect();
    let steps = r##"
        const isSearchable = one("#text").textContent.includes("name 2500.");
        one("#go-to").value = "5000:10";
        one("#go-to").dispatchEvent(new Event("change"));
        const { top, bottom } = one(".selected").getBoundingClientRect();
        const isInSight = top > 0 && bottom <= innerHeight + 1;
        return [isSearchable, isInSight, texts("#selection h2"), all(".item").length < 10000, texts("#totals")];
    "##;
    let Some(seen) = browse(RULES, text, steps) else { return };
    assert_eq!(seen, json!([true, true, ["Float “5000.”"], true, ["60,000 tokens, 0 errors"]]));
}

#[test]
fn look_ahead_is_told_for_an_item_that_shares_its_account() {
    let steps = r##"
        one("#go-to").value = "1:27001";
        one("#go-to").dispatchEvent(new Event("change"));
        return [texts("#selection h2"), texts(".lookahead")[0].split(" past")[0]];
    "##;
    let Some(seen) = browse(RULES, "/* ".repeat(10_000), steps) else { return };
    assert_eq!(seen, json!([["Slash “/”"], "2,999 characters"]));
}
