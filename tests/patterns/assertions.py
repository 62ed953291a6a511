"""Random patterns with look-around, boundaries, line anchors and possessive repeats, over a tiny alphabet."""

from __future__ import annotations

import random
import sys
from dataclasses import dataclass

LETTERS = "ab-\n"
ALPHABET = r"alphabet {a, b, '-', '\n'}"
HAS_ATOMIC = sys.version_info >= (3, 11)

CLASSES = [*"aaabb-..", r"\n", r"\w", r"\W", r"\s", "[ab]", "[^a]", r"[a\n]", r"[\s\S]"]
GREEDY = ["*", "*", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}"]
REPEATS = [*GREEDY, "*?", "+?", "??", "{0}"]
# Before 3.14, Python's `\B` does not match in the empty word.
NOT_BOUNDARY = r"(?!\b)"


@dataclass(frozen=True)
class Pattern:
    """The same pattern in two notations. Only a true atomic group is a reason to refuse it."""

    ours: str
    python: str
    may_be_refused: bool = False

    def inside(self, before: str, after: str) -> Pattern:
        return Pattern(before + self.ours + after, before + self.python + after, self.may_be_refused)


def same(text: str) -> Pattern:
    return Pattern(text, text)


def joined(separator: str, parts: list[Pattern]) -> Pattern:
    ours, python = separator.join(part.ours for part in parts), separator.join(part.python for part in parts)
    return Pattern(ours, python, any(part.may_be_refused for part in parts))


@dataclass(frozen=True)
class Maker:
    rng: random.Random
    depth: int
    multiline: bool
    atomic: bool

    def deeper(self, multiline: bool | None = None) -> Maker:
        return Maker(self.rng, self.depth - 1, self.multiline if multiline is None else multiline, self.atomic)

    def branches(self) -> Pattern:
        lengths = [self.rng.choice([0, 1, 1, 2, 2, 3, 3]) for _ in range(self.rng.choice([1, 1, 2]))]
        return joined("|", [joined("", [self.factor() for _ in range(length)]) for length in lengths])

    def factor(self) -> Pattern:
        roll = self.rng.random()
        if roll < 0.35:
            return self.assertion()
        if roll < 0.6 and self.depth > 0:
            return self.group()
        possessive = [self.rng.choice(GREEDY) + "+"] if HAS_ATOMIC else []
        return same(self.rng.choice(CLASSES) + self.rng.choice(["", "", "*", self.rng.choice(REPEATS), *possessive]))

    def group(self) -> Pattern:
        if self.atomic and self.rng.random() < 0.6:
            inner = self.deeper().branches()
            if self.rng.random() < 0.5:
                return Pattern(inner.ours, inner.python, True).inside("(?>", ")" + self.rng.choice(["", "", *REPEATS]))
            # This is how Python defines the possessive repeat, but its own never backtracks into an earlier round.
            repeat = self.rng.choice(GREEDY)
            return Pattern(f"(?:{inner.ours}){repeat}+", f"(?>(?:{inner.python}){repeat})", True)
        opening = self.rng.choice(["(?:", "(?:", "(?:", "(?s:", "(?m:", "(?-m:"])
        inner = self.deeper({"(?m:": True, "(?-m:": False}.get(opening)).branches()
        return inner.inside(opening, ")" + self.rng.choice(["", *REPEATS]))

    def assertion(self) -> Pattern:
        roll = self.rng.random()
        if roll < 0.35 and self.depth > 0:
            return self.deeper().branches().inside(self.rng.choice(["(?=", "(?!"]), ")")
        if roll < 0.65 and self.depth > 0:
            return self.look_behind()
        end, not_boundary = Pattern("$", "$" if self.multiline else r"\Z"), Pattern(r"\B", NOT_BOUNDARY)
        return self.rng.choice([*[same(r"\b"), not_boundary, same("^"), end] * 3, same(r"\A"), Pattern(r"\z", r"\Z")])

    def look_behind(self) -> Pattern:
        """Python needs one width, so it gets a look-behind for each branch."""
        branches = [
            self.deeper().of_width(self.rng.choice([0, 1, 1, 1, 2, 2])) for _ in range(self.rng.choice([1, 1, 2]))
        ]
        opening, separator = self.rng.choice([("(?<=", "|"), ("(?<!", "")])
        apart = joined(separator, [branch.inside(opening, ")") for branch in branches])
        return Pattern(f"{opening}{joined('|', branches).ours})", f"(?:{apart.python})", apart.may_be_refused)

    def of_width(self, width: int) -> Pattern:
        roll = self.rng.random()
        if roll < 0.25:
            return joined("", self.rng.sample([self.assertion(), self.of_width(width)], 2))
        if width < 2:
            return same(self.rng.choice(CLASSES) * width)
        if roll < 0.5:
            return self.of_width(1).inside("(?:", f"){{{width}}}")
        return joined("", [self.of_width(1), self.of_width(width - 1)])


def random_assertions(rng: random.Random, atomic: bool) -> Pattern:
    """Ours comes with its slashes and flags."""
    flags = "".join(flag for flag, share in zip("gmsu", (0.15, 0.4, 0.2, 0.15), strict=True) if rng.random() < share)
    maker = Maker(rng, rng.choice([1, 2, 2, 3]), "m" in flags, atomic)
    # An assertion needs something beside it to look at.
    before, after = (rng.choice(["", "", "", ".?", r"[\s\S]*"]) for _ in range(2))
    body = maker.branches().inside(before + "(?:", ")" + after) if before or after else maker.branches()
    shared = flags.replace("g", "").replace("u", "")
    inline = f"(?{shared})" if shared else ""
    if not body.ours:
        return random_assertions(rng, atomic)
    is_inline = inline and rng.random() < 0.3
    ours = f"/{inline}{body.ours}/" if is_inline else f"/{body.ours}/{flags}"
    return Pattern(ours, inline + body.python, body.may_be_refused)
