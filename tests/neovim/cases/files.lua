local test = ...
local Editor = require("editor")

test("a .fa file is claimed, also if it is new or starts with a comment", function(nvim)
  nvim:command("edit new.fa")
  assert(nvim:eval("&filetype") == "fa")
  nvim:edit("commented.fa", "# A comment, as in a configuration file.\n")
  assert(nvim:eval("&filetype") == "fa" and nvim:eval("&commentstring") == "# %s")
end)

test("a FASTA file is not claimed", function(nvim)
  for index, text in ipairs({ ">chr1\nACGT\n", "\n  >chr1\nACGT\n", "\239\187\191>chr1\r\nACGT\r\n" }) do
    nvim:edit(index .. ".fa", text)
    assert(nvim:eval("&filetype") == "", text)
  end
  assert(nvim:eval([[luaeval("#require('fa.client').all()")]]) == 0)
end)

local FASTA_PLUGIN = 'vim.filetype.add({ extension = { fa = "fasta" } })'

test("a FASTA plugin keeps its files", { modern = true, init = FASTA_PLUGIN }, function(nvim)
  nvim:edit("genome.fa", ">chr1\nACGT\n")
  assert(nvim:eval("&filetype") == "fasta")
  nvim:edit("automaton.fa", "regex A = a\n")
  assert(nvim:eval("&filetype") == "fa")
end)

test("a buffer with no name is checked once it has one", function(nvim)
  nvim:type(":setfiletype fa<CR>ilet A = Missing<Esc>:FaRun a<CR>")
  nvim:sees("needs this buffer to have a file name", Editor.said)
  nvim:command("write named.fa")
  nvim:sees({ "unknown-name: Missing" }, Editor.diagnostics)
end)

test(":saveas takes the diagnostics along", function(nvim)
  nvim:open("let A = Missing\n")
  nvim:sees({ "unknown-name: Missing" }, Editor.diagnostics)
  nvim:command("saveas other.fa")
  nvim:type("$ciwAbsent<Esc>")
  nvim:sees({ "unknown-name: Absent" }, Editor.diagnostics)
end)

test("a file with an odd name and CRLF is checked, also after it is read again", function(nvim)
  nvim:open("regex A = a\r\nlet B = Missing\r\n", "ü #1 50%.fa")
  nvim:sees({ "unknown-name: Missing" }, Editor.diagnostics)
  nvim:write("ü #1 50%.fa", "regex A = a\r\nlet B = Absent\r\nassert A is finite\r\n")
  nvim:command("edit!")
  nvim:sees({ "unknown-name: Absent" }, Editor.diagnostics)
  nvim:sees("Diagram", Editor.screen)
end)

local SHAPES = [[
alphabet {
  a, '{',
  b
}

partial dfa M {
  start dfa
  # A comment with a {.
  dfa a -> let
  let '{', [(] -> q',
    dfa
}

nfa T {
  |       | a |
  | -> *q | q |
}

grammar G {
  S -> aS | \( | ε
}

regex R = \(a
let L = ("(" |
  (a |
    b)
)
let K = L &
  L
assert K accepts "a",
  "b"
assert L == K
]]

test("= indents as the formatter does", function(nvim)
  nvim:edit("shapes.fa", (SHAPES:gsub("\n +", "\n")))
  nvim:command("silent normal gg=G")
  nvim:sees(SHAPES, Editor.text)
end)

test("typing indents, also in a long block", function(nvim)
  nvim:command("edit typed.fa")
  nvim:type("idfa M {<CR>start p<Esc>yy300pGo}<CR>let A = M<Esc>")
  nvim:sees("dfa M {\n" .. ("  start p\n"):rep(301) .. "}\nlet A = M\n", Editor.text)
end)

test("the help page is found, and its links lead somewhere", function(nvim)
  local help = Editor.read("editors/neovim/doc/fa.txt")
  vim.fn.mkdir(nvim.folder .. "/doc")
  nvim:write("doc/fa.txt", help)
  nvim:command("helptags doc")
  local tags = nvim:eval([[join(readfile("doc/tags"), "\n") . "\n"]])
  assert(tags == Editor.read("editors/neovim/doc/tags"), "doc/tags is stale: run :helptags")
  for _, tag in ipairs({ "fa.txt", "fa-server", ":FaPreview", ":FaRun", ":FaExplain", ":FaConvert", ":FaRestart" }) do
    nvim:command("help " .. tag)
    assert(nvim:eval("expand('%:t')") == "fa.txt", tag)
  end
  for link in help:gmatch(Editor.is_modern and "|([^%s|]+)|" or "|(:?[fF]a[^%s|]+)|") do
    assert(nvim:eval(("taglist('^\\V%s\\$')"):format(link:gsub("'", "''")))[1], link)
  end
end)
