"""Prints a line of JSON for each file named: its name, its text and its tokens by pglast."""

import json
import sys
from pathlib import Path

from pglast.parser import ParseError, scan

CLASSES: dict[str, str] = {
    **dict.fromkeys(["IDENT", "UIDENT"], "word"),
    **dict.fromkeys(["ICONST", "FCONST"], "number"),
    **dict.fromkeys(["SCONST", "USCONST", "BCONST", "XCONST"], "string"),
    "PARAM": "parameter",
}


def rows(source: str) -> list[tuple[str, str]]:
    return [
        (
            CLASSES.get(token.name, "symbol") if token.kind == "NO_KEYWORD" else "word",
            source[token.start : token.end + 1],
        )
        for token in scan(source)
        if not token.name.endswith("_COMMENT")
    ]


for name in sys.argv[1:]:
    text = Path(name).read_text(encoding="utf-8")
    try:
        print(json.dumps([name, text, rows(text)]))
    except ParseError as error:
        print(f"{name} is left out, as pglast refuses it: {error}", file=sys.stderr)
