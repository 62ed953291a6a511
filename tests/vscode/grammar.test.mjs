// The TextMate grammars, run by the tokenizer that VS Code uses.

import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { fa, markdown } from "../../editors/vscode/syntaxes/grammars.mjs";

const ROOT = path.resolve(import.meta.dirname, "../..");
const re = String.raw;

await oniguruma.loadWASM(fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scopeName) => {
    const known = [fa, markdown].find((grammar) => grammar.scopeName === scopeName);
    return JSON.parse(JSON.stringify(known ?? { scopeName, patterns: [] }));
  },
  getInjections: (scopeName) => (scopeName === "text.html.markdown" ? [markdown.scopeName] : []),
});
const FA = await registry.loadGrammar("source.fa");
const MARKDOWN = await registry.loadGrammar("text.html.markdown");

/** A short name for each scope that starts so. */
const KINDS = Object.entries({
  comment: "comment",
  "constant.character.escape": "escape",
  "constant.language": "constant",
  "constant.numeric": "number",
  "constant.other.character-class": "class",
  "entity.name.namespace": "import",
  "entity.name.type": "name",
  "keyword.operator.quantifier": "repeat",
  "keyword.operator": "op",
  keyword: "keyword",
  "string.quoted": "word",
  "string.regexp": "regex",
  "string.unquoted.symbol": "symbol",
  "support.function": "function",
  "variable.other.nonterminal": "variable",
  "variable.state": "state",
});

function tokenize(text, grammar = FA) {
  let stack = textmate.INITIAL;
  return text.split(/\r?\n/).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return { line, tokens, depth: stack.depth };
  });
}

/** `text:kind` for each token, leaving out punctuation and what has no colour. */
function colours(text, grammar) {
  const lines = tokenize(text, grammar).flatMap(({ line, tokens }) =>
    tokens.flatMap(({ startIndex, endIndex, scopes }) => {
      const kind = KINDS.find(([prefix]) => scopes.at(-1).startsWith(prefix))?.[1];
      const written = line.slice(startIndex, endIndex).trim();
      return kind && written ? [`${written}:${kind}`] : [];
    }),
  );
  return lines.join(" ");
}

const check = (text, expected) => assert.equal(colours(text), expected);
const checkInside = (keyword, body, expected) =>
  check(`${keyword} M {\n${body}\n}`, `${keyword}:keyword M:name ${expected}`);
const checkRegex = (regex, expected) => check(`regex R = ${regex}`, `regex:keyword R:name =:op ${expected}`);
const checkLet = (expression, expected) => check(`let L = ${expression}`, `let:keyword L:name =:op ${expected}`);
const checkClaim = (claim, expected) => check(`assert ${claim}`, `assert:keyword ${expected}`);

test("comments and directives", () => {
  check("# dfa M {", "dfa M {:comment");
  check("# allow: dead-state", "allow::keyword dead-state:comment");
  check("# points: 3", "points::keyword 3:comment");
  checkLet(`"#" '#' [#] /#/ # why`, "#:word '#':symbol #:class #:regex why:comment");
});

test("imports", () => {
  check('import "key.jff" as Key', "import:keyword key.jff:word as:keyword Key:import");
  checkLet("Ref.Key", "Ref:import Key:name");
});

test("alphabets", () => {
  check("alphabet {a, [0-9], '.',\n  open\n}", "alphabet:keyword a:symbol 0-9:class '.':symbol open:symbol");
  check("alphabet a,\n  b", "alphabet:keyword a:symbol b:symbol");
  check("alphabet unicode", "alphabet:keyword unicode:keyword");
  checkInside("dfa", "alphabet {a}\np a -> p", "alphabet:keyword a:symbol p:state a:symbol ->:op p:state");
});

test("transitions tell states from labels", () => {
  checkInside("partial dfa", "0, 1 0, 1 → q₁", "0:state 1:state 0:symbol 1:symbol →:op q₁:state");
  checkInside("nfa", "q' '}' -> '{p,q}', q''", "q':state '}':symbol ->:op '{p,q}':state q'':state");
  checkInside("nfa", "eps eps, else -> any", "eps:state eps:constant else:constant ->:op any:state");
  checkInside("nfa", 'p "ab", /c/, $d$, [^e] -> q', "p:state ab:word c:regex d:regex ^:op e:class ->:op q:state");
  checkInside("nfa", "p a -> q, # more\n  r", "p:state a:symbol ->:op q:state more:comment r:state");
});

test("keywords are contextual", () => {
  checkInside("dfa", "start start; accept accept", "start:keyword start:state accept:keyword accept:state");
  checkInside("dfa", "start a -> accept", "start:state a:symbol ->:op accept:state");
  checkInside("dfa", "start p; p a -> p", "start:keyword p:state p:state a:symbol ->:op p:state");
  checkInside("dfa", "start '->' # ->", "start:keyword '->':state ->:comment");
  checkInside(
    "dfa",
    "dfa a -> let\nassert a -> x",
    "dfa:state a:symbol ->:op let:state assert:state a:symbol ->:op x:state",
  );
  checkInside("dfa", "starter", "starter:state");
});

test("tables", () => {
  checkInside(
    "nfa",
    "| | 0 | ε |\n|---|:--|--:|\n# rows\n| -> p | {p, q} | - |\n| *q | ∅ | p, q |\nstart q",
    "0:symbol ε:constant rows:comment ->:keyword p:state p:state q:state -:constant " +
      "*:keyword q:state ∅:constant p:state q:state start:keyword q:state",
  );
});

