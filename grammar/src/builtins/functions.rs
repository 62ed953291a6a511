//! The functions of expressions.

/// What goes between a function's parentheses.
struct Parameters {
    /// A name for each language that it takes.
    languages: &'static [&'static str],
    /// Whether a list such as `a -> "01"` follows them.
    has_images: bool,
    /// Whether a state follows them.
    has_state: bool,
}

fn of(languages: &'static [&'static str]) -> Parameters {
    Parameters { languages, has_images: false, has_state: false }
}

const HOMOMORPHISM: Parameters = Parameters { languages: &["L"], has_images: true, has_state: false };
const OF_STATE: Parameters = Parameters { languages: &["M"], has_images: false, has_state: true };

table! {
    /// A built-in function from languages to a language.
    Function: Parameters {
        Reverse "reverse" "the words of L, backwards" of(&["L"]),
        Prefixes "prefixes" "every start of a word of L" of(&["L"]),
        Suffixes "suffixes" "every end of a word of L" of(&["L"]),
        Factors "factors" "every unbroken piece of a word of L" of(&["L"]),
        Shuffle "shuffle" "every interleaving of a word of A with a word of B" of(&["A", "B"]),
        LeftQuotient "left_quotient"
            "what is left of a word of L once a word of By is cut from its start" of(&["L", "By"]),
        RightQuotient "right_quotient"
            "what is left of a word of L once a word of By is cut from its end" of(&["L", "By"]),
        Map "map" "the words of L with each listed symbol replaced; other symbols stay" HOMOMORPHISM,
        Unmap "unmap" "the words over the listed symbols that `map` would take into L" HOMOMORPHISM,
        Search "search" "the words that contain a match of P, whose anchors and look-around see the whole word" of(&["P"]),
        Reaching "reaching" "the words that lead the automaton M from its start to the state q" OF_STATE,
        AcceptedFrom "accepted_from" "the words that the automaton M accepts if it starts in the state q" OF_STATE,
    }
}

impl Function {
    /// How many languages it takes.
    pub fn arity(self) -> usize {
        self.data().languages.len()
    }

    /// Whether the languages are followed by a list such as `a -> "01"`.
    pub fn takes_images(self) -> bool {
        self.data().has_images
    }

    /// Whether its language is an automaton, which is followed by one of its states.
    pub fn takes_state(self) -> bool {
        self.data().has_state
    }

    /// A call with the parameters that its [`help`](Self::help) names, such as `shuffle(A, B)`.
    pub fn usage(self) -> String {
        let images = if self.takes_images() {
            ", a -> \"01\", b -> eps"
        } else if self.takes_state() {
            ", q"
        } else {
            ""
        };
        format!("{}({}{images})", self.as_str(), self.data().languages.join(", "))
    }
}
