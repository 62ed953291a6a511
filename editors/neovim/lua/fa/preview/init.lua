--- The preview, in a browser. This module tells its page where the user is; the page asks for what it shows.
local clients = require("fa.client")
local messages = require("fa.preview.messages")
local options = require("fa.options")
local server = require("fa.server")
local util = require("fa.util")

local M = {}

local VIEWS = { "written", "determinized", "minimal" }
M.ARGUMENTS = vim.list_extend(vim.deepcopy(VIEWS), { "off" })

---@class fa.Diagram
---@field name string
---@field svg string
---@field states { name: string, range: lsp.Range? }[]
---@field error? string in place of all but the name, for a broken definition

---@class fa.Context as in `editors/vscode/src/preview/messages.ts`
---@field document? string
---@field version integer
---@field pointing integer
---@field isClaim boolean
---@field view string
---@field run? { word?: string, read: integer }
---@field news integer grows when answers may differ although nothing else here does

local site ---@type fa.Site?
local view, pointing, news = "written", 0, 0
local at_cursor ---@type fa.Subject?
local pinned ---@type fa.Subject?

---@return fa.Subject?
local function subject()
  local current = pinned or at_cursor
  return current and vim.api.nvim_buf_is_loaded(current.buf) and current or nil
end

local function publish()
  local current = subject()
  if site then
    site:show({
      document = current and vim.uri_from_bufnr(current.buf),
      version = current and vim.api.nvim_buf_get_changedtick(current.buf) or 0,
      pointing = pointing,
      isClaim = current ~= nil and current.is_claim == true,
      view = view,
      run = current and current.run,
      news = news,
    })
  end
end

---@param buf integer
---@param place fa.Place
local function point_at(buf, place)
  local tick = vim.api.nvim_buf_get_changedtick(buf)
  -- An edit moves the cursor without pointing at anything.
  local is_typing = at_cursor and at_cursor.buf == buf and at_cursor.tick ~= tick
  pointing = pointing + (is_typing and 0 or 1)
  at_cursor = {
    buf = buf,
    tick = tick,
    place = function()
      return place
    end,
  }
  publish()
end

local follow_cursor = util.debounced(function()
  local buf = vim.api.nvim_get_current_buf()
  if site and (vim.bo[buf].filetype == "fa" or (clients.is_foreign(buf) and clients.all()[1])) then
    point_at(buf, clients.place_of_cursor())
  end
end)

local announce_news = util.debounced(function()
  news = news + 1
  publish()
end)

---@type fa.Receiver
local function receive(message, reply)
  local current = subject()
  if current and message.type == "ask" then
    return messages.ask(current, message, function(answer)
      reply(answer)
      publish()
    end)
  elseif current and message.type == "reveal" then
    messages.reveal(current.buf, message.range)
  elseif current and messages.COMMANDS[message.type] then
    messages.run(current.buf, messages.COMMANDS[message.type])
  elseif message.type == "closeClaim" then
    pinned = nil
  elseif message.type == "view" and vim.tbl_contains(VIEWS, message.view) then
    view = message.view
    require("fa.run").refresh()
  end
  reply({ result = vim.NIL })
  publish()
end

--- The site, which is started if need be. Says why if it cannot be.
---@return fa.Site?
function M.site()
  if site then
    return site
  end
  local problem
  site, problem = require("fa.preview.http").listen(options.get().port, receive)
  if not site then
    return util.warn("cannot serve the preview: " .. problem)
  end
  local group = vim.api.nvim_create_augroup("fa.preview", {})
  local events = { "BufEnter", "CursorMoved", "CursorMovedI", "TextChanged", "TextChangedI", "TextChangedP" }
  vim.api.nvim_create_autocmd(events, { group = group, callback = follow_cursor })
  vim.api.nvim_create_autocmd({ "BufWritePost", "DiagnosticChanged" }, { group = group, callback = announce_news })
  return site
end

local function close()
  if site then
    site:close()
    vim.api.nvim_del_augroup_by_name("fa.preview")
  end
  site, view, at_cursor = nil, "written", nil
end

--- Also the "Diagram" lens.
---@param buf integer
---@param place fa.Place
function M.open(buf, place)
  if not M.site() then
    return
  end
  at_cursor = nil
  point_at(buf, place)
  if not site:is_watched() then
    require("fa.preview.browser").open(site.address)
  end
  util.tell("preview at " .. site.address)
end

--- `:FaPreview`.
---@param argument string
function M.command(argument)
  if argument == "off" then
    return close()
  elseif argument ~= "" and not vim.tbl_contains(VIEWS, argument) then
    return util.warn("expected one of: " .. table.concat(M.ARGUMENTS, ", "))
  end
  local run = require("fa.run")
  local buf = run.subject()
  if (clients.is_foreign(buf) and server.any or server.expect)(buf) then
    view = argument ~= "" and argument or view
    M.open(run.subject())
    run.refresh()
  end
end

---@return string
function M.view()
  return view
end

--- Shows a run in place of the definition at the cursor, until called with nil.
---@param run fa.Subject?
function M.pin(run)
  pinned = run
  publish()
end

return M
