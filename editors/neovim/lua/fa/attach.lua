--- Turns on, and keeps fresh, what Neovim leaves to the user: lenses, inlay hints and completion.
local clients = require("fa.client")
local options = require("fa.options")
local util = require("fa.util")

local M = {}

local attached = {} ---@type table<integer, { lenses: fa.Channel, stop: fun() }> by buffer

--- `vim.lsp.codelens.refresh` does nothing while a request is out, which would leave the last edit's lenses stale.
---@param buf integer
local function refresh_lenses(buf)
  local client = clients.of(buf)
  if not (client and attached[buf] and options.get().lenses) or vim.lsp.codelens.enable then
    return
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
  attached[buf].lenses.ask(buf, "textDocument/codeLens", params, function(lenses)
    vim.lsp.codelens.on_codelens(nil, lenses or {}, { bufnr = buf, client_id = client.id })
  end)
end

--- Neovim's own refresh skips hidden buffers, and keeps the old hints if it redraws before the answer comes.
---@param buf integer
local function refresh_hints(buf)
  if vim.lsp.inlay_hint and vim.lsp.inlay_hint.is_enabled({ bufnr = buf }) then
    vim.lsp.inlay_hint.enable(true, { bufnr = buf })
  end
end

---@param refresh fun(buf: integer)
---@return lsp.Handler
local function for_each_buffer(refresh)
  return function(_, _, context)
    local client = vim.lsp.get_client_by_id(context.client_id)
    vim.tbl_map(refresh, client and clients.buffers(client) or {})
    return vim.NIL
  end
end

M.on_lens_refresh = for_each_buffer(refresh_lenses)
M.on_hint_refresh = for_each_buffer(refresh_hints)

--- Before 0.12, Neovim asks for related information and never shows it. So the place of a repair joins the message.
---@param result lsp.PublishDiagnosticsParams
function M.on_diagnostics(err, result, ...)
  for _, diagnostic in ipairs(vim.fn.has("nvim-0.12") == 0 and result.diagnostics or {}) do
    for _, related in ipairs(diagnostic.relatedInformation or {}) do
      if vim.startswith(related.message, "one edit") then
        local line = related.location.range.start.line + 1
        diagnostic.message = ("%s\nline %d: %s"):format(diagnostic.message, line, related.message)
      end
    end
  end
  return vim.lsp.handlers["textDocument/publishDiagnostics"](err, result, ...)
end

--- What Neovim sets by itself from 0.10 on.
---@param buf integer
local function set_defaults(buf)
  for option, value in pairs({ omnifunc = "v:lua.vim.lsp.omnifunc", tagfunc = "v:lua.vim.lsp.tagfunc" }) do
    if vim.bo[buf][option] == "" then
      vim.bo[buf][option] = value
    end
  end
  vim.api.nvim_buf_call(buf, function()
    if vim.fn.maparg("K", "n") == "" then
      vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buf, desc = "Hover" })
    end
  end)
end

---@param client vim.lsp.Client
---@param buf integer
function M.on_attach(client, buf)
  if attached[buf] then
    attached[buf].stop()
  end
  attached[buf] = {
    lenses = clients.channel(),
    stop = util.watch(buf, function()
      refresh_lenses(buf)
      -- After a change, Neovim asks for the hints of the current buffer, whichever one changed.
      if buf ~= vim.api.nvim_get_current_buf() then
        refresh_hints(buf)
      end
    end),
  }
  if vim.lsp.codelens.enable and options.get().lenses then
    vim.lsp.codelens.enable(true, { bufnr = buf })
  end
  -- Later, since a file that is being read again has one more change to come.
  vim.schedule(function()
    refresh_lenses(buf)
  end)
  if vim.lsp.inlay_hint and options.get().hints then
    vim.lsp.inlay_hint.enable(true, { bufnr = buf })
  end
  if util.is_modern then
    -- Without this, CTRL-X CTRL-O inserts a snippet's label instead of expanding it.
    vim.lsp.completion.enable(true, client.id, buf)
  else
    set_defaults(buf)
  end
end

return M
