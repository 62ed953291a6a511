// The tokens and rule shapes that the rest of the TextMate grammar is made of. Patterns are Oniguruma's.

/**
 * @typedef {object} Rule
 * @property {string} [name]
 * @property {string} [contentName]
 * @property {string} [match]
 * @property {string} [begin]
 * @property {string} [end]
 * @property {string} [while]
 * @property {string} [include]
 * @property {Record<number, Rule>} [captures]
 * @property {Record<number, Rule>} [beginCaptures]
 * @property {Record<number, Rule>} [endCaptures]
 * @property {Rule[]} [patterns]
 */

export const re = String.raw;

const LETTER = re`[\p{L}\p{N}\p{M}_]`;
export const PRIME = "['′’]";
export const QUOTED = re`'(?:[^'\\\n]|\\.)*+'`;
export const NAME = re`(?:${LETTER}++${PRIME}*+|${QUOTED})`;
export const ARROW = "(?:->|→|⟶)";
/** A state that is named by a set or a pair, which may hold others. */
export const SET_NAME = re`(?:\{(?:[^{}#;|\n]|\{[^{}#;|\n]*+\})*+\}|\((?:[^()#;|\n]|\([^()#;|\n]*+\))*+\)|∅)`;
const WORD = re`"(?:[^"\\\n]|\\.)*+"`;
const CLASS = re`\[(?:[^\]\\\n]|\\.)*+\]`;
const PATTERN = re`/(?:${CLASS}|[^/\\\n]|\\.)*+/`;
const DOLLARS = re`\$(?:[^$\\\n]|\\.)*+\$`;

/** One token or character of a statement in a block. */
export const PIECE = re`(?>${NAME}|${WORD}|${CLASS}|${PATTERN}|${DOLLARS}|\{[^{}#\n]*+\}|[^#;}\n])`;

/** @type {(alternatives: string) => string} */
export const whole = (alternatives) => re`(?<!${LETTER})(?:${alternatives})(?!${LETTER}|${PRIME})`;

/** A line that can only start an item. Whatever was left open ends there, as it does for the parser. */
export const NEXT_ITEM = `^(?=\\s*(?:${[
  re`(?:let|regex|proof)\s+${NAME}\s*=`,
  re`(?:partial\s+)?(?:dfa|nfa|grammar)\s+${NAME}\s*\{`,
  re`(?:assert\s|import\s+")(?!${PIECE}*?${ARROW})`,
].join("|")}))`;

export const STATEMENT_END = re`(?=[;#}])|$|${NEXT_ITEM}`;

/** @type {(scope: string) => Rule} */
export const scoped = (scope) => ({ name: `${scope}.fa` });

/** @type {(scope: string, match: string) => Rule} */
export const token = (scope, match) => ({ ...scoped(scope), match });

/** @type {(key: string) => Rule} */
export const include = (key) => ({ include: `#${key}` });

/**
 * Scopes or rules for the groups of a pattern, from the first on.
 * @type {(...groups: (string | Rule[])[]) => Record<number, Rule>}
 */
export const groups = (...all) =>
  Object.fromEntries(
    all.map((group, index) => [index + 1, Array.isArray(group) ? { patterns: group } : scoped(group)]),
  );

/**
 * A token after which its statement may go on on the next line.
 * @type {(scope: string, begin: string) => Rule}
 */
export const continuing = (scope, begin) => ({
  begin,
  beginCaptures: { 0: scoped(scope) },
  end: re`${NEXT_ITEM}|(?=[^\s#])`,
  patterns: [include("comment")],
});

/**
 * Text between delimiters, which ends with its line at the latest.
 * @type {(scope: string, begin: string, end: string, patterns: Rule[]) => Rule}
 */
export const delimited = (scope, begin, end, patterns) => ({
  ...scoped(scope),
  begin,
  beginCaptures: { 0: scoped("punctuation.definition.string.begin") },
  end: `(${end})|$`,
  endCaptures: groups("punctuation.definition.string.end"),
  patterns,
});

/** @type {Record<string, Rule>} */
export const lexical = {
  comment: {
    patterns: [
      {
        ...scoped("comment.line.number-sign"),
        match: re`(#)\s*((?:allow|points):).*`,
        captures: groups("punctuation.definition.comment", "keyword.other.directive"),
      },
      { ...token("comment.line.number-sign", "(#).*"), captures: groups("punctuation.definition.comment") },
    ],
  },
  escape: token("constant.character.escape", re`\\(?:u\{\h*\}|.)`),
  word: delimited("string.quoted.double", '"', '"', [include("escape")]),
  comma: continuing("punctuation.separator.comma", ","),
  semicolon: token("punctuation.terminator", ";"),
  constant: token("constant.language", `${whole("eps|ε|ϵ|λ|any|Σ|empty")}|∅`),
  state: token("variable.state", NAME),
  symbol: { ...token("string.unquoted.symbol", NAME), captures: { 0: { patterns: [include("escape")] } } },
};
