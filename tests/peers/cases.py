"""Random pairs of automata, many of them equivalent or nearly so."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace

EPSILON = "-"


@dataclass(frozen=True)
class Machine:
    alphabet: str
    states: int
    starts: list[int]
    accepting: list[int]
    edges: list[tuple[int, str, int]]

    def __str__(self) -> str:
        lists: list[Sequence[object]] = [self.starts, self.accepting, [part for edge in self.edges for part in edge]]
        return " ; ".join(" ".join(map(str, items)) for items in lists)


def random_machine(rng: random.Random, alphabet: str) -> Machine:
    """One in ten is large enough to get past the search that settles small claims."""
    large = rng.random() < 0.1
    kind = rng.choice(["deterministic", "nondeterministic", "epsilon", "acyclic"])
    states = rng.randint(1, 8)
    if large:
        states = rng.randint(40, 120) if kind == "deterministic" else rng.randint(10, 18)
    slots = [(state, symbol) for state in range(states) for symbol in alphabet]
    if kind == "deterministic":
        slots = [slot for slot in slots if rng.random() < 0.9]
    else:
        slots = rng.choices(slots, k=round(len(slots) * rng.uniform(0.8, 2)))
    if kind == "epsilon":
        slots += [(rng.randrange(states), EPSILON) for _ in range(rng.randint(1, 3))]
    edges = [(state, symbol, rng.randrange(states)) for state, symbol in slots]
    if kind == "acyclic":
        edges = [(min(p, q), symbol, max(p, q)) for p, symbol, q in edges if p != q]
    starts = [0] if kind == "deterministic" else sorted({0, rng.randrange(states)})
    share = rng.choice([0.15, 0.4, 0.7])
    return Machine(alphabet, states, starts, [state for state in range(states) if rng.random() < share], edges)


def with_copies(rng: random.Random, machine: Machine) -> Machine:
    """The same language: every state gets a copy, and each edge leads to one of the two."""
    n = machine.states
    edges = [(p + copy, symbol, q + rng.choice([0, n])) for p, symbol, q in machine.edges for copy in (0, n)]
    return replace(machine, states=2 * n, accepting=machine.accepting + [q + n for q in machine.accepting], edges=edges)


def nudged(rng: random.Random, machine: Machine) -> Machine:
    """One edge less, more, or redirected. A large DFA gets no extra edge: the peers could not determinize it."""
    edges = rng.sample(machine.edges, len(machine.edges))
    target = rng.randrange(machine.states)
    change = rng.choice(["less", "redirected", "more" if machine.states < 20 else "less"])
    if change == "more":
        return replace(machine, edges=[*edges, (rng.randrange(machine.states), rng.choice(machine.alphabet), target)])
    redirected = [(source, symbol, target) for source, symbol, _ in edges[:1] if change == "redirected"]
    return replace(machine, edges=redirected + edges[1:])


def random_pair(rng: random.Random) -> tuple[Machine, Machine]:
    alphabet = rng.choice(["a", "ab", "ab", "ab", "abc"])
    first = random_machine(rng, alphabet)
    second = random_machine(rng, alphabet) if rng.random() < 0.3 else first
    if rng.random() < 0.6:
        second = with_copies(rng, second)
    if rng.random() < 0.6:
        second = nudged(rng, second)
    return (first, second) if rng.random() < 0.5 else (second, first)
