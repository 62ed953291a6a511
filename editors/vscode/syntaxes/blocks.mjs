// Automata and grammars.

import {
  ARROW,
  NAME,
  NEXT_ITEM,
  PIECE,
  PRIME,
  QUOTED,
  SET_NAME,
  STATEMENT_END,
  continuing,
  groups,
  include,
  re,
  scoped,
  token,
  whole,
} from "./lexical.mjs";

/** @typedef {import("./lexical.mjs").Rule} Rule */

/** A statement with an arrow is a transition, whatever its first state is called. */
const NO_ARROW = re`(?!${PIECE}*?${ARROW})`;
const STATE = `(?:${NAME}|${SET_NAME})`;
const STATES = [include("comma"), token("variable.state", STATE)];
const BAR = token("punctuation.separator.table", re`\|`);

/** @type {(keywords: string, members: Rule[]) => Rule} */
const block = (keywords, members) => ({
  begin: re`(${whole(keywords)})\s*(${NAME})?\s*(\{)?`,
  beginCaptures: groups("keyword.control.definition", "entity.name.type", "punctuation.section.block.begin"),
  end: re`(\})|${NEXT_ITEM}`,
  endCaptures: groups("punctuation.section.block.end"),
  patterns: [
    include("comment"),
    include("semicolon"),
    token("punctuation.section.block.begin", re`\{(?![^{}#;|\n]*+\}(?!\s*(?:[;#]|$)))(?!\{)`),
    include("alphabet"),
    ...members,
  ],
});

/** @type {Record<string, Rule>} */
export const blocks = {
  alphabet: {
    begin: re`(${whole("alphabet")})${NO_ARROW}(?:\s+(${whole("ascii|unicode")})(?!\s*,))?`,
    beginCaptures: groups("keyword.control.alphabet", "keyword.control.charset"),
    end: STATEMENT_END,
    patterns: [
      { begin: re`\{`, end: re`\}|${NEXT_ITEM}`, patterns: ["comment", "class", "symbol"].map(include) },
      ...["comma", "class", "symbol"].map(include),
    ],
  },

  automaton: block(re`(?:partial\s+)?[dn]fa|partial`, ["stateList", "table", "transition"].map(include)),

  stateList: {
    begin: `${whole("start|accept|states")}${NO_ARROW}`,
    beginCaptures: { 0: scoped("keyword.control.states") },
    end: STATEMENT_END,
    patterns: STATES,
  },

  transition: {
    begin: re`${STATE}(?:\s*,\s*${STATE})*+`,
    beginCaptures: { 0: { patterns: [token("variable.state", STATE)] } },
    end: STATEMENT_END,
    patterns: [
      { begin: ARROW, beginCaptures: { 0: scoped("keyword.operator.arrow") }, end: STATEMENT_END, patterns: STATES },
      include("comma"),
      include("label"),
    ],
  },

  label: {
    patterns: [token("constant.language", whole("else")), ...["constant", "literal", "symbol"].map(include)],
  },

  table: {
    begin: re`\|${PIECE}*+`,
    beginCaptures: { 0: { patterns: [BAR, include("label")] } },
    end: re`${NEXT_ITEM}|(?=[^\s|#;])`,
    patterns: [include("comment"), include("semicolon"), include("row")],
  },

  row: {
    begin: re`(?=\|)`,
    end: STATEMENT_END,
    patterns: [
      token("punctuation.separator.table", re`\|\s*:?--+:?\s*(?=\|)`),
      BAR,
      token("keyword.other.start", ARROW),
      token("keyword.other.accept", "[*∗]"),
      token("constant.language", "[-∅]"),
      { match: re`\{[^{}#\n]*\}`, captures: { 0: { patterns: [include("state")] } } },
      include("state"),
    ],
  },

  grammar: block("grammar", [include("rule")]),

  rule: {
    begin: re`(${NAME})\s*(${ARROW})|(?=\|)`,
    beginCaptures: groups("variable.other.nonterminal", "keyword.operator.arrow"),
    end: STATEMENT_END,
    patterns: [
      continuing("keyword.operator.or.regexp", re`\|`),
      include("textbook"),
      // Which names are variables only the server knows; by custom they are capitals.
      token("variable.other.nonterminal", re`\p{Lu}[₀-₉]*${PRIME}*|${QUOTED}`),
      token("string.unquoted.symbol", re`[\p{L}\p{N}]`),
    ],
  },
};
