; Where two patterns match the same node, the later one wins.

(comment) @comment

["alphabet" "partial" "dfa" "nfa" "grammar" "regex" "let" "assert" "accepts" "rejects" "is" "not"] @keyword
["of" "proof" "by" "pumping" "fooling" "times" "with" (condition_word)] @keyword
["import" "as"] @keyword.import
(state_list kind: _ @keyword)
[(start_marker) (accept_marker)] @keyword

["(" ")" "{" "}" "\\{" "\\}" (bracket)] @punctuation.bracket
["," ";" "." (table_rule) (no_move)] @punctuation.delimiter
["/" "$" "$$"] @punctuation.special

["->" "→" "=" "|" "∪" "&" "∩" "-" "∖" "~" "¬" "*" "∗" "+" "⁺" "?" "^" (comparison) (bounds) (operator) (power)] @operator
(table_header "|" @punctuation.delimiter)
(table_row "|" @punctuation.delimiter)

(name) @type
[(state) (variable) (letters)] @variable
[(symbol) (letter) (named_symbol)] @character
(word) @string
(pattern) @string.regexp
(class) @character.special
(escape) @string.escape
(flags) @attribute
(number) @number
(command) @function.macro
(measure) @function.builtin
[(constant) (property) (construction)] @constant.builtin

(import name: (name) @module)
(member module: (name) @module)

((name) @constant.builtin
  (#any-of? @constant.builtin "eps" "ε" "ϵ" "λ" "any" "Σ" "empty"))

((symbol) @constant.builtin
  (#any-of? @constant.builtin "eps" "ε" "ϵ" "λ" "any" "Σ" "else"))

(alphabet
  (symbol) @constant.builtin
  (#any-of? @constant.builtin "ascii" "unicode"))

(call
  function: (name) @function.builtin
  (#any-of? @function.builtin
    "reverse" "prefixes" "suffixes" "factors" "shuffle" "left_quotient" "right_quotient" "map" "unmap" "search"
    "reaching" "accepted_from" "states"))

(call
  function: (name) @function.builtin
  (#eq? @function.builtin "pumping_length"))

(claim
  object: (name) @number
  (#match? @number "^[0-9]+$"))
