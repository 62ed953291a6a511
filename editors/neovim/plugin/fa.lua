if vim.g.loaded_fa or vim.fn.has("nvim-0.7") == 0 then
  return
end
vim.g.loaded_fa = 1

-- A plugin manager that knows nothing of subfolders has already looked for `ftdetect` in the wrong place.
vim.cmd("runtime ftdetect/fa.lua")

local group = vim.api.nvim_create_augroup("fa", {})
local command = vim.api.nvim_create_user_command

---@param words string[]
---@param lead string
---@return string[]
local function starting_with(words, lead)
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

command("FaPreview", function(call)
  require("fa.preview").command(call.args)
end, {
  desc = "Show the diagram of the definition at the cursor in a browser",
  nargs = "?",
  complete = function(lead)
    return starting_with(require("fa.preview").ARGUMENTS, lead)
  end,
})

command("FaRun", function(call)
  require("fa.run").command(call.args)
end, { desc = "Step through a word, or through a failed claim's counterexample", nargs = "?" })

command("FaExplain", function(call)
  require("fa.explain").command(call.args, call.bang and "latex" or "markdown")
end, {
  desc = "Work through a construction on the definition at the cursor",
  nargs = "?",
  bang = true,
  complete = function(lead, line)
    return line:find("FaE%a*!?%s+%S+%s") and {} or starting_with(require("fa.explain").topic_names(), lead)
  end,
})

command("FaConvert", function(call)
  require("fa.convert").command(call.args)
end, {
  desc = "Convert this JFLAP, Mata or DOT file to .fa",
  nargs = "?",
  complete = function(lead)
    return starting_with(require("fa.convert").READINGS, lead)
  end,
})

command("FaRestart", function()
  require("fa.server").restart()
end, { desc = "Restart the fa language server" })

require("fa.colours").link()
vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = require("fa.colours").link })

if vim.fn.has("nvim-0.11") == 1 then
  -- Not the configuration's `on_attach`, which a user's own would replace.
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == "fa" then
        require("fa.attach").on_attach(client, event.buf)
      end
    end,
  })
  vim.lsp.enable("fa")
end
