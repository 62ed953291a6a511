"""Times one operation of libmata or automata-lib. `measure.py` describes what a worker prints."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Operation = Callable[[], object]


def verdict(holds: bool) -> str:
    return "holds" if holds else "fails"


def libmata(operation: str, paths: list[str]) -> Operation:
    from libmata import alphabets, parser
    from libmata.nfa import nfa

    alphabet = alphabets.OnTheFlyAlphabet()
    if operation == "read":
        return lambda: parser.from_mata(paths[0], alphabet).num_of_states()
    inputs = [parser.from_mata(path, alphabet) for path in paths]
    first, last = inputs[0], inputs[-1]
    operations: dict[str, Operation] = {
        "minimize": lambda: nfa.minimize(first, {"algorithm": "hopcroft"}).num_of_states(),
        "determinize": lambda: nfa.minimize(nfa.determinize(first), {"algorithm": "hopcroft"}).num_of_states(),
        # Without a witness, which is libmata's quicker way.
        "include": lambda: verdict(nfa.is_included(first, last, alphabet)),
        "equal": lambda: verdict(nfa.equivalence_check(nfa.reduce(first), nfa.reduce(last), alphabet)),
        "universal": lambda: verdict(first.is_universal(alphabet)),
    }
    return operations[operation]


def automata_lib(operation: str, paths: list[str]) -> Operation:
    from automata.base import config
    from automata.fa.dfa import DFA
    from automata.fa.nfa import NFA

    # The settings that its manual recommends for speed.
    config.should_validate_automata = False
    config.allow_mutable_automata = True

    lines = Path(paths[0]).read_text().splitlines()
    edges = [line.split() for line in lines[4:]]
    states = {state for source, _, target in edges for state in (source, target)}
    parts: dict[str, Any] = {
        "states": states,
        "input_symbols": {symbol for _, symbol, _ in edges},
        "initial_state": "q0",
        "final_states": set(lines[3].split()[1:]),
    }
    if operation == "minimize":
        moves: dict[str, dict[str, str]] = {state: {} for state in states}
        for source, symbol, target in edges:
            moves[source][symbol] = target
        dfa = DFA(transitions=moves, allow_partial=True, **parts)
        return lambda: len(dfa.minify().states)
    choices: dict[str, dict[str, set[str]]] = {state: {} for state in states}
    for source, symbol, target in edges:
        choices[source].setdefault(symbol, set()).add(target)
    nfa = NFA(transitions=choices, **parts)
    return lambda: len(DFA.from_nfa(nfa, minify=True).states)


def main() -> None:
    tool, operation, *paths = sys.argv[1:]
    perform = {"libmata": libmata, "automata-lib": automata_lib}[tool](operation, paths)
    loaded = time.thread_time()
    print("loaded", loaded, flush=True)
    for _ in range(5):
        start = time.thread_time()
        answer = perform()
        print("answer", answer, time.thread_time() - start, flush=True)
        if time.thread_time() - loaded > 0.1:
            break


if __name__ == "__main__":
    main()
