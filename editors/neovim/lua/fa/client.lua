--- Talks to a running server, in the same way on every version of Neovim.
local util = require("fa.util")

local M = {}

M.NO_DEFINITION = "there is no definition here"

M.CONTENT_MODIFIED = -32801

local FOREIGN_EXTENSIONS = { jff = true, jflap = true, mata = true, dot = true, gv = true }

---@class fa.Place a definition or claim, as the server's requests take it
---@field textDocument lsp.TextDocumentIdentifier
---@field position? lsp.Position
---@field name? string

--- Calls a method of a client, which takes `self` only since 0.11.
---@param client vim.lsp.Client
---@param method string
---@return any, any
function M.call(client, method, ...)
  if util.is_modern then
    return client[method](client, ...)
  end
  return client[method](...)
end

---@return vim.lsp.Client[]
function M.all()
  return vim.tbl_filter(function(client)
    return client.name == "fa" and not M.call(client, "is_stopped")
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

---@param buf integer
---@return vim.lsp.Client?
function M.of(buf)
  return vim.tbl_filter(function(client)
    return vim.lsp.buf_is_attached(buf, client.id)
  end, M.all())[1]
end

---@param client vim.lsp.Client
---@return integer[]
function M.buffers(client)
  return vim.tbl_filter(function(buf)
    return vim.api.nvim_buf_is_loaded(buf) and vim.lsp.buf_is_attached(buf, client.id)
  end, vim.api.nvim_list_bufs())
end

--- Whether a buffer has a JFLAP, Mata or DOT file. No client attaches to those; the server reads them from the disk.
---@param buf integer
---@return boolean
function M.is_foreign(buf)
  return FOREIGN_EXTENSIONS[vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ":e"):lower()] == true
end

--- Sends a request whose failure is shown to the user.
---@param client vim.lsp.Client
---@param buf integer
---@param method string
---@param params table
---@param on_result fun(result: any)
function M.request(client, buf, method, params, on_result)
  M.call(client, "request", method, params, function(err, result)
    if not result then
      return util.warn(err and err.message or M.NO_DEFINITION)
    end
    on_result(result)
  end, buf)
end

---@class fa.Channel
---@field ask fun(buf: integer, method: string, params: table, on_answer: fun(result: any, problem: string?))
---@field cancel fun()

--- For a question that is asked again and again: each request cancels the one before,
--- and an answer about a text that has since changed is dropped.
---@return fa.Channel
function M.channel()
  local pending ---@type { client: vim.lsp.Client, id: integer? }?

  local function cancel()
    if pending and pending.id and (pending.client.requests or {})[pending.id] then
      M.call(pending.client, "cancel_request", pending.id)
    end
    pending = nil
  end

  local function ask(buf, method, params, on_answer)
    cancel()
    local client = M.of(buf)
    if not client then
      return
    end
    local request, tick = { client = client }, vim.api.nvim_buf_get_changedtick(buf)
    pending = request
    request.id = select(
      2,
      M.call(client, "request", method, params, function(err, result)
        if pending ~= request or not vim.api.nvim_buf_is_loaded(buf) then
          return
        end
        pending = nil
        if vim.api.nvim_buf_get_changedtick(buf) ~= tick then
          return
        end
        if err and err.code == M.CONTENT_MODIFIED then
          return ask(buf, method, params, on_answer)
        end
        on_answer(result, err and err.message)
      end, buf)
    )
  end

  return { ask = ask, cancel = cancel }
end

---@param buf integer
---@param row integer
---@return string
local function line_of(buf, row)
  return vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ""
end

---@param buf integer
---@return boolean
local function counts_bytes(buf)
  local client = M.of(buf) or M.all()[1]
  return client ~= nil and client.offset_encoding == "utf-8"
end

---@param buf integer
---@param row integer from 0
---@param column integer in bytes
---@return fa.Place
function M.place(buf, row, column)
  if not counts_bytes(buf) then
    local before = line_of(buf, row):sub(1, column)
    column = util.is_modern and vim.str_utfindex(before, "utf-16") or select(2, vim.str_utfindex(before))
  end
  return { textDocument = { uri = vim.uri_from_bufnr(buf) }, position = { line = row, character = column } }
end

---@return fa.Place
function M.place_of_cursor()
  local cursor = vim.api.nvim_win_get_cursor(0)
  return M.place(vim.api.nvim_get_current_buf(), cursor[1] - 1, cursor[2])
end

--- The column of a position, in bytes.
---@param buf integer
---@param position lsp.Position
---@return integer
function M.column(buf, position)
  local line = line_of(buf, position.line)
  if counts_bytes(buf) then
    return math.min(position.character, #line)
  elseif util.is_modern then
    return vim.str_byteindex(line, "utf-16", position.character, false)
  end
  local is_inside, column = pcall(vim.str_byteindex, line, position.character, true)
  return is_inside and column or #line
end

return M
