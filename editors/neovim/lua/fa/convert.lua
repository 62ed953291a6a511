--- "Convert to .fa", for JFLAP, Mata and DOT files.
local clients = require("fa.client")
local server = require("fa.server")
local util = require("fa.util")

local M = {}

--- The ways to read a JFLAP label other than JFLAP's own.
M.READINGS = { "list", "events" }

--- A path beside `source` that names neither a file nor a buffer.
---@param source string
---@return string
local function free_path(source)
  local stem = vim.fn.fnamemodify(source, ":r")
  local path, copy = stem .. ".fa", 1
  while util.uv.fs_lstat(path) or vim.fn.bufexists(path) == 1 do
    copy = copy + 1
    path = ("%s-%d.fa"):format(stem, copy)
  end
  return path
end

---@param source string
---@param converted { text: string, warnings: string[] }
local function show(source, converted)
  vim.cmd("split " .. vim.fn.fnameescape(vim.fn.fnamemodify(free_path(source), ":.")))
  vim.api.nvim_buf_set_lines(0, 0, -1, false, util.lines(converted.text))
  if #converted.warnings > 0 then
    util.warn(table.concat(converted.warnings, "\n"))
  end
end

--- `:FaConvert`. The result is a new buffer, which nothing has written yet.
---@param reading string
function M.command(reading)
  local buf = vim.api.nvim_get_current_buf()
  local source = vim.api.nvim_buf_get_name(buf)
  if not clients.is_foreign(buf) then
    return util.warn("open a JFLAP (.jff) or Mata (.mata) file, or a DOT file, to convert it")
  elseif reading ~= "" and not vim.tbl_contains(M.READINGS, reading) then
    return util.warn("labels can be read as: " .. table.concat(M.READINGS, ", "))
  elseif vim.bo[buf].modified then
    return util.warn("write this buffer first: the file on disk is what gets converted")
  end
  local client = server.any(buf)
  if client then
    local params = { uri = vim.uri_from_bufnr(buf), labels = reading ~= "" and reading or nil }
    clients.request(client, buf, "fa/convertFile", params, function(converted)
      show(source, converted)
    end)
  end
end

return M
