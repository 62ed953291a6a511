// Descriptions, finite sets and proofs. Which letters are variables only the server knows.

import { NAME, NEXT_ITEM, STATEMENT_END, groups, include, re, scoped, token, whole } from "./lexical.mjs";

/** @typedef {import("./lexical.mjs").Rule} Rule */

const CONDITION_WORDS =
  "in|not|contains|contain|starts|start|ends|end|with|has|have|subsequence|does|is|even|odd|divisible|by|" +
  "prime|and|or|implies|iff|every|some|no|prefix|suffix|substring|run|position|mod|of";

/** @type {Record<string, Rule>} */
export const descriptions = {
  set: {
    begin: re`\\?\{`,
    beginCaptures: { 0: scoped("punctuation.section.set.begin") },
    end: re`(\\?\})|${NEXT_ITEM}`,
    endCaptures: groups("punctuation.section.set.end"),
    patterns: [
      include("comment"),
      token("keyword.control.condition", whole(CONDITION_WORDS)),
      token("support.function", re`${whole("count|value|abs|min|max")}(?=\s*\()`),
      include("function"),
      include("term"),
    ],
  },

  term: {
    patterns: [
      token("punctuation.section.index", re`(?<=[\p{L}\p{N})])\[`),
      ...["set", "literal", "constant"].map(include),
      token("keyword.operator", re`\\[A-Za-z]+|[-+*^|:=<>!%&~¬∈∉∧∨⇒⇔∀∃≤≥≠∣∪∩]+`),
      token("constant.numeric", re`\d+`),
      token("entity.name.type", re`(?<!\^)(?=\p{Lu})${NAME}`),
      token("variable.parameter", NAME),
    ],
  },

  argument: {
    begin: whole("pumping|fooling"),
    beginCaptures: { 0: scoped("keyword.control.proof") },
    end: STATEMENT_END,
    patterns: [token("keyword.control.proof", whole("times|with")), include("term")],
  },
};
