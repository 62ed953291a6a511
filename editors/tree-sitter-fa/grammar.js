/**
 * @file The `.fa` language, for highlighting and text objects.
 *
 * It takes every sound file, and some that `fa check` does not: the faults are the language server's to report.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const NAME = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*['’′]*/;
const QUOTED_NAME = /'(\\.|[^'\\\r\n])*'|[‘’](\\.|[^'‘’\\\r\n])*['‘’]/;
const PROPERTIES = [
  "empty",
  "universal",
  "finite",
  "infinite",
  "deterministic",
  "complete",
  "minimal",
  "a dfa",
  "an nfa",
  "a regex",
  "a grammar",
  "epsilon-free",
  "regular",
];
const CONDITION_WORDS = (
  "in not contains contain starts start ends end with has have subsequence does is even odd divisible by " +
  "prime and or implies iff every some no prefix suffix substring run position mod of"
).split(" ");
const PAIR = /\(([^()#;|\r\n]|\([^()#;|\r\n]*\))*\)/;
const SET = /\{([^{}#;|\r\n]|\{[^{}#;|\r\n]*\})*\}/;
const DASH = /[-‐‑‒–—−]/;

/** @param {RuleOrLiteral} member */
const list = (member) => seq(member, repeat(seq(",", member)));

/**
 * A token of a word or a pattern, where neither spaces nor comments are skipped.
 * @param {RuleOrLiteral} rule
 */
const inside = (rule) => token.immediate(prec(1, rule));

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} statement
 * @param {RuleOrLiteral[]} others members that need no line end after them
 */
const statements = ($, statement, ...others) =>
  seq(repeat(choice(seq(statement, $._end), $._end, ...others)), optional(statement));

/**
 * @param {GrammarSymbols<string>} $
 * @param {number} level
 * @param {RuleOrLiteral} operator
 */
const binary = ($, level, operator) =>
  prec.left(level, seq(field("left", $._expression), operator, field("right", $._expression)));

/** @param {GrammarSymbols<string>} $ */
const tableLines = ($) => prec.right(seq($.table_header, $._end, repeat(seq(optional($._table_line), $._end))));

const CLASS = /\[\^?\]?(\\.|\[:\^?[a-z]+:\]|[^\]\\\r\n])*\]/;

export default grammar({
  name: "fa",

  // A line end is skipped wherever it cannot end a statement: after a comma or an operator, and inside brackets.
  extras: ($) => [/[\t\v\f\u0085\u2028\u2029\uFEFF\p{Zs}]/, $._line_end, $.comment],

  // `start a` may yet turn out to be the transition `start a -> b`.
  conflicts: ($) => [
    [$.state_list, $._keyword_as_state],
    [$.alphabet, $._keyword_as_state],
  ],

  rules: {
    source_file: ($) =>
      statements(
        $,
        choice($.alphabet, $.import, $.regex_definition, $.let_definition, $.proof_definition, $.claim),
        $.automaton,
        $.grammar,
      ),

    comment: () => /#[^\r\n]*/,
    _line_end: () => /\r\n|\r|\n/,
    _end: ($) => choice($._line_end, ";"),
    _arrow: () => choice("->", "→", alias(/[‐‑‒–—−]>|⟶/, "->")),

    _name: () => token(choice(NAME, QUOTED_NAME)),
    name: ($) => $._name,
    state: ($) => $._name,
    _any_state: ($) => choice($.state, alias(token(choice(SET, PAIR, "∅")), $.state)),
    symbol: ($) => $._name,
    class: () => CLASS,
    number: () => /[0-9]+/,

    word: ($) =>
      choice(
        seq('"', repeat(choice(inside(/[^"\\\r\n]+/), $.escape)), inside('"')),
        seq(/[“”„]/, repeat(choice(inside(/[^"“”\\\r\n]+/), $.escape)), inside(/["“”]/)),
      ),
    escape: () => inside(/\\([xupP]\{[^}\r\n]*\}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|[pP][A-Z]|[0-7]{1,3}|[^\r\n])/),

    import: ($) => seq("import", field("path", $.word), "as", field("name", $.name)),

    alphabet: ($) => {
      const entries = list(choice($.symbol, $.class));
      return seq("alphabet", choice(entries, seq("{", optional(seq(entries, optional(","))), "}")));
    },

    // Automata

    automaton: ($) =>
      seq(choice(seq(optional("partial"), "dfa"), "nfa"), field("name", $.name), field("body", $.automaton_body)),
    automaton_body: ($) => {
      const statement = choice($.alphabet, $.state_list, $.transition);
      const last = choice(statement, alias($._table_before_brace, $.table));
      return seq("{", repeat(choice(seq(optional(statement), $._end), $.table)), optional(last), "}");
    },

    state_list: ($) => seq(field("kind", choice("states", "start", "accept")), optional(list($._any_state))),

    transition: ($) =>
      seq(
        field("source", choice($._any_state, alias($._keyword_as_state, $.state))),
        repeat(seq(",", field("source", $._any_state))),
        list(field("label", choice($.symbol, $._literal))),
        $._arrow,
        list(field("target", $._any_state)),
      ),
    _keyword_as_state: () => choice(...["states", "start", "accept", "alphabet"].map((word) => alias(word, "name"))),

    // A table holds its own line ends, so that one token shows whether it goes on.
    table: ($) => tableLines($),
    _table_before_brace: ($) => choice($.table_header, prec.right(seq(tableLines($), $._table_line))),
    _table_line: ($) => choice($.table_rule, $.table_row),
    table_header: ($) =>
      seq("|", optional($.table_corner), repeat(seq("|", optional(list(choice($.symbol, $._literal)))))),
    table_corner: () => /[^|#\s]([^|#\r\n]*[^|#\s])?/,
    table_rule: () => /\|[\t\p{Zs}:]*[-–—][-–—:\t\p{Zs}]*[|+][-–—|:+\t\p{Zs}]*/,
    table_row: ($) =>
      seq(
        "|",
        repeat(choice(alias($._arrow, $.start_marker), alias(/[*∗]/, $.accept_marker))),
        optional(field("source", $._any_state)),
        repeat(seq("|", optional($._cell))),
      ),
    // The literals are for the first row of a second table in the same block.
    _cell: ($) =>
      choice(
        list(choice(field("target", choice($.state, alias(PAIR, $.state))), $._literal)),
        seq("{", optional(list(field("target", $._any_state))), "}"),
        alias(token(choice(DASH, "∅", "∖")), $.no_move),
      ),

    // Grammars

    grammar: ($) => seq("grammar", field("name", $.name), field("body", $.grammar_body)),
    grammar_body: ($) => seq("{", statements($, choice($.alphabet, $.rule, $.rule_continuation)), "}"),
    rule: ($) => seq(field("variable", alias($._name, $.variable)), $._arrow, $._alternatives),
    rule_continuation: ($) => seq("|", $._alternatives),
    _alternatives: ($) => seq($.alternative, repeat(seq(choice("|", "∪"), $.alternative))),
    // Which letters are variables depends on the other rules. Capitals nearly always are.
    alternative: ($) =>
      repeat1(
        choice(
          alias(token(choice(/[A-Z][\p{N}_]*['’′]*/, /[\p{L}\p{N}_]['’′]+/, "_", QUOTED_NAME)), $.variable),
          $._textbook_atom,
          alias(/[·⋅∘◦]/, $.operator),
        ),
      ),

    // Regular expressions

    regex_definition: ($) =>
      seq("regex", field("name", $.name), "=", field("value", choice($.pattern, $.textbook, $.formula))),
    _literal: ($) => choice($.word, $.class, $.pattern, $.textbook),

    textbook: ($) => choice(seq("$", $.formula, "$"), seq("$$", $.formula, "$$")),
    formula: ($) => repeat1($._textbook_piece),
    _textbook_piece: ($) => choice($._textbook_atom, $.operator, $.power, $.group, $.set),
    _textbook_atom: ($) =>
      choice($.constant, $.letter, $.named_symbol, $.class, $.command, alias($._escaped_letter, $.escape)),
    group: ($) => seq("(", repeat($._textbook_piece), ")"),
    set: ($) => seq(choice("{", "\\{"), repeat(choice($._textbook_piece, ",")), choice("}", "\\}")),
    constant: () => token(prec(1, /[εϵλ𝜀𝜖𝜆∅ØΣ∑]/)),
    operator: () => /[-|∪∣+&∩∖−–·⋅∘◦~¬∼*∗⋆⁺?]/,
    power: () => token(prec(1, /\^[ \t]*(\{[^{}\r\n]*\}|\\[A-Za-z]+|[^\s{])|[⁰¹²³⁴⁵⁶⁷⁸⁹]+/)),
    letter: () => /[\p{L}\p{N}\p{M}]/,
    named_symbol: () => token(seq("<", choice(NAME, QUOTED_NAME), ">")),
    _escaped_letter: () => /\\(u\{[0-9a-fA-F]+\}|[^A-Za-z,;:! {}\r\n])/,
    command: () => /\\([A-Za-z]+|[,;:! ])/,

    pattern: ($) => seq("/", repeat($._pattern_piece), alias(inside("/"), "/"), optional($.flags)),
    _pattern_piece: ($) =>
      choice(
        inside(/[^\\/\[(){|*+?.^$\r\n]+|\{/),
        $.escape,
        alias(inside(CLASS), $.class),
        alias(inside(/[|*+?]|\{[0-9]+(,[0-9]*)?\}/), $.operator),
        alias(inside(/[.^$]/), $.constant),
        alias(inside(/\((\?([-a-z]*:|[-a-z]+\)|P?<\w+>|'\w+'))?|\)/), $.bracket),
      ),
    flags: () => inside(/[A-Za-z]+/),

    // Expressions and claims

    let_definition: ($) => seq("let", field("name", $.name), "=", field("value", $._expression)),

    _expression: ($) =>
      choice(
        $.name,
        $.member,
        $._literal,
        alias("∅", $.constant),
        $.parenthesized,
        $.call,
        $.union,
        $.intersection,
        $.difference,
        $.concatenation,
        $.complement,
        $.repeat,
        $.description,
      ),
    member: ($) => seq(field("module", $.name), ".", field("name", $.name)),
    parenthesized: ($) => seq("(", $._arguments, ")"),
    call: ($) => seq(field("function", $.name), token.immediate("("), $._arguments, ")"),
    _arguments: ($) => list(choice($._expression, $.image)),
    image: ($) => seq(alias($._name, $.symbol), $._arrow, $.sequence),
    sequence: ($) => repeat1(seq(choice($.word, $.symbol, seq("(", $.sequence, ")")), optional($._word_power))),
    _word_power: ($) => seq("^", choice($.number, seq("{", $.number, "}"))),

    union: ($) => binary($, 1, choice("|", "∪")),
    intersection: ($) => binary($, 2, choice("&", "∩")),
    difference: ($) => binary($, 2, choice("∖", alias(DASH, "-"))),
    concatenation: ($) => prec.left(3, seq(field("left", $._expression), field("right", $._expression))),
    complement: ($) => prec(4, seq(choice("~", "¬"), $._expression)),
    repeat: ($) => prec(5, seq($._expression, choice(seq(optional("^"), $._count), seq("^", $.number)))),
    _count: ($) => choice("*", "∗", "+", "⁺", "?", $.bounds),
    bounds: () => /\{[ \t]*[0-9]+[ \t]*(,[ \t]*([0-9]+[ \t]*)?)?\}/,

    // Whether a letter is a symbol or a variable depends on the alphabet, so a description is only cut into tokens.
    description: ($) => seq(choice("{", "\\{"), repeat($._condition_piece), choice("}", "\\}")),
    _condition_piece: ($) =>
      choice(
        $._term_piece,
        $.class,
        $.pattern,
        $.textbook,
        alias(choice(...CONDITION_WORDS), $.condition_word),
        alias(choice("count", "value", "abs", "min", "max"), $.measure),
        $.comparison,
        alias(/[|∣:=!%&~¬?⁺∈∉∧∨⇒⟹→⇔⟺↔∀∃∄≤≥⩽⩾∪∩∖]/, $.operator),
        ",",
        ".",
      ),
    _term_piece: ($) =>
      choice(
        alias($._name, $.letters),
        $.word,
        $.description,
        $.command,
        alias("∅", $.constant),
        alias(/[-‐‑‒–—−+*∗×·⋅^⁻⁽⁾]/, $.operator),
        "(",
        ")",
      ),

    proof_definition: ($) => seq("proof", field("name", $.name), "=", field("value", $.proof)),
    proof: ($) => seq(choice("pumping", "fooling"), repeat(choice($._term_piece, "times", "with"))),

    claim: ($) =>
      seq(
        "assert",
        field("subject", $._expression),
        choice(
          seq($.comparison, field("object", $._expression)),
          seq(choice("accepts", "rejects"), list($.sequence)),
          seq("is", optional("not"), $.property, optional(seq("by", choice($.proof, $.name, $.member)))),
          seq("is", alias(choice("subsets", "product", "classes"), $.construction), "of", field("object", $._expression)),
        ),
      ),
    comparison: () => /[=!<>]=|[<>≡≠⊆⊇]|=\u0338/,
    property: () => token(choice("∅", ...PROPERTIES.map((property) => new RegExp(property.replace(" ", "[ \\t]+"))))),
  },
});
