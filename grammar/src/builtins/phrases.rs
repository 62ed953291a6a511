//! The words of conditions. They are keywords only between a description's braces.

use PhraseKind::*;

/// What a phrase does in a condition, which says what can stand around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PhraseKind {
    /// It joins conditions, or negates one.
    Connective,
    /// It follows a word, and a word or a language follows it.
    AboutWord,
    /// It follows a number.
    AboutNumber,
    /// It starts a condition, and binds a variable.
    Quantifier,
    /// It follows a quantifier, and says which parts of a word it ranges over.
    Domain,
    /// It is called, and gives a number.
    Function,
    /// It stands between two parts of one form.
    Link,
}

/// The kind, an example of its use, and the glyphs and LaTeX commands that mean the same.
type Row = (PhraseKind, &'static str, &'static [&'static str]);

table! {
    /// A phrase of a description's condition.
    Phrase: Row {
        In "in" "the word is in the language" (AboutWord, "x in {0,1}*", &["∈", r"\in"]),
        NotIn "not in" "the word is not in the language" (AboutWord, "x not in L", &["∉", "∈\u{338}", r"\notin", r"\not \in"]),
        Contains "contains" "it has this word, or a word of this language, in one piece" (AboutWord, "w contains 010", &[]),
        StartsWith "starts with" "it has this word, or a word of this language, at its start" (AboutWord, "w starts with 1", &[]),
        EndsWith "ends with" "it has this word, or a word of this language, at its end" (AboutWord, "w ends with 00", &[]),
        HasSubsequence "has subsequence" "it has these symbols in order, perhaps with others between"
            (AboutWord, "w has subsequence 010", &[]),
        DoesNotContain "does not contain" "the opposite of `contains`" (AboutWord, "w does not contain 110", &[]),
        DoesNotStartWith "does not start with" "the opposite of `starts with`" (AboutWord, "w does not start with 0", &[]),
        DoesNotEndWith "does not end with" "the opposite of `ends with`" (AboutWord, "w does not end with 01", &[]),
        DoesNotHaveSubsequence "does not have subsequence" "the opposite of `has subsequence`"
            (AboutWord, "w does not have subsequence 11", &[]),
        IsEven "is even" "2 divides the number" (AboutNumber, "|w| is even", &[]),
        IsOdd "is odd" "2 does not divide the number" (AboutNumber, "n + m is odd", &[]),
        IsDivisibleBy "is divisible by" "the second number divides the first" (AboutNumber, "count(w, a) is divisible by 3", &[]),
        IsPrime "is prime" "the number is 2, 3, 5, 7, 11 or another prime" (AboutNumber, "n is prime", &[]),
        IsNotEven "is not even" "the opposite of `is even`" (AboutNumber, "|w| is not even", &[]),
        IsNotOdd "is not odd" "the opposite of `is odd`" (AboutNumber, "|w| is not odd", &[]),
        IsNotDivisibleBy "is not divisible by" "the opposite of `is divisible by`" (AboutNumber, "n is not divisible by 3", &[]),
        IsNotPrime "is not prime" "the opposite of `is prime`" (AboutNumber, "n is not prime", &[]),
        Not "not" "the condition is false" (Connective, "not w contains 11", &["¬", "!", r"\neg", r"\lnot"]),
        And "and" "both conditions are true" (Connective, "n > 0 and m > 0", &["∧", "&&", r"\land", r"\wedge"]),
        Or "or" "one of the conditions is true, or both are" (Connective, "i == j or j == k", &["∨", r"\lor", r"\vee"]),
        Implies "implies" "if the first condition is true, so is the second"
            (Connective, "i is odd implies w[i] == 1", &["⇒", "⟹", "→", "=>", "->", r"\implies", r"\Rightarrow", r"\to", r"\rightarrow"]),
        Iff "iff" "both conditions are true, or neither is"
            (Connective, "w contains 00 iff w contains 11", &["⇔", "⟺", "↔", "<=>", r"\iff", r"\Leftrightarrow", r"\leftrightarrow"]),
        Every "every" "the condition after the colon is true for each value"
            (Quantifier, "every prefix p of w: count(p, 0) <= 2", &["∀", r"\forall"]),
        Some "some" "the condition after the colon is true for one value at least" (Quantifier, "some k: |w| == 3k + 1", &["∃", r"\exists"]),
        No "no" "the condition after the colon is true for no value" (Quantifier, "no run r of w: |r| > 2", &["∄", r"\nexists"]),
        Prefix "prefix" "a start of the word; ε and the whole word count" (Domain, "every prefix p of w: …", &[]),
        Suffix "suffix" "an end of the word; ε and the whole word count" (Domain, "some suffix s of w: …", &[]),
        Substring "substring" "an unbroken piece of the word; ε and the whole word count" (Domain, "every substring s of w: …", &[]),
        Run "run" "a longest block of one symbol, which is never empty" (Domain, "every run r of w: …", &[]),
        Position "position" "a number from 1 to the word's length" (Domain, "every position i of w: …", &[]),
        Count "count" "how often a symbol, a class or a word occurs, overlaps included" (Function, "count(w, 01)", &[]),
        Value "value" "the word as a number in a base, with the most significant digit first; ε is 0" (Function, "value(w, 2)", &[]),
        Abs "abs" "the distance from 0" (Function, "abs(n - m)", &[]),
        Min "min" "the least of the numbers" (Function, "min(n, m)", &[r"\min"]),
        Max "max" "the greatest of the numbers" (Function, "max(n, m)", &[r"\max"]),
        Mod "mod" "the remainder, which is never negative" (Link, "|w| mod 3", &["%", r"\bmod", r"\mod"]),
        Of "of" "the word whose parts a quantifier ranges over" (Link, "every run r of w: …", &[]),
    }
}

impl Phrase {
    /// What it does in a condition.
    pub fn kind(self) -> PhraseKind {
        self.data().0
    }

    /// An example of its use.
    pub fn usage(self) -> &'static str {
        self.data().1
    }

    /// The phrase that it is the opposite of, if it is one that says `not`.
    pub fn opposite_of(self) -> Option<Phrase> {
        use Phrase::*;
        let pairs = [
            (NotIn, In),
            (DoesNotContain, Contains),
            (DoesNotStartWith, StartsWith),
            (DoesNotEndWith, EndsWith),
            (DoesNotHaveSubsequence, HasSubsequence),
            (IsNotEven, IsEven),
            (IsNotOdd, IsOdd),
            (IsNotDivisibleBy, IsDivisibleBy),
            (IsNotPrime, IsPrime),
        ];
        pairs.into_iter().find(|pair| pair.0 == self).map(|pair| pair.1)
    }

    /// Each way to write it, as words with a space between them.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.as_str()).chain(self.data().2.iter().copied())
    }

    /// The longest phrase that some words start with, and how many of them it takes.
    pub fn starting<'w>(words: impl Iterator<Item = &'w str> + Clone) -> Option<(Phrase, usize)> {
        let first = words.clone().next()?;
        let spellings =
            Phrase::ALL.iter().flat_map(|&phrase| phrase.spellings().map(move |spelling| (phrase, spelling)));
        let candidates = spellings.filter(|(_, spelling)| spelling.starts_with(first));
        let lengths = candidates.map(|(phrase, spelling)| (phrase, spelling, spelling.split(' ').count()));
        let fitting = lengths.filter(|&(_, spelling, length)| spelling.split(' ').eq(words.clone().take(length)));
        fitting.map(|(phrase, _, length)| (phrase, length)).max_by_key(|found| found.1)
    }
}
