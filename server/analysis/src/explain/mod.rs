//! Worked steps of the constructions, computed from the user's own automaton.
