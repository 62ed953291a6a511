// The TextMate grammars, which the build writes out as JSON.

import { blocks } from "./blocks.mjs";
import { descriptions } from "./descriptions.mjs";
import {
  ARROW,
  NAME,
  NEXT_ITEM,
  STATEMENT_END,
  continuing,
  groups,
  include,
  lexical,
  re,
  scoped,
  token,
  whole,
} from "./lexical.mjs";
import { regexes } from "./regexes.mjs";

/** @typedef {import("./lexical.mjs").Rule} Rule */

const FUNCTIONS =
  "reverse|prefixes|suffixes|factors|shuffle|left_quotient|right_quotient|map|unmap|search|reaching|accepted_from";
const PROPERTIES =
  "empty|universal|finite|infinite|deterministic|complete|minimal|a dfa|an nfa|a regex|a grammar|epsilon-free|regular";

/** @type {Record<string, Rule>} */
const items = {
  // FASTA shares the extension. The rule never ends, so nothing in such a file is coloured.
  fasta: { begin: re`\A(?=>)`, end: "(?!)" },

  import: {
    begin: whole("import"),
    beginCaptures: { 0: scoped("keyword.control.import") },
    end: STATEMENT_END,
    patterns: [
      include("word"),
      { match: re`(${whole("as")})\s*(${NAME})?`, captures: groups("keyword.control.as", "entity.name.namespace") },
    ],
  },

  regex: {
    begin: re`(${whole("regex")})\s*(${NAME})?\s*(=)?\s*`,
    beginCaptures: groups("keyword.control.definition", "entity.name.type", "keyword.operator.assignment"),
    end: "(?=[;#])|$",
    patterns: [
      include("pattern"),
      include("dollars"),
      {
        ...scoped("string.regexp.textbook"),
        begin: re`(?=\S)`,
        end: re`(?=\s*(?:[;#]|$))`,
        patterns: [include("textbook")],
      },
    ],
  },

  let: {
    begin: re`(${whole("let")})\s*(${NAME})?`,
    beginCaptures: groups("keyword.control.definition", "entity.name.type"),
    end: STATEMENT_END,
    patterns: [continuing("keyword.operator.assignment", "="), include("expression")],
  },

  proof: {
    begin: re`(${whole("proof")})\s*(${NAME})?`,
    beginCaptures: groups("keyword.control.definition", "entity.name.type"),
    end: STATEMENT_END,
    patterns: [continuing("keyword.operator.assignment", "="), include("argument")],
  },

  claim: {
    begin: re`(${whole("assert")})(?:\s+(states|pumping_length)(?=\s*\())?`,
    beginCaptures: groups("keyword.control.assert", "support.function"),
    end: STATEMENT_END,
    patterns: [
      {
        match: re`([=!<>]=|[<>≡≠⊆⊇])\s*(\d+)(?=\s*(?:[;#]|$))`,
        captures: groups("keyword.operator.comparison", "constant.numeric"),
      },
      continuing("keyword.operator.comparison", "[=!<>]=|[<>≡≠⊆⊇]"),
      {
        begin: whole("accepts|rejects"),
        beginCaptures: { 0: scoped("keyword.control.claim") },
        end: STATEMENT_END,
        patterns: [
          token("keyword.operator.quantifier.regexp", re`\^(?:\d+|\{\d+\})`),
          ...["comma", "word", "constant", "symbol"].map(include),
        ],
      },
      token("keyword.control.claim", whole(re`is\s+(?:subsets|product|classes)\s+of`)),
      {
        begin: re`(?<=\bregular)\s+(${whole("by")})`,
        beginCaptures: groups("keyword.control.claim"),
        end: STATEMENT_END,
        patterns: [include("argument"), include("expression")],
      },
      {
        match: re`(${whole(re`is(?:\s+not)?`)})\s*(${whole(PROPERTIES)})?`,
        captures: groups("keyword.control.claim", "keyword.control.property"),
      },
      include("expression"),
    ],
  },

  function: token("support.function", re`${whole(FUNCTIONS)}(?=\s*\()`),

  expression: {
    patterns: [
      { begin: re`\(`, end: re`\)|${NEXT_ITEM}`, patterns: [include("comment"), include("expression")] },
      include("literal"),
      include("constant"),
      include("comma"),
      include("function"),
      { match: re`(${NAME})(\.)(?=${NAME})`, captures: groups("entity.name.namespace", "punctuation.accessor") },
      token("keyword.operator.arrow", ARROW),
      continuing("keyword.operator.or.regexp", "[|∪]"),
      continuing("keyword.operator.regexp", "[&∩∖-]"),
      token("keyword.operator.regexp", "[~¬]"),
      token("keyword.operator.quantifier.regexp", re`[*∗+⁺?]|\^(?:\d+|[*+]|\{[^{}\n]*\})`),
      token("keyword.operator.quantifier.regexp", re`(?<![\s=|&(,~-])\{[\d,\s]*\}`),
      include("set"),
      // Whether a name is a definition or a symbol only the server knows; by custom definitions have a capital.
      token("entity.name.type", re`(?=\p{Lu})${NAME}`),
      include("symbol"),
    ],
  },
};

export const fa = {
  name: "fa",
  scopeName: "source.fa",
  patterns: "fasta comment semicolon import alphabet automaton grammar regex let proof claim literal"
    .split(" ")
    .map(include),
  repository: { ...lexical, ...regexes, ...blocks, ...descriptions, ...items },
};

export const markdown = {
  scopeName: "markdown.fa.codeblock",
  injectionSelector: "L:text.html.markdown - markup.fenced_code",
  patterns: [
    {
      name: "markup.fenced_code.block.markdown",
      begin: re`(^|\G)(\s*)(${"`"}{3,}|~{3,})\s*(?i:(fa)([\s,{:][^${"`"}]*)?$)`,
      beginCaptures: {
        3: { name: "punctuation.definition.markdown" },
        4: { name: "fenced_code.block.language.markdown" },
        5: { name: "fenced_code.block.language.attributes.markdown" },
      },
      end: re`(^|\G)(\2|\s{0,3})(\3)\s*$`,
      endCaptures: { 3: { name: "punctuation.definition.markdown" } },
      patterns: [
        {
          begin: re`(^|\G)(\s*)(.*)`,
          while: re`(^|\G)(?!\s*([${"`"}~]{3,})\s*$)`,
          contentName: "meta.embedded.block.fa",
          patterns: [{ include: "source.fa" }],
        },
      ],
    },
  ],
};
