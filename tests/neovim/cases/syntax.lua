local test = ...

--- Each line is followed by pairs: a piece of it, and the group at the start of that piece.
local SAMPLE = {
  { 'import "ref.fa" as Ref', "import", "faImport", '"ref', "faPath", "as", "faImportAs", "Ref", "faDefinition" },
  { "alphabet ascii # all", "alphabet", "faKeyword", "ascii", "faAlphabetName", "all", "faComment" },
  { "# allow: not-minimal", "allow", "faAllow" },
  { "partial dfa M { start start; accept q₁", "dfa", "faKeyword", "M", "faDefinition", "start;", "faName" },
  { "  accept '->', q'; states p", "accept", "faKeyword", "->", "faQuotedName", "states", "faKeyword" },
  { "  start a -> accept", "start", "faName", "->", "faArrow", "accept", "faName" },
  { "  dfa a → q'' # it's", "dfa", "faName", "→", "faArrow", "it's", "faComment" },
  { "  let '#', [#\\]], else -> q", "let", "faName", "#'", "faQuotedName", "], ", "faClass", "else", "faReserved" },
  { "  assert eps, epsilon -> q", "assert", "faName", "eps,", "faReserved", "epsilon", "faName" },
  { "  |       | ε |", "|", "faBar", "ε", "faReserved" },
  { "  |-------|---|", "-", "faBar" },
  { "  | -> *q | ∅ | # row", "->", "faMarker", "*", "faMarker", "∅", "faReserved", "row", "faComment" },
  { "}" },
  { "grammar G {", "grammar", "faKeyword", "G", "faGrammarName" },
  { "  alphabet {a, open}", "alphabet", "faKeyword" },
  {
    "  S' -> aS' | <open>S' # rule",
    "S'",
    "faLeftSide",
    "aS",
    "faRightSide",
    "S' |",
    "faVariable",
    "rule",
    "faComment",
  },
  { "     | \\epsilon", "|", "faTextbookOperator", "\\eps", "faTextbookAtom" },
  { "}" },
  { "regex A = (a+b)^{12}\\#<open> # why", "A", "faRegexName", "a+", "faFormula", "+", "faTextbookOperator" },
  { "regex B = b^{12}\\#<go> # why", "12", "faTextbookOperator", "#<", "faTextbookEscape", "go", "faNamedSymbol" },
  { "regex C = \\left\\{a\\right\\} \\cup \\Sigma", "\\left", "faLatexLayout", "cup", "faTextbookOperator" },
  { "regex D = /[/]#\\/\\p{L}+/i # why", "#", "faPattern", "{L", "faPatternEscape", "why", "faComment" },
  { "regex E = $a#b$; let F = a", "#", "faDollars", "let", "faKeyword" },
  { 'let H = reverse(A)^3 | "#\\n" is', "reverse", "faFunction", "^3", "faRepeat", "\\n", "faEscape", "is", "faName" },
  { 'let I = "unclosed' },
  { "assert accepts accepts a,", "assert", "faKeyword", "accepts a", "faName", "accepts a,", "faVerb" },
  { "assert map(A, a -> b) |", "assert", "faKeyword", "map", "faFunction" },
  { "  A is not empty", "is", "faVerb", "empty", "faVerb" },
  { "assert states(M) <= 4", "states", "faVerb", "<=", "faOperator" },
  { "let K = { w in {0,1}* | count(w, 0) is even }", "in", "faConditionWord", "count", "faMeasure" },
  { "let N = \\{ a^n \\mid w[n] == a \\} or", "^", "faSign", "[", "faIndex", "or", "faName" },
  { "dfa S { start {p,q}; {p,q} a -> no }", "start", "faKeyword", "no", "faName" },
  { "assert S is subsets of N", "subsets", "faVerb" },
  { "proof P = pumping a^p b times 0 # why", "P", "faProofName", "pump", "faKeyword", "times", "faProofWord" },
  { "assert K is not regular by fooling a^i with b", "by", "faBy", "with", "faProofWord" },
  { "grammar Unclosed {" },
  { "let J = empty", "let", "faKeyword", "empty", "faReserved" },
}

test("each construct has its group", function(nvim)
  local lines = vim.tbl_map(function(row)
    return row[1]
  end, SAMPLE)
  nvim:edit("sample.fa", table.concat(lines, "\n"))
  local wrong = {}
  for number, row in ipairs(SAMPLE) do
    for at = 2, #row, 2 do
      local column = assert(row[1]:find(row[at], 1, true), row[at])
      local group = nvim:eval(("synIDattr(synID(%d, %d, 0), 'name')"):format(number, column))
      if group ~= row[at + 1] then
        table.insert(wrong, ("%s in %s is %q, not %s"):format(row[at], row[1], group, row[at + 1]))
      end
    end
  end
  assert(#wrong == 0, table.concat(wrong, "\n"))
end)

test("start, accepting, dead and plain states, and symbols, all look different", { modern = true }, function(nvim)
  nvim:open("partial dfa M {\n  start s\n  accept f\n  s a -> p\n  p a -> f\n  f a -> d\n}\n")
  nvim:command("set termguicolors | colorscheme default")
  local function looks()
    return nvim:call(function()
      vim.cmd("redraw")
      local seen = {}
      for _, at in ipairs({ { 3, 2 }, { 3, 4 }, { 4, 2 }, { 5, 2 }, { 5, 9 } }) do
        local look, tokens = {}, vim.inspect_pos(0, at[1], at[2]).semantic_tokens
        table.sort(tokens, function(below, above)
          return below.opts.priority < above.opts.priority
        end)
        for _, token in ipairs(tokens) do
          look = vim.tbl_extend("force", look, vim.api.nvim_get_hl(0, { name = token.opts.hl_group, link = false }))
        end
        seen[vim.inspect(look)] = true
      end
      return vim.tbl_keys(seen)
    end)
  end
  nvim:sees(function(different)
    return #different == 5
  end, looks)
end)
