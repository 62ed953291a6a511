"""Seeded automata for the benchmark, written once in the format of each tool."""

import random
import string
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Edge = tuple[int, str, int]


@dataclass
class Automaton:
    """An NFA that starts in state 0."""

    edges: list[Edge]
    accepting: list[int]


def stored(folder: Path, name: str, make: Callable[[], Automaton]) -> Path:
    """The path of a Mata file, beside which lie the same automaton as `.att` and as `.fa`."""
    path = folder / f"{name}.mata"
    if not path.exists():
        automaton = make()
        # AT&T text starts in the source of its first line, and OpenFst wants numbers for symbols.
        edges = sorted(automaton.edges)
        codes = {symbol: str(ord(symbol) - 96) for symbol in string.ascii_lowercase}
        arcs = "".join(f"{p}\t{q}\t{codes[a]}\t{codes[a]}\n" for p, a, q in edges)
        path.with_suffix(".att").write_text(arcs + "".join(f"{q}\n" for q in automaton.accepting))

        accepting = [f"q{q}" for q in automaton.accepting]
        lines = "".join(f"  q{p} {a} -> q{q}\n" for p, a, q in edges)
        path.with_suffix(".fa").write_text(f"nfa M {{\n  start q0\n  accept {', '.join(accepting)}\n{lines}}}\n")

        lines = "".join(f"q{p} {a} q{q}\n" for p, a, q in edges)
        path.write_text(f"@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final {' '.join(accepting)}\n{lines}")
    return path


def shuffled(automaton: Automaton, states: int, rng: random.Random) -> Automaton:
    """Renumbers all states but the start at random, so that their order gives nothing away."""
    number = [0, *rng.sample(range(1, states), states - 1)]
    edges = [(number[p], a, number[q]) for p, a, q in automaton.edges]
    return Automaton(edges, sorted(number[q] for q in automaton.accepting))


def random_dfa(states: int, symbols: int, seed: int) -> Automaton:
    """A complete DFA: a random spanning tree, so that every state is reachable, and then random targets."""
    rng = random.Random(seed)
    alphabet = string.ascii_lowercase[:symbols]
    free = [(0, a) for a in alphabet]
    edges = []
    for state in range(1, states):
        slot = rng.randrange(len(free))
        free[slot], free[-1] = free[-1], free[slot]
        edges.append((*free.pop(), state))
        free += [(state, a) for a in alphabet]
    edges += [(p, a, rng.randrange(states)) for p, a in free]
    return shuffled(Automaton(edges, [q for q in range(states) if rng.random() < 0.5]), states, rng)


def chain(states: int) -> Automaton:
    """Accepts one word. Moore's algorithm takes a round for each state."""
    return Automaton([(q, "a", q + 1) for q in range(states - 1)], [states - 1])


def fibonacci_cycle(least_states: int) -> Automaton:
    """A cycle whose accepting states spell a Fibonacci word: the worst case of Hopcroft's algorithm."""
    shorter, word = "1", "0"
    while len(word) < least_states:
        shorter, word = word, word + shorter
    edges = [(q, "a", (q + 1) % len(word)) for q in range(len(word))]
    return Automaton(edges, [q for q, digit in enumerate(word) if digit == "1"])


def from_the_end(branches: list[str], after: int) -> Automaton:
    """The union of `.*[BRANCH].{after}` over {a, b}, with a row of states for each branch."""
    automaton = Automaton([(0, "a", 0), (0, "b", 0)], [])
    for number, symbols in enumerate(branches):
        first = 1 + number * (after + 1)
        automaton.edges += [(0, a, first) for a in symbols]
        automaton.edges += [(q, a, q + 1) for q in range(first, first + after) for a in "ab"]
        automaton.accepting.append(first + after)
    return automaton


def random_nfa(states: int, density: float, accepting: float, seed: int) -> Automaton:
    """The model of Tabakov and Vardi: `density * states` random edges for each of two symbols.

    As there, the start state accepts and reads both symbols, so that no word of one symbol decides the matter.
    """
    rng = random.Random(seed)
    edges = set()
    for symbol in "ab":
        pairs = [divmod(pair, states) for pair in rng.sample(range(states * states), round(density * states))]
        if all(p != 0 for p, _ in pairs):
            pairs[0] = (0, pairs[0][1])
        edges |= {(p, symbol, q) for p, q in pairs}
    return Automaton(sorted(edges), [0, *sorted(rng.sample(range(1, states), round(accepting * states) - 1))])
