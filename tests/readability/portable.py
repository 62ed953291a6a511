"""`--to pattern` means the same in Python and in JavaScript as the automaton that it came from."""

import itertools
import json
import random
import re
import subprocess
import sys
import warnings

from command import fa, quoted

CASES = 80
POOLS = [
    "+*|()?.{}$",
    "[]\\^-,/&~",
    " \n\r\t\0\x7f#",
    "09a_٣éß",
    "\u2028\u0301\u212b\xa0\ud7ff\ue000ε",
    "😀😁😂\U0010ffff",
]
JAVASCRIPT = """
const cases = JSON.parse(require("fs").readFileSync(0, "utf8"));
const answers = ([pattern, words]) => words.map(word => new RegExp(`^(?:${pattern})$`, "u").test(word));
console.log(JSON.stringify(cases.map(answers)));
"""


def random_case(rng: random.Random) -> tuple[str, list[str], list[bool]]:
    """A pattern for a random DFA over all of Unicode, some words, and whether the DFA accepts each."""
    characters = rng.sample("".join(rng.sample(POOLS, 2)), 5)
    states = range(rng.randint(1, 3))
    accepting = {state for state in states if rng.random() < 0.6}
    # The key "" stands for every other character.
    moves = {(state, on): rng.choice([*states, -1]) for state in states for on in [*characters, ""]}
    lines = [
        f"{state} {quoted(on) if on else 'else'} -> {to if to >= 0 else 'dead'}" for (state, on), to in moves.items()
    ]
    lines += ["start 0", *(f"accept {state}" for state in accepting)]
    text = "alphabet unicode\npartial dfa M {\n" + "\n".join(lines) + "\n}"

    def accepts(word: str) -> bool:
        state = 0
        for character in word:
            state = moves.get((state, character if character in characters else ""), -1)
        return state in accepting

    others = rng.sample("z5\n\r\u2029😎", 2)
    words = ["".join(word) for size in range(4) for word in itertools.product(characters + others, repeat=size)]
    return (
        fa("convert", "-", "--to", "pattern", "--timeout", "120", text=text).removesuffix("\n"),
        words,
        list(map(accepts, words)),
    )


def main() -> None:
    warnings.simplefilter("error")
    rng = random.Random(7)
    cases = [random_case(rng) for _ in range(CASES)]
    questions = json.dumps([[pattern, words] for pattern, words, _ in cases])
    node = subprocess.run(["node", "-e", JAVASCRIPT], input=questions, stdout=subprocess.PIPE, text=True, check=True)
    for (pattern, words, expected), in_javascript in zip(cases, json.loads(node.stdout), strict=True):
        in_python = [re.fullmatch(pattern, word) is not None for word in words]
        for language, found in [("Python", in_python), ("JavaScript", in_javascript)]:
            if wrong := [word for word, one, other in zip(words, found, expected, strict=True) if one != other]:
                sys.exit(f"{language} reads {pattern!r} differently, on {wrong[0]!r}")
    print(f"patterns: {CASES} mean the same in Python and JavaScript")


if __name__ == "__main__":
    main()
