"""Prints CPython's tokens as JSON, one line for each source.

The argument is `--every=N`, for every Nth top-level file of the standard library, or a source text.
"""

import io
import json
import pathlib
import sys
import sysconfig
import tokenize

# The text of an f-string is cut up differently, and the tokens round it pin it down.
DROPPED = {"NL", "ENDMARKER", "FSTRING_MIDDLE"}


def dump(name: str, source: str) -> None:
    tokens = []
    for token in tokenize.generate_tokens(io.StringIO(source, newline="").readline):
        kind = tokenize.tok_name[token.type].replace("TSTRING", "FSTRING")
        if kind not in DROPPED:
            tokens.append((kind, token.string, 0 if kind == "DEDENT" else token.start[0]))
    print(json.dumps((name, source, sys.version_info >= (3, 12), tokens)))


def main(argument: str) -> None:
    if not argument.startswith("--every="):
        return dump("<text>", argument)
    paths = sorted(pathlib.Path(sysconfig.get_path("stdlib")).glob("*.py"))
    for path in paths[:: int(argument.split("=")[1])]:
        with tokenize.open(path) as file:
            dump(str(path), file.read())


main(sys.argv[1])
