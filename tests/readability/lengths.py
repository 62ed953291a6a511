"""Compares the length of our regexes with automata-lib's and greenery's, on 200 seeded automata of 2 to 8 states.

All three write programmer's notation, so we gain nothing from a one-character Σ. Each peer gets both the automaton
and its minimal DFA where it takes either, and its shorter answer counts. Length is measured in characters, and in
symbols with every class and count written out, which no notation can shorten.
"""

import itertools
import random
import re
import signal
import statistics
import sys
from collections.abc import Callable
from typing import NamedTuple

from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA
from command import fa
from greenery import Charclass, Fsm
from greenery.rxelems import from_fsm

CASES = 200
PEER_SECONDS = 2
CHECKED_LENGTH = 5
TOKEN = re.compile(r"\[[^]]*\]|\{(\d+)(?:,(\d*))?\}|.")


class Case(NamedTuple):
    nfa: NFA
    minimal: DFA


def random_case(rng: random.Random, size: int, is_deterministic: bool) -> Case:
    """An automaton whose states can all be reached, and that accepts some words but not all."""
    while True:
        symbols, states = rng.choice(["ab", "ab", "abc"]), range(size)
        counts = [1] if is_deterministic else [0, 0, 1, 1, 2]
        moves = {state: {on: set(rng.sample(states, rng.choice(counts))) for on in symbols} for state in states}
        accepting = {state for state in states if rng.random() < 0.35}
        reached = {0}
        for _ in states:
            reached |= {to for state in reached for targets in moves[state].values() for to in targets}
        nfa = NFA(
            states=set(states), input_symbols=set(symbols), transitions=moves, initial_state=0, final_states=accepting
        )
        minimal = DFA.from_nfa(nfa, minify=True)
        rejected = minimal.complement()
        if len(reached) == size and not minimal.isempty() and not rejected.isempty():
            return Case(nfa, minimal)


def ours(case: Case) -> str:
    nfa = case.nfa
    lines = [f"alphabet {', '.join(sorted(nfa.input_symbols))}", "start q0"]
    lines += [f"accept q{state}" for state in sorted(nfa.final_states)]
    for state, row in sorted(nfa.transitions.items()):
        lines += [f"q{state} {on} -> q{to}" for on, targets in sorted(row.items()) for to in sorted(targets)]
    return fa(
        "convert", "-", "--to", "pattern", "--timeout", "120", text="nfa M {\n" + "\n".join(lines) + "\n}"
    ).strip()


def automata_lib(case: Case) -> str:
    return str(min(GNFA.from_nfa(case.nfa).to_regex(), GNFA.from_dfa(case.minimal).to_regex(), key=len))


def greenery(case: Case) -> str:
    dfa = case.minimal
    number = {state: index for index, state in enumerate(sorted(dfa.states))}
    trap, others = len(number), ~Charclass("".join(sorted(dfa.input_symbols)))
    alphabet = [*(Charclass(symbol) for symbol in sorted(dfa.input_symbols)), others]
    moves = {state: dict.fromkeys(alphabet, trap) for state in range(trap + 1)}
    for state, row in dfa.transitions.items():
        moves[number[state]].update({Charclass(on): number[to] for on, to in row.items()})
    finals = {number[state] for state in dfa.final_states}
    machine = Fsm(alphabet=alphabet, states=moves, initial=number[dfa.initial_state], finals=finals, map=moves)
    return str(from_fsm(machine.reduce()))


def within_time(convert: Callable[[Case], str], case: Case) -> str | None:
    """The limit is on processor time, so a busy machine does not count against a peer."""

    def give_up(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, PEER_SECONDS)
    try:
        return convert(case)
    except (TimeoutError, RecursionError):
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def symbols(pattern: str) -> int:
    """`[ab]` counts as two, `a{3}` as three, and `a+` as one."""
    groups: list[list[int]] = [[]]
    for token in TOKEN.finditer(pattern):
        if token[0] == "(":
            groups.append([])
        elif token[0] == ")":
            inner = sum(groups.pop())
            groups[-1].append(inner)
        elif token[1]:
            groups[-1][-1] *= max(1, int(token[2] or token[1]))
        elif token[0] not in "*+?|":
            groups[-1].append(sum(map(str.isalpha, token[0])))
    return sum(groups[0])


def is_right(pattern: str, case: Case) -> bool:
    compiled, letters = re.compile(pattern), sorted(case.nfa.input_symbols)
    words = ("".join(word) for size in range(CHECKED_LENGTH + 1) for word in itertools.product(letters, repeat=size))
    return all(bool(compiled.fullmatch(word)) == case.nfa.accepts_input(word) for word in words)


def main() -> None:
    rng = random.Random(2026)
    cases = [random_case(rng, 2 + index % 7, index % 2 == 0) for index in range(CASES)]
    own = [ours(case) for case in cases]
    if wrong := [pattern for pattern, case in zip(own, cases, strict=True) if not is_right(pattern, case)]:
        sys.exit(f"wrong patterns: {wrong}")
    print("| peer | automata it finished | measure | its median | ours on those | ours shorter, equal, longer |")
    print("|---|---|---|---|---|---|")
    is_ahead = True
    for name, peer in [("automata-lib", automata_lib), ("greenery", greenery)]:
        answers = [(within_time(peer, case), pattern) for case, pattern in zip(cases, own, strict=True)]
        measures: list[tuple[str, Callable[[str], int]]] = [("characters", len), ("symbols", symbols)]
        for unit, measure in measures:
            pairs = [(measure(theirs), measure(mine)) for theirs, mine in answers if theirs is not None]
            their_median, our_median = (statistics.median(column) for column in zip(*pairs, strict=True))
            signs = [(mine > theirs) - (mine < theirs) for theirs, mine in pairs]
            tally = ", ".join(str(signs.count(sign)) for sign in (-1, 0, 1))
            print(f"| {name} | {len(pairs)} | {unit} | {their_median:g} | {our_median:g} | {tally} |", flush=True)
            is_ahead &= our_median < their_median
    sys.exit(0 if is_ahead else "our median is not the shortest")


if __name__ == "__main__":
    main()
