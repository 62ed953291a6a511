local test = ...
local Editor = require("editor")

local function health(nvim)
  nvim:command("checkhealth fa")
  return nvim:text()
end

local NO_SERVER = { env = { PATH = "/none" }, init = "vim.g.fa = { server = 'fa' }" }

test("a missing server is reported once, by commands, and by :checkhealth", NO_SERVER, function(nvim)
  local message = "fa: cannot find the server `fa`; see :help fa-server to install it"
  nvim:edit("one.fa", "regex A = a\n")
  nvim:edit("two.fa", "regex A = a\n")
  assert(nvim:sees(message, Editor.said) == message)
  nvim:command("FaPreview")
  assert(nvim:said() == message .. "\n" .. message)
  assert(health(nvim):find("There is no server `fa`", 1, true))
end)

test(":checkhealth names the server and the buffer", function(nvim)
  nvim:open_demo()
  local report = health(nvim)
  assert(
    report:find("fa %d+%.%d+%.%d+ at ") and report:find("Attached to demo.fa") and not report:find("ERROR"),
    report
  )
end)

test(":checkhealth notices another program", { init = "vim.g.fa = { server = 'true' }" }, function(nvim)
  assert(health(nvim):find("is not the fa language server", 1, true))
end)

local QUIET = "vim.g.fa = { lenses = false, settings = { lints = { ['unreachable-state'] = 'off' } } }"

test("options reach the server, and :FaRestart reads them again", { init = QUIET }, function(nvim)
  nvim:open_demo()
  local function has_lint(wanted)
    return function(found)
      return #found > 0 and vim.tbl_contains(found, "unreachable-state: lost") == wanted
    end
  end
  nvim:sees(has_lint(false), Editor.diagnostics)
  assert(not nvim:screen():find("Diagram"))
  nvim:command("unlet g:fa")
  nvim:command("FaRestart")
  nvim:sees(has_lint(true), Editor.diagnostics)
  nvim:sees("Diagram", Editor.screen)
  assert(nvim:said() == "", nvim:said())
end)

local NAMED = { env = { PATH = "/none" }, init = ("vim.g.fa = { server = %q }"):format(vim.fn.exepath("fa")) }

test("the server can be named", NAMED, function(nvim)
  nvim:open("let A = Missing\n")
  nvim:sees({ "unknown-name: Missing" }, Editor.diagnostics)
end)

local OWN_CONFIG = "vim.lsp.config('fa', { on_attach = function() vim.g.mine = true end })"

test("a user's own vim.lsp.config adds to the plugin's", { modern = true, init = OWN_CONFIG }, function(nvim)
  nvim:open_demo()
  nvim:sees("Diagram", Editor.screen)
  assert(nvim:eval("g:mine"))
end)

test("the server's text is the buffer's after random edits", function(nvim)
  nvim:open("regex A = a\n")
  local texts = nvim:call(function()
    math.randomseed(7)
    local edits =
      { "ia😀ε", "A é", "oq₁ → 𝜀", "O", "x", "X", "dd", "J", "D", "i\r", "yyp", "dw", "2dd", "P" }
    local buf = vim.api.nvim_get_current_buf()
    local client, differing = require("fa.client").of(buf), {}
    for round = 1, 500 do
      vim.fn.cursor(math.random(vim.fn.line("$")), 1)
      vim.cmd(("silent! normal! %d|%s"):format(math.random(8), edits[math.random(#edits)]))
      if round % 10 == 0 then
        local params = { textDocument = { uri = vim.uri_from_bufnr(0) } }
        local served = require("fa.client").call(client, "request_sync", "fa/text", params, 30000, buf).result.text
        differing = { served, table.concat(vim.fn.getline(1, "$"), "\n") .. "\n" }
        if differing[1] ~= differing[2] then
          break
        end
      end
    end
    return differing
  end)
  assert(texts[1] == texts[2], vim.inspect(texts))
end)