test("grammars", () => {
  checkInside(
    "grammar",
    "S -> aS' |\n  ε\nS' → <open>S\n  | b",
    "S:variable ->:op a:symbol S':variable |:op ε:constant S':variable →:op <open>:symbol S:variable |:op b:symbol",
  );
  check("grammar G { S -> a }; let L", "grammar:keyword G:name S:variable ->:op a:symbol let:keyword L:name");
});

test("textbook regexes", () => {
  checkRegex(
    "(a + b)*a⁺ ∪ Σ³ # why",
    "a:regex +:op b:regex *:repeat a:regex ⁺:repeat ∪:op Σ:constant ³:repeat why:comment",
  );
  checkRegex(re`<open>\#[a-z]^+`, re`<open>:symbol \#:escape a-z:class ^+:repeat`);
  checkRegex("a^12", "a:regex ^1:repeat 2:regex");
  checkLet("$a+b$ | C", "a:regex +:op b:regex |:op C:name");
});

test("LaTeX spellings", () => {
  checkRegex(
    re`$\left(a \cup \varepsilon\right)^{*} \cap \overline{\emptyset}\,\{b\}^\ast$`,
    re`a:regex \cup:op \varepsilon:constant ^{*}:repeat \cap:op \overline:op \emptyset:constant b:regex ^\ast:repeat`,
  );
});

test("programmers' regexes", () => {
  checkRegex(re`/^(?:a+?|\d{2,5})$/i`, re`^:keyword a:regex +?:repeat |:op \d:class {2,5}:repeat $:keyword i:keyword`);
  checkRegex(
    re`/[]/[:alpha:]]\/\p{L}.\x41/`,
    re`]:class /:class [:alpha:]:class \/:escape \p{L}:class .:class \x41:escape`,
  );
  checkRegex("/a&~b/", "a&~b:regex");
});

test("expressions", () => {
  checkLet(
    "~A* & open+ - empty{2,5}",
    "~:op A:name *:repeat &:op open:symbol +:repeat -:op empty:constant {2,5}:repeat",
  );
  checkLet(re`map(A, a -> "\n")`, re`map:function A:name a:symbol ->:op \n:escape`);
  checkLet("reverse", "reverse:symbol");
  checkLet("A | # or\n  (B\n  C)\nD", "A:name |:op or:comment B:name C:name");
});

test("claims", () => {
  checkClaim("A ⊆ B", "A:name ⊆:op B:name");
  checkClaim('A rejects "a",\n  open close', "A:name rejects:keyword a:word open:symbol close:symbol");
  checkClaim("A is not empty", "A:name is not:keyword empty:keyword");
  checkClaim("states(A) <= 4", "states:function A:name <=:op 4:number");
});

test("descriptions, states named by sets, and proofs", () => {
  checkLet(
    "{ w in A | count(w[1], 0) is even } or",
    "in:keyword A:name |:op count:function 1:number 0:number is:keyword even:keyword or:symbol",
  );
  checkInside(
    "dfa",
    "start {p,q}\n{p,q} a -> (p,q)",
    "start:keyword {p,q}:state {p,q}:state a:symbol ->:op (p,q):state",
  );
  checkClaim("D is subsets of N", "D:name is subsets of:keyword N:name");
  check("proof P = fooling a^i with b", "proof:keyword P:name =:op fooling:keyword ^:op with:keyword");
});

test("whatever is left open ends at the next item", () => {
  const unfinished = ["dfa M {", "nfa M {\np a,", "nfa M {\n| | a", "grammar G {\nS -> a |", "alphabet {a,"];
  for (const text of [...unfinished, "let L = (A |", 'let L = "a', "let L = { w |", "regex R = /[a", "assert $a"]) {
    assert.match(colours(`${text}\nlet X = Y`), / let:keyword X:name =:op Y:name$/, text);
    assert.equal(tokenize(`${text}\n  assert X is empty\n`).at(-1).depth, 1, text);
  }
});

test("a FASTA file has no colour", () => {
  check(">sequence # dfa M\nlet ACGT", "");
});

test("fa blocks in Markdown", () => {
  const text = "let A\n```fa\ndfa M {\n```\nlet B\n```fancy\nlet C\n```\n~~~fa title\nlet D\n~~~";
  assert.equal(colours(text, MARKDOWN), "dfa:keyword M:name let:keyword D:name");
});

test("in the project's own files, each name has a colour and nothing stays open", () => {
  const files = ["docs", "editors/vscode/media", "examples", "grammar/tests"].flatMap((folder) => {
    const home = path.join(ROOT, folder);
    const names = fs.existsSync(home) ? fs.readdirSync(home, { recursive: true }) : [];
    return names.filter((name) => name.endsWith(".fa")).map((name) => path.join(home, name));
  });
  assert.ok(files.length >= 3);
  for (const file of files) {
    const lines = tokenize(fs.readFileSync(file, "utf8"));
    assert.equal(lines.at(-1).depth, 1, file);
    for (const { line, tokens } of lines) {
      const plain = tokens.filter(({ scopes }) => scopes.length === 1);
      const text = plain.map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex)).join("");
      assert.doesNotMatch(text, /[\p{L}\p{N}]/u, `${file}: ${line}`);
    }
  }
});
