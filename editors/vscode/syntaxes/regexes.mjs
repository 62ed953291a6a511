// The two notations for regular expressions.

import { NAME, delimited, groups, include, re, scoped, token } from "./lexical.mjs";

/** @type {(names: string) => string} */
const commands = (names) => re`\\(?:${names.replaceAll(" ", "|")})(?![A-Za-z])`;

const PROPERTY = token("constant.other.character-class.regexp", re`\\(?:[pP](?:\{[^}\n]*\}|[A-Za-z])|[dwsDWS])`);
const ESCAPE = token("constant.character.escape", re`\\(?:[ux]\{\h*\}|u\h{4}|x\h{2}|[0-7]{1,3}|.)`);

/** @type {Record<string, import("./lexical.mjs").Rule>} */
export const regexes = {
  literal: { patterns: ["word", "class", "pattern", "dollars"].map(include) },

  class: {
    ...scoped("constant.other.character-class.set.regexp"),
    // A `]` that comes first is a member.
    begin: re`(\[)(\^)?\]?`,
    beginCaptures: groups("punctuation.definition.character-class.regexp", "keyword.operator.negation.regexp"),
    end: re`(\])|$`,
    endCaptures: groups("punctuation.definition.character-class.regexp"),
    patterns: [token("constant.other.character-class.posix.regexp", re`\[:\^?[A-Za-z]+:\]`), PROPERTY, ESCAPE],
  },

  pattern: {
    ...delimited("string.regexp.pattern", "/", "/", [
      include("class"),
      PROPERTY,
      ESCAPE,
      token("constant.other.character-class.regexp", re`\.`),
      token("punctuation.definition.group.regexp", re`\((?:\?(?:P?<\w+>|[a-z-]*:|<?[=!]))?|\)`),
      token("keyword.operator.quantifier.regexp", re`(?:[*+?]|\{(?:\d+(?:,\d*)?|,\d+)\})\??`),
      token("keyword.operator.or.regexp", re`\|`),
      token("keyword.control.anchor.regexp", "[$^]"),
    ]),
    end: "(/)([A-Za-z]*)|$",
    endCaptures: groups("punctuation.definition.string.end", "keyword.other.flag"),
  },

  dollars: delimited("string.regexp.textbook", re`\$\$?`, re`\$\$?`, [include("textbook")]),

  textbook: {
    patterns: [
      include("class"),
      token("constant.language", `[εϵλ𝜀𝜖𝜆∅ØΣ∑]|${commands("epsilon varepsilon lambda emptyset varnothing Sigma")}`),
      token("keyword.operator.or.regexp", `[|+∪∣]|${commands("cup mid vert")}`),
      token(
        "keyword.operator.regexp",
        `[&∩∖−·⋅∘◦~¬∼-]|${commands("cap setminus smallsetminus cdot circ sim neg lnot overline bar")}`,
      ),
      token(
        "keyword.operator.quantifier.regexp",
        re`\^\s*(?:\{[^{}^\n]*\}|\\[A-Za-z]+|[*∗+\d])|[*∗⋆⁺?]|[⁰¹²³⁴⁵⁶⁷⁸⁹]+|${commands("ast star")}`,
      ),
      token("punctuation.definition.group.regexp", re`[(){}]|\\[{}]|${commands("lbrace rbrace")}`),
      token("punctuation.separator.comma", ","),
      token("constant.character.escape", re`\\u\{\h*\}|${commands("n t r")}`),
      token("punctuation.definition.layout.latex", re`\\(?:[A-Za-z]+|[,;:! ])`),
      include("escape"),
      token("string.unquoted.symbol", `<${NAME}>`),
    ],
  },
};
