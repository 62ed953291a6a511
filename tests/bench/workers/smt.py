"""Times Z3 on the one claim of a `.fa` file. `measure.py` describes what a worker prints.

It reads an alphabet that is one class, and expressions made of patterns, characters, `any`, `| & - ~` and `* + ?`.
The operation names the encoding: see `question`.
"""

import importlib
import re
import sys
import time
from pathlib import Path
from typing import Any

import z3

# Python's own parser of patterns. It has no public name.
PARSER = importlib.import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
LANGUAGE = z3.ReSort(z3.StringSort())


def character(code: int) -> Any:
    return z3.StringVal(f"\\u{{{code:x}}}")


def sequence(parts: list[Any]) -> Any:
    return z3.Concat(parts) if len(parts) > 1 else parts[0] if parts else z3.Re("")


def repeat(inner: Any, least: int, most: int | None) -> Any:
    if most is None:
        return z3.Star(inner) if least == 0 else z3.Plus(inner) if least == 1 else z3.Loop(inner, least)
    # To Z3, an upper bound of 0 is no bound.
    return z3.Re("") if most == 0 else z3.Option(inner) if (least, most) == (0, 1) else z3.Loop(inner, least, most)


class Expression:
    """A parser with a method for each precedence."""

    def __init__(self, claim: str, alphabet: str) -> None:
        self.tokens: list[str] = [*re.findall(r"/(?:\\.|[^\\/])*/|\w+|[<>=!]=|\S", claim), ""]
        self.alphabet = alphabet
        self.may_leave_alphabet = False

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop(0) if self.tokens[0] in wanted else None

    def restricted(self, language: Any) -> Any:
        """Z3 has rules for its own "any character", so the alphabet is imposed last, and only where it matters."""
        return z3.Intersect(language, z3.Star(self.pattern(self.alphabet))) if self.may_leave_alphabet else language

    def union(self) -> Any:
        left = self.intersection()
        return z3.Union(left, self.union()) if self.take("|") else left

    def intersection(self) -> Any:
        parts = [self.concatenation()]
        while operator := self.take("&", "-"):
            parts.append(self.concatenation() if operator == "&" else z3.Complement(self.concatenation()))
        return z3.Intersect(parts)

    def concatenation(self) -> Any:
        parts = [self.factor()]
        while self.tokens[0] not in ("", ")", "|", "&", "-", "is", "==", "<=", ">="):
            parts.append(self.factor())
        return sequence(parts)

    def factor(self) -> Any:
        if self.take("~"):
            self.may_leave_alphabet = True
            return z3.Complement(self.factor())
        inner = self.operand()
        while operator := self.take("*", "+", "?"):
            inner = {"*": z3.Star, "+": z3.Plus, "?": z3.Option}[operator](inner)
        return inner

    def operand(self) -> Any:
        token = self.tokens.pop(0)
        if token == "(":
            inner = self.union()
            if self.take(")"):
                return inner
        elif token == "any":
            return self.pattern(".")
        elif token.startswith("/") or (len(token) == 1 and token.isalnum()):
            return self.pattern(token.removeprefix("/").removesuffix("/"))
        sys.exit(f"no translation for {token!r}")

    def pattern(self, text: str) -> Any:
        return self.tree(PARSER.parse(text))

    def tree(self, nodes: Any) -> Any:
        return sequence([self.node(str(operator), argument) for operator, argument in nodes])

    def node(self, operator: str, argument: Any) -> Any:
        match operator, argument:
            case "LITERAL", code:
                self.note(code, code)
                return z3.Re(character(code))
            case "RANGE", (first, last):
                self.note(first, last)
                return z3.Range(character(first), character(last))
            case "ANY", _:
                self.may_leave_alphabet = True
                return z3.AllChar(LANGUAGE)
            case "IN", members:
                return z3.Union([self.tree([member]) for member in members])
            case "BRANCH", (_, branches):
                return z3.Union([self.tree(branch) for branch in branches])
            case "SUBPATTERN", (_, 0, 0, inner):
                return self.tree(inner)
            case "MAX_REPEAT" | "MIN_REPEAT", (least, most, inner):
                return repeat(self.tree(inner), least, None if most == PARSER.MAXREPEAT else most)
        sys.exit(f"no translation for {operator}")

    def note(self, first: int, last: int) -> None:
        self.may_leave_alphabet |= not all(re.match(self.alphabet, chr(code)) for code in range(first, last + 1))


def question(text: str, encoding: str) -> tuple[Any, bool]:
    """A formula, and whether the claim holds if that is satisfiable.

    `member` asks for a word in a language, and `equation` whether two languages differ.
    """
    found = re.fullmatch(r"alphabet \{(\[.*\])\}\s+assert ([^#\n]*)(#.*)?\s*", text)
    if not found or re.fullmatch(found[1], "\n"):
        sys.exit("expected an alphabet of one class without `\\n`, and one claim")
    claim = Expression(found[2], found[1])
    left = claim.union()
    relation = claim.take("==", "<=", ">=")
    right = claim.union() if relation else None
    rest = " ".join(claim.tokens).strip()
    if rest not in ([""] if relation else ["is empty", "is not empty"]):
        sys.exit(f"no translation for {rest!r}")
    if relation == "==" and encoding == "equation":
        return claim.restricted(left) != claim.restricted(right), False
    sides = {"<=": [(left, right)], ">=": [(right, left)], "==": [(left, right), (right, left)]}
    witnesses = z3.Union([z3.Intersect(a, z3.Complement(b)) for a, b in sides[relation]]) if relation else left
    witnesses = claim.restricted(witnesses)
    formulas = {"member": z3.InRe(z3.String("word"), witnesses), "equation": witnesses != z3.Empty(LANGUAGE)}
    return formulas[encoding], rest == "is not empty"


def solve(formula: Any) -> Any:
    solver = z3.SimpleSolver()
    solver.add(formula)
    return solver.check()


def main() -> None:
    encoding, path = sys.argv[1:]
    formula, holds_if_satisfiable = question(Path(path).read_text(), encoding)
    # The first question pays for setting Z3 up.
    solve(z3.InRe(z3.String("other"), z3.Plus(z3.Re("0"))))
    start = time.thread_time()
    print("loaded", start, flush=True)
    answer = solve(formula)
    seconds = time.thread_time() - start
    verdict = "unknown" if answer == z3.unknown else "holds" if (answer == z3.sat) == holds_if_satisfiable else "fails"
    print("answer", verdict, seconds, flush=True)


if __name__ == "__main__":
    main()
