//! JFLAP, Mata and diagram formats for finite automata.
