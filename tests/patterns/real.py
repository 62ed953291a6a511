"""Patterns from real projects: how Python spells them, and what excuses refusing them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from typing import Any

from assertions import NOT_BOUNDARY
from words import PARSER

ESCAPE_OR_CLASS = r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]"
ONE_CLASS = ("LITERAL", "NOT_LITERAL", "ANY", "IN")
REPEATS = ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT")

warnings.filterwarnings("ignore", "Possible (nested )?set", FutureWarning)


def for_python(literal: str) -> re.Pattern[str] | None:
    """`/pattern/flags` with our meaning, if Python can compile it."""
    body, flags = literal[1:].rsplit("/", 1)
    multiline = "m" in flags or re.match(r"\(\?[a-z]*m[a-z]*\)", body)
    spellings = {"$": "$" if multiline else r"\Z", r"\z": r"\Z", r"\B": NOT_BOUNDARY}
    body = re.sub(rf"{ESCAPE_OR_CLASS}|\$", lambda part: spellings.get(part[0], part[0]), body)
    try:
        return re.compile("".join(f"(?{flag})" for flag in flags if flag not in "gu") + body, re.ASCII)
    except re.error:
        return None


def nodes(tree: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(tree, PARSER.SubPattern):
        for operator, argument in tree:
            yield str(operator), argument
            yield from nodes(argument)
    elif isinstance(tree, tuple | list):
        for part in tree:
            yield from nodes(part)


def is_one_class(tree: Any) -> bool:
    return len(tree) == 1 and str(tree[0][0]) in ONE_CLASS


def is_repeat_of_one_class(tree: Any) -> bool:
    return len(tree) == 1 and str(tree[0][0]) in REPEATS and is_one_class(tree[0][1][2])


def excuse(literal: str) -> str | None:
    """Why the pattern may be refused. An atomic group of one width changes nothing, so it is no excuse."""
    compiled = for_python(literal)
    if compiled is None:
        parts = re.finditer(rf"(\\[1-9k]|\(\?P=|\(\?>|\)(?:[*+?]|\{{[\d,]+\}})\+)|{ESCAPE_OR_CLASS}", literal)
        return next((f"`{part[1]}`" for part in parts if part[1]), None)
    for operator, argument in nodes(PARSER.parse(compiled.pattern, re.ASCII)):
        if operator == "GROUPREF":
            return "a back-reference"
        if operator == "POSSESSIVE_REPEAT" and not is_one_class(argument[2]):
            return "a possessive repeat of more than one class"
        if operator == "ATOMIC_GROUP":
            least, most = argument.getwidth()
            if least < most and not is_repeat_of_one_class(argument):
                return "an atomic group of more than one class"
    return None
