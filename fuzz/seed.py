#!/usr/bin/env python3
"""Starts each target's corpus from the files of the repository."""

import json
import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
ROOT = FUZZ.parent


def read(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


def blocks(language: str) -> Iterator[str]:
    """The fenced blocks of the manual that are in this language."""
    for page in sorted(ROOT.glob("docs/*.md")):
        for tag, block in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S):
            if tag == language:
                yield block


def write(target: str, seeds: Iterable[str | bytes]) -> None:
    folder = FUZZ / "corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed.encode() if isinstance(seed, str) else seed)


cases = [case["rules"] for case in json.loads(read("tests/cases/tokenize.json"))]
files = [
    "examples/languages/go.toml",
    "examples/languages/postgresql.toml",
    "grammars/json.toml",
    "lexgen-build/tests/inspect/rules.toml",
    "tests/tests/derive/options.toml",
]
composed = ['construction = "composed"\n' + rules for rules in cases[:3]]
write("rules_file", [*cases, *composed, *map(read, files), *blocks("toml")])

listings = [block for tag in ("", "text", "bnf") for block in blocks(tag)]
minic = read("examples/minic/minic.bnf")
write("bnf", [minic, "S -> a S b | S c | [ d ] { a }\n", *(b for b in listings if re.search("->|::=", b))])

write("kernels", [random.Random(seed).randbytes(1024) for seed in range(32)])
