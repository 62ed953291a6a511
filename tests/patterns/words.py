"""Words that a Python pattern matches or nearly matches, and random patterns to try them on."""

from __future__ import annotations

import importlib
import itertools
import random
import re
import string
import sys
from typing import Any

# Python's own parser, so that the words owe nothing to the parser under test. It has no public name.
PARSER = importlib.import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")

CHARACTERS = string.printable + "\x00\x1c\x7f\xa0éß٣\u212a😀"
CATEGORIES = {"DIGIT": r"\d", "WORD": r"\w", "SPACE": r"\s", "NOT_DIGIT": r"\D", "NOT_WORD": r"\W", "NOT_SPACE": r"\S"}


def likely_match(tree: Any, rng: random.Random) -> str:
    """A word made by walking the pattern. Assertions and negated classes may keep it from matching."""
    return "".join(_part(str(operator), argument, rng) for operator, argument in tree)


def _part(operator: str, argument: Any, rng: random.Random) -> str:
    if operator == "LITERAL":
        return chr(argument)
    if operator == "RANGE":
        return chr(rng.choice([argument[0], argument[1], rng.randint(*argument)]))
    if operator == "CATEGORY":
        return str(rng.choice(re.findall(CATEGORIES[str(argument).removeprefix("CATEGORY_")], CHARACTERS, re.ASCII)))
    if operator == "IN" and str(argument[0][0]) != "NEGATE":
        return likely_match([rng.choice(argument)], rng)
    if operator in ("IN", "ANY", "NOT_LITERAL"):
        return rng.choice(CHARACTERS)
    if operator == "BRANCH":
        return likely_match(rng.choice(argument[1]), rng)
    if operator == "SUBPATTERN":
        return likely_match(argument[3], rng)
    if operator == "ATOMIC_GROUP":
        return likely_match(argument, rng)
    if operator in ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT"):
        least, most, inner = argument
        counts = [least, least + 1, least + 2] + ([most] if most < 40 else [])
        return "".join(likely_match(inner, rng) for _ in range(min(most, rng.choice(counts))))
    if operator in ("AT", "ASSERT", "ASSERT_NOT", "FAILURE", "GROUPREF"):
        return ""
    raise ValueError(f"no words for {operator}")


def near_miss(word: str, rng: random.Random) -> str:
    """`word` with one character dropped, doubled, added, or changed to a neighbour, its other case or any other."""
    at = rng.randrange(len(word) + 1)
    old = word[at : at + 1]
    other = rng.choice(CHARACTERS)
    neighbour = chr(max(0, ord(old or other) + rng.choice([-1, 1])))
    return word[:at] + rng.choice(["", old + old, other + old, other, neighbour, old.swapcase()]) + word[at + 1 :]


def words_for(pattern: str, count: int, rng: random.Random) -> list[str]:
    tree = PARSER.parse(pattern, re.ASCII)
    likely = [likely_match(tree, rng) for _ in range(count)]
    misses = [near_miss(word, rng) for word in likely for _ in range(2)]
    return sorted({"", likely[0] + "\n", *likely, *misses})


def all_words(letters: str, longest: int) -> list[str]:
    return ["".join(word) for length in range(longest + 1) for word in itertools.product(letters, repeat=length)]


PLAIN = r"a b B 0 - _ / ] } & ~ # . ^ {x}"
ESCAPES = r"\. \/ \\ \n \t \d \D \w \W \s \S \x41 \101 \0 \u00df \A"
CLASSES = r"[ab] [^ab] [a-c0] [-a] [a-] [\d_] [^\W0] [\s\S] [\]\[] [/^] [A-a] [\x00-\x2f] [\b] []a] [^]a]"
ATOMS = [*PLAIN.split(), *ESCAPES.split(), *CLASSES.split()]
REPEATS = ["", "", "", "*", "+", "?", "*?", "??", "{2}", "{0}", "{1,}", "{0,2}", "{1,2}?"]
GROUPS = ["(", "(?:", "(?i:", "(?s:", "(?-i:"]


def random_pattern(rng: random.Random) -> str:
    # `$` comes only last, since Python's also holds before a final line end.
    return rng.choice(["", "", "(?i)", "(?s)"]) + _branches(rng, 2) + rng.choice(["", "", "$", r"\Z"])


def _branches(rng: random.Random, depth: int) -> str:
    def factor() -> str:
        nested = depth > 0 and rng.random() < 0.3
        atom = f"{rng.choice(GROUPS)}{_branches(rng, depth - 1)})" if nested else rng.choice(ATOMS)
        return atom if atom in ("^", r"\A") else atom + rng.choice(REPEATS)

    return "|".join("".join(factor() for _ in range(rng.randrange(4))) for _ in range(rng.choice([1, 1, 2])))
