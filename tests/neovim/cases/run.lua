local test = ...
local Editor = require("editor")

--- The names that are lit in the .fa buffer, each with the number of places.
local function lit(nvim)
  return nvim:call(function()
    local buf, names = vim.fn.bufnr("*.fa"), vim.empty_dict()
    local namespace = vim.api.nvim_create_namespace("fa.run.lights")
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buf, namespace, 0, -1, { details = true })) do
      local name = vim.fn.getbufline(buf, mark[2] + 1)[1]:sub(mark[3] + 1, mark[4].end_col)
      names[name] = (names[name] or 0) + 1
    end
    return names
  end)
end

local NFA = "nfa N {\n  start q₀\n  accept '😀'\n  q₀ a, b -> q₀\n  q₀ a -> p\n  p ε -> '😀'\n}\n"

test("a word is stepped forwards and backwards, with its states lit", function(nvim)
  nvim:open(NFA)
  nvim:command("FaRun ab")
  nvim:sees(
    "N rejects ab\nstep   read   N\n   0          q₀\n   1   a      {q₀, p, 😀}\n   2   b      q₀\n",
    Editor.text
  )
  nvim:sees({ ["q₀"] = 4 }, lit)
  nvim:type("j")
  nvim:sees({ ["q₀"] = 4, p = 2, ["'😀'"] = 2 }, lit)
  nvim:type("k")
  nvim:sees({ ["q₀"] = 4 }, lit)
  nvim:type("q")
  nvim:sees(vim.empty_dict(), lit)
  assert(nvim:eval("winnr('$')") == 1)
end)

test("a word is asked for, may be empty, and may replace the open run", function(nvim)
  nvim:open(NFA)
  nvim:will_answer("")
  nvim:command("FaRun")
  nvim:sees('N rejects ""', Editor.text)
  nvim:command('FaRun "ba"')
  nvim:sees('N accepts "ba"', Editor.text)
  assert(nvim:eval("winnr('$')") == 2)
end)

test("a run follows edits, and says when it cannot", function(nvim)
  nvim:open(NFA)
  nvim:command("FaRun ab")
  nvim:sees("N rejects ab", Editor.text)
  nvim:type("<C-w>pggOregex Other = a<Esc>/accept<CR>A, q₀<Esc>")
  nvim:sees("N accepts ab", Editor.screen)
  nvim:type("?start<CR>dd")
  nvim:sees("Out of date: ", Editor.screen)
  nvim:sees(vim.empty_dict(), lit)
  nvim:type("u")
  nvim:sees("N accepts ab", Editor.screen)
end)

test("a failed claim's counterexample runs through both sides", function(nvim)
  nvim:open_demo()
  nvim:go_to("assert")
  nvim:run_lens("counterexample")
  local text = nvim:sees('"abaaa" is accepted by ThreeAs but not by Guess\nstep   read   ThreeAs   ', Editor.text)
  assert(text:find("accepts   rejects\n$"), text)
  nvim:type("G")
  nvim:sees({ q3 = 3 }, lit)
  nvim:type("q")
  nvim:sees("assert", Editor.text)
  nvim:go_to("assert")
  nvim:command("FaRun")
  nvim:sees(text, Editor.text)
end)

test("closing the file under a run is harmless", function(nvim)
  nvim:open(NFA)
  nvim:command("FaRun ab")
  nvim:sees("N rejects ab", Editor.text)
  nvim:command("bwipeout test.fa")
  nvim:type("j:FaRun a<CR>")
  nvim:sees("this is not a .fa buffer", Editor.said)
  nvim:type("q")
  nvim:sees("\n", Editor.text)
end)

test("what cannot be run is refused with the reason", function(nvim)
  nvim:open("dfa Broken {\n  p a -> p\n}\n")
  nvim:command("FaRun a")
  nvim:sees("Broken", Editor.said)
  assert(nvim:eval("winnr('$')") == 1)
end)
