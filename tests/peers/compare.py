"""Checks equivalence, inclusion, witnesses, minimal sizes and word counts against the peers. Start it through `run`."""

import argparse
import json
import random
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from cases import EPSILON, Machine, random_pair

# What is compared, our answer, and the peer's.
Comparison = tuple[str, object, object]


def to_automata_lib(machine: Machine) -> DFA:
    """It allows one start state, so a new one leads to ours."""
    moves: dict[int, dict[str, set[int]]] = {state: {} for state in range(machine.states)}
    moves[machine.states] = {"": set(machine.starts)}
    for source, symbol, target in machine.edges:
        moves[source].setdefault("" if symbol == EPSILON else symbol, set()).add(target)
    nfa = NFA(
        states=set(moves),
        input_symbols=set(machine.alphabet),
        transitions=moves,
        initial_state=machine.states,
        final_states=set(machine.accepting),
    )
    return DFA.from_nfa(nfa, minify=False).to_complete().minify()


def against_automata_lib(machines: tuple[Machine, Machine], ours: dict[str, Any]) -> Iterator[Comparison]:
    left, right = map(to_automata_lib, machines)
    yield "inclusion", ours["outside"] is None, left <= right
    yield "equivalence", ours["differing"] is None, left == right
    if (word := ours["outside"]) is not None:
        outside = left - right
        yield "witness of inclusion", (True, len(word)), (word in outside, outside.minimum_word_length())
    if ours["differing"] is not None:
        word, by_left = ours["differing"]
        yield "side of the witness", (by_left, not by_left), (word in left, word in right)
        differing = left ^ right
        yield "length of the witness", len(word), differing.minimum_word_length()
    traps = [q for q in left.states - left.final_states if set(left.transitions[q].values()) == {q}]
    yield "minimal size", ours["states"], max(len(left.states) - len(traps), 1)
    yield "counts", ours["counts"], [left.count_words_of_length(length) for length in range(len(ours["counts"]))]
    yield "size", ours["size"], left.cardinality() if left.isfinite() else None


def against_libmata(machines: tuple[Machine, Machine], ours: dict[str, Any]) -> Iterator[Comparison]:
    from libmata.nfa import nfa

    def convert(machine: Machine) -> Any:
        automaton = nfa.Nfa(machine.states)
        automaton.make_initial_states(machine.starts)
        automaton.make_final_states(machine.accepting)
        for source, symbol, target in machine.edges:
            automaton.add_transition(source, nfa.epsilon() if symbol == EPSILON else ord(symbol), target)
        return nfa.remove_epsilon(automaton)

    left, right = map(convert, machines)
    yield "inclusion", ours["outside"] is None, nfa.is_included(left, right)
    yield "equivalence", ours["differing"] is None, nfa.equivalence_check(left, right)
    dfa = nfa.determinize(left).trim()
    yield (
        "minimal size",
        ours["states"],
        dfa.num_of_states() and nfa.minimize(dfa, {"algorithm": "hopcroft"}).num_of_states() or 1,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("engine")
    parser.add_argument("--cases", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--without-libmata", action="store_true", help="libmata takes minutes to install")
    arguments = parser.parse_args()
    peers = {"automata-lib": against_automata_lib} | ({} if arguments.without_libmata else {"libmata": against_libmata})

    rng = random.Random(arguments.seed)
    pairs = [random_pair(rng) for _ in range(arguments.cases)]
    questions = "".join(f"{left} | {right}\n" for left, right in pairs)
    lines = subprocess.run([arguments.engine], input=questions, stdout=subprocess.PIPE, text=True, check=True).stdout
    answers = [json.loads(line) for line in lines.splitlines()]

    comparisons = disagreements = 0
    for pair, ours in zip(pairs, answers, strict=True):
        for peer, compare in peers.items():
            for what, own, other in compare(pair, ours):
                comparisons += 1
                if own != other:
                    disagreements += 1
                    print(f"{what}: we say {own} and {peer} says {other} for {pair[0]} | {pair[1]}")
    equivalent, included = (sum(answer[key] is None for answer in answers) for key in ("differing", "outside"))
    print(f"{len(pairs)} pairs ({equivalent} equivalent, {included} included), against {' and '.join(peers)}:")
    print(f"{comparisons} comparisons, {disagreements} disagreements")
    sys.exit(1 if disagreements else 0)


if __name__ == "__main__":
    main()
