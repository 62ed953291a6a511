--- Lays a run out as text: a title, a row for each step, and the verdicts.
local M = {}

--- The lines above step 0.
M.HEADER_LINES = 2

local SHOWN_STATES = 12

---@param text string
---@return string
local function printable(text)
  return vim.fn.strtrans((text:gsub("%z", " ")))
end

---@param side fa.Side
---@param step fa.Step
---@return string
local function active_states(side, step)
  local names = {}
  for index = 1, math.min(#step.states, SHOWN_STATES) do
    names[index] = side.diagram.states[step.states[index] + 1].name
  end
  local more = #step.states - #names + (step.hidden or 0)
  if more > 0 then
    table.insert(names, #names > 0 and ("%d more"):format(more) or ("%d outside the diagram"):format(more))
  end
  if #names == 0 then
    return "∅"
  end
  return #names == 1 and names[1] or "{" .. table.concat(names, ", ") .. "}"
end

---@param rows string[][]
---@return string[]
local function aligned(rows)
  local widths = {}
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      row[column] = printable(cell)
      widths[column] = math.max(widths[column] or 0, vim.api.nvim_strwidth(row[column]))
    end
  end
  return vim.tbl_map(function(row)
    for column = 1, #row - 1 do
      row[column] = row[column] .. (" "):rep(widths[column] - vim.api.nvim_strwidth(row[column]))
    end
    return table.concat(row, "   ")
  end, rows)
end

--- The last line holds each side's verdict.
---@param run fa.Run
---@return string[]
function M.lines(run)
  local header, verdicts = { "step", "read" }, { "", "" }
  for _, side in ipairs(run.sides) do
    table.insert(header, side.label)
    table.insert(verdicts, side.trace.accepted and "accepts" or "rejects")
  end
  local rows = { header }
  for read = 0, #run.symbols do
    local row = { ("%4d"):format(read), run.symbols[read] or "" }
    for _, side in ipairs(run.sides) do
      table.insert(row, active_states(side, side.trace.steps[read + 1]))
    end
    table.insert(rows, row)
  end
  table.insert(rows, verdicts)
  return vim.list_extend({ printable(run.message:match("[^\n]*")) }, aligned(rows))
end

return M
