--- Runs the tests in cases/ whose `file: name` matches the pattern in FA_NVIM_ONLY, each in a Neovim of its own.
local here = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
package.path = here .. "/?.lua;" .. package.path
local Editor = require("editor")

local counts = { passed = 0, failed = 0, skipped = 0 }

local function run(name, options, body)
  if not name:find(vim.env.FA_NVIM_ONLY or "") then
    return
  elseif options.modern and not Editor.is_modern then
    counts.skipped = counts.skipped + 1
    return io.write("skip  ", name, " (needs 0.11)\n")
  end
  local editor = Editor.start(options)
  local passed, problem = pcall(function()
    body(editor)
    assert(editor:errors() == "", editor:errors())
  end)
  local _, errors = pcall(editor.errors, editor)
  editor:stop()
  local outcome = passed and "passed" or "failed"
  counts[outcome] = counts[outcome] + 1
  io.write(passed and "ok    " or "FAIL  ", name, "\n", passed and "" or ("%s\n%s\n"):format(problem, errors))
  io.flush()
end

local loaded, problem = pcall(function()
  for _, path in ipairs(vim.fn.glob(here .. "/cases/*.lua", true, true)) do
    assert(loadfile(path))(function(name, options, body)
      run(vim.fn.fnamemodify(path, ":t:r") .. ": " .. name, body and options or {}, body or options)
    end)
  end
end)
io.write(loaded and "" or problem .. "\n")
io.write(("neovim: %d passed, %d failed, %d skipped\n"):format(counts.passed, counts.failed, counts.skipped))
vim.cmd(loaded and counts.failed == 0 and counts.passed > 0 and "qall!" or "cquit")
