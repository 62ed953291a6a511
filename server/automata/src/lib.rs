//! Finite automata and regular expressions: constructions and exact decisions under a budget.
