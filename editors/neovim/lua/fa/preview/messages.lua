--- Does what the preview's page asks. `editors/vscode/src/preview/messages.ts` describes its messages.
local clients = require("fa.client")
local util = require("fa.util")

local M = {}

local METHODS = { "fa/diagram", "fa/trace", "fa/counterexample", "fa/tryWords", "fa/locate", "fa/edit", "fa/claims" }

--- The orders that are Ex commands.
M.COMMANDS = { undo = "silent undo", redo = "silent redo", write = "update" }

---@class fa.Subject what the page's requests are about
---@field buf integer
---@field place fun(): fa.Place
---@field tick? integer the text that `place` was found in
---@field is_claim? boolean
---@field run? { word?: string, read: integer }

---@param buf integer
---@return vim.lsp.Client?
local function client_for(buf)
  return clients.of(buf) or (clients.is_foreign(buf) and clients.all()[1] or nil)
end

--- Passes a request on to the server, and applies the edit that it may give.
---@param subject fa.Subject
---@param message { method: string, params: table }
---@param reply fun(answer: { result: any, error: string? })
---@return fun()? cancel
function M.ask(subject, message, reply)
  local buf, client = subject.buf, client_for(subject.buf)
  if not vim.tbl_contains(METHODS, message.method) or type(message.params) ~= "table" then
    return reply({ error = "the preview has no such request" })
  elseif not client then
    return reply({ error = "the server is not running; try :FaRestart" })
  elseif clients.is_foreign(buf) and vim.bo[buf].modified then
    return reply({ error = "write this file to see its diagram" })
  end
  local place, tick = subject.place(), vim.api.nvim_buf_get_changedtick(buf)
  local params = vim.tbl_extend("force", place, message.params, { textDocument = place.textDocument })
  local is_cancelled = false
  local is_sent, id = clients.call(client, "request", message.method, params, function(err, result)
    if is_cancelled or not vim.api.nvim_buf_is_loaded(buf) then
      return reply({ result = vim.NIL })
    elseif (err and err.code == clients.CONTENT_MODIFIED) or vim.api.nvim_buf_get_changedtick(buf) ~= tick then
      return M.ask(subject, message, reply)
    elseif result and result.edit then
      local is_applied, problem = pcall(M.apply, buf, result.edit, client.offset_encoding)
      err = not is_applied and { message = problem } or nil
    end
    reply({ result = result or vim.NIL, error = err and err.message })
  end, clients.of(buf) and buf or nil)
  if not is_sent then
    return reply({ error = "the server is not running; try :FaRestart" })
  end
  return function()
    is_cancelled = true
    if (client.requests or {})[id] then
      clients.call(client, "cancel_request", id)
    end
  end
end

--- Applies an edit as one step of undo. With no key pressed between them, Neovim would join it to its neighbours.
---@param buf integer
---@param edit lsp.WorkspaceEdit
---@param encoding string
function M.apply(buf, edit, encoding)
  local function end_step()
    vim.bo[buf].undolevels = vim.bo[buf].undolevels
  end
  end_step()
  vim.lsp.util.apply_workspace_edit(edit, encoding)
  end_step()
end

---@param buf integer
---@param range lsp.Range
function M.reveal(buf, range)
  local win = vim.fn.win_findbuf(buf)[1]
  if win and range.start.line < vim.api.nvim_buf_line_count(buf) then
    vim.api.nvim_set_current_win(win)
    vim.api.nvim_win_set_cursor(win, { range.start.line + 1, clients.column(buf, range.start) })
  end
end

---@param buf integer
---@param command string
function M.run(buf, command)
  vim.api.nvim_buf_call(buf, function()
    local is_done, problem = pcall(vim.cmd, command)
    return is_done or util.warn(problem)
  end)
end

return M
