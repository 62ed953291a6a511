--- Lights the active states of a run wherever the text mentions them.
local clients = require("fa.client")

local M = {}

local NAMESPACE = vim.api.nvim_create_namespace("fa.run.lights")
--- Beyond this many active states, each is lit in one place only, to save a request for each.
local LOOKED_UP_STATES = 16

local generation = 0

---@param buf integer
---@param range lsp.Range
local function light(buf, range)
  if range["end"].line < vim.api.nvim_buf_line_count(buf) then
    vim.api.nvim_buf_set_extmark(buf, NAMESPACE, range.start.line, clients.column(buf, range.start), {
      end_row = range["end"].line,
      end_col = clients.column(buf, range["end"]),
      hl_group = "FaActiveState",
    })
  end
end

---@param buf integer
---@param range lsp.Range
local function light_other_mentions(buf, range)
  local client, asked, tick = clients.of(buf), generation, vim.api.nvim_buf_get_changedtick(buf)
  if not client then
    return
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) }, position = range.start }
  clients.call(client, "request", "textDocument/documentHighlight", params, function(_, mentions)
    if asked ~= generation or not vim.api.nvim_buf_is_loaded(buf) or vim.api.nvim_buf_get_changedtick(buf) ~= tick then
      return
    end
    for _, mention in ipairs(mentions or {}) do
      if not vim.deep_equal(mention.range, range) then
        light(buf, mention.range)
      end
    end
  end, buf)
end

--- Scrolls to the first of `ranges` if none is in sight, unless the user is at work in that window.
---@param buf integer
---@param ranges lsp.Range[]
local function reveal(buf, ranges)
  local win = vim.fn.bufwinid(buf)
  if win == -1 or win == vim.api.nvim_get_current_win() or #ranges == 0 then
    return
  end
  local top, bottom = vim.fn.line("w0", win), vim.fn.line("w$", win)
  for _, range in ipairs(ranges) do
    if top <= range.start.line + 1 and range.start.line + 1 <= bottom then
      return
    end
  end
  local start = ranges[1].start
  vim.api.nvim_win_set_cursor(win, { math.min(start.line + 1, vim.api.nvim_buf_line_count(buf)), 0 })
end

--- Replaces what is lit.
---@param buf integer
---@param ranges lsp.Range[] one mention of each active state
function M.show(buf, ranges)
  generation = generation + 1
  if not vim.api.nvim_buf_is_loaded(buf) then
    return
  end
  vim.api.nvim_buf_clear_namespace(buf, NAMESPACE, 0, -1)
  for _, range in ipairs(ranges) do
    light(buf, range)
    if #ranges <= LOOKED_UP_STATES then
      light_other_mentions(buf, range)
    end
  end
  reveal(buf, ranges)
end

return M
