//! The built-in functions of expressions, as users meet them.

pub(crate) struct Function {
    pub(crate) name: &'static str,
    pub(crate) usage: &'static str,
    pub(crate) meaning: &'static str,
}

const fn function(name: &'static str, usage: &'static str, meaning: &'static str) -> Function {
    Function { name, usage, meaning }
}

pub(crate) const FUNCTIONS: [Function; 9] = [
    function("reverse", "reverse(L)", "the words of L, backwards"),
    function("prefixes", "prefixes(L)", "every start of a word of L"),
    function("suffixes", "suffixes(L)", "every end of a word of L"),
    function("factors", "factors(L)", "every unbroken piece of a word of L"),
    function("shuffle", "shuffle(A, B)", "every interleaving of a word of A with a word of B"),
    function(
        "left_quotient",
        "left_quotient(L, By)",
        "what is left of a word of L once a word of By is cut from its start",
    ),
    function(
        "right_quotient",
        "right_quotient(L, By)",
        "what is left of a word of L once a word of By is cut from its end",
    ),
    function(
        "map",
        "map(L, a -> \"01\", b -> eps)",
        "the words of L with each listed symbol replaced; other symbols stay",
    ),
    function(
        "unmap",
        "unmap(L, a -> \"01\", b -> eps)",
        "the words over the listed symbols that `map` would take into L",
    ),
];

#[cfg(test)]
mod tests {
    #[test]
    fn the_parser_knows_the_same_functions() {
        assert_eq!(super::FUNCTIONS.map(|function| function.name), fa_grammar::FUNCTIONS);
    }
}
