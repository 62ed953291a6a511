--- The window that lists a run's steps. The row with the cursor is the step that is shown in the text and the preview.
local layout = require("fa.run.table")
local lights = require("fa.run.lights")
local preview = require("fa.preview")
local util = require("fa.util")

local NAMESPACE = vim.api.nvim_create_namespace("fa.run.panel")
local TALLEST = 12

---@class fa.Panel
---@field buf integer
---@field private source integer
---@field private place fun(): fa.Place
---@field private run fa.Run
---@field private read integer how many symbols have been read
---@field private problem? string why the run is out of date
local Panel = {}
Panel.__index = Panel

---@param buf integer
---@param row integer
---@param first integer
---@param last integer
---@param group string
local function colour(buf, row, first, last, group)
  vim.api.nvim_buf_set_extmark(buf, NAMESPACE, row, first, { end_col = last, hl_group = group })
end

---@private
function Panel:show_step()
  local ranges = {}
  for _, side in ipairs(self.run.sides) do
    local step = side.trace.steps[self.read + 1]
    for _, state in ipairs(self.problem and {} or step.states) do
      table.insert(ranges, side.diagram.states[state + 1].range)
    end
  end
  lights.show(self.source, ranges)
  -- The page finds out by itself what has become of a run that is out of date.
  if not self.problem then
    local word = not self.run.is_claim and self.run.word or nil
    local function place()
      return vim.tbl_extend("force", self.place(), { name = word and self.run.sides[1].label })
    end
    local run = { word = word, read = self.read }
    preview.pin({ buf = self.source, place = place, is_claim = self.run.is_claim, run = run })
  end
end

--- Shows a new version of the run at the same step or, with a problem, marks the old one as out of date.
---@param run fa.Run?
---@param problem string?
function Panel:update(run, problem)
  self.run, self.problem = run or self.run, problem
  self.read = math.min(self.read, #self.run.symbols)
  local lines = layout.lines(self.run)
  lines[1] = problem and "Out of date: " .. util.lines(problem)[1] or lines[1]
  util.fill(self.buf, lines)
  vim.api.nvim_buf_clear_namespace(self.buf, NAMESPACE, 0, -1)
  colour(self.buf, 0, 0, #lines[1], problem and "WarningMsg" or "Title")
  colour(self.buf, 1, 0, #lines[2], "Comment")
  for first, verdict, after in lines[#lines]:gmatch("()(%a+)()") do
    colour(self.buf, #lines - 1, first - 1, after - 1, verdict == "accepts" and "FaAccepted" or "FaRejected")
  end
  for _, win in ipairs(vim.fn.win_findbuf(self.buf)) do
    vim.api.nvim_win_set_cursor(win, { layout.HEADER_LINES + self.read + 1, 3 })
  end
  self:show_step()
end

---@private
function Panel:follow_cursor()
  local read = math.max(0, math.min(vim.fn.line(".") - layout.HEADER_LINES - 1, #self.run.symbols))
  if read ~= self.read then
    self.read = read
    self:show_step()
  end
end

---@param source integer
---@param place fun(): fa.Place
---@param run fa.Run
---@param on_close fun()
---@return fa.Panel
function Panel.open(source, place, run, on_close)
  local self = setmetatable({ buf = util.scratch("run (j and k step, q closes)"), source = source, read = 0 }, Panel)
  self.place = place
  vim.cmd("rightbelow sbuffer " .. self.buf)
  vim.api.nvim_win_set_height(0, math.min(layout.HEADER_LINES + #run.symbols + 2, TALLEST))
  vim.cmd("setlocal cursorline winfixheight nowrap nonumber norelativenumber nolist nospell signcolumn=no")
  vim.bo[self.buf].filetype = "fa-run"
  vim.api.nvim_create_autocmd("CursorMoved", {
    buffer = self.buf,
    callback = function()
      self:follow_cursor()
    end,
  })
  vim.api.nvim_create_autocmd("BufWipeout", {
    buffer = self.buf,
    callback = function()
      lights.show(source, {})
      preview.pin(nil)
      on_close()
    end,
  })
  self:update(run)
  return self
end

return Panel
