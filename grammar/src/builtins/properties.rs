//! The properties that can follow `is` in a claim.

/// What a property is a fact about.
#[derive(PartialEq)]
enum About {
    /// The words, however they are described.
    Language,
    /// The states and transitions of a `dfa` or an `nfa`.
    Automaton,
    /// How a definition of any kind is written.
    Form,
}

table! {
    /// A property in a claim such as `assert M is minimal`.
    Property: About {
        Empty "empty" "it accepts no word" About::Language,
        Universal "universal" "it accepts every word over its alphabet" About::Language,
        Finite "finite" "it accepts only finitely many words" About::Language,
        Infinite "infinite" "it accepts infinitely many words" About::Language,
        Deterministic "deterministic"
            "it has one start state, no ε-move, and at most one target for each state and symbol" About::Automaton,
        Complete "complete" "each state has a transition on each symbol" About::Automaton,
        Minimal "minimal" "no DFA with fewer states accepts the same words" About::Automaton,
        Dfa "a dfa" "it is a deterministic automaton, complete or not" About::Form,
        Nfa "an nfa" "it is an automaton whose labels each read at most one symbol" About::Form,
        Regex "a regex" "it is a regex with no complement, intersection or difference" About::Form,
        Grammar "a grammar" "it is a grammar" About::Form,
        EpsilonFree "epsilon-free" "it is an automaton without ε-moves" About::Form,
        Regular "regular" "some finite automaton accepts it" About::Language,
    }
}

impl Property {
    /// Whether the answer depends only on the accepted words, and not on how the definition is written.
    pub fn is_about_language(self) -> bool {
        self.data() == About::Language
    }

    /// Whether it says what kind of definition the subject is, as `a dfa` does.
    pub fn is_about_form(self) -> bool {
        self.data() == About::Form
    }

    /// Whether it makes sense only for a `dfa` or an `nfa`.
    pub fn needs_automaton(self) -> bool {
        self.data() == About::Automaton
    }
}
