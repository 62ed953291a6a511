--- The diagram of the definition at the cursor, in a browser, redrawn as the text changes.
local clients = require("fa.client")
local options = require("fa.options")
local server = require("fa.server")
local util = require("fa.util")

local M = {}

M.ARGUMENTS = { "written", "determinized", "minimal", "off" }

---@class fa.Diagram
---@field name string
---@field view string
---@field svg string
---@field note? string what the picture shows, if not simply the definition
---@field states { name: string, range: lsp.Range? }[]
---@field error? string in place of all but the name, for a broken definition

---@class fa.Figure
---@field label string
---@field svg string
---@field note? string
---@field step? fa.Step

---@class fa.Scene what the page shows
---@field view string
---@field figures fa.Figure[]
---@field problem? string why the figures are missing or old
---@field word? { symbols: string[], read: integer }

local site ---@type fa.Site?
local view = "written"
local at_cursor = { view = view, figures = {} } ---@type fa.Scene
local pinned ---@type fa.Scene?
local channel = clients.channel()

local function publish()
  if site then
    site:show(pinned or at_cursor)
  end
end

---@param buf integer
---@param place fa.Place
local function draw(buf, place)
  ---@param diagram fa.Diagram?
  channel.ask(buf, "fa/diagram", vim.tbl_extend("force", place, { view = view }), function(diagram, problem)
    if diagram and diagram.svg then
      at_cursor = { view = view, figures = { { label = diagram.name, svg = diagram.svg, note = diagram.note } } }
    else
      -- The last good picture stays while a line is half typed.
      at_cursor.problem = problem or (diagram and diagram.error) or clients.NO_DEFINITION
    end
    publish()
  end)
end

local follow_cursor = util.debounced(function()
  if site and vim.bo.filetype == "fa" then
    draw(vim.api.nvim_get_current_buf(), clients.place_of_cursor())
  end
end)

local function close()
  if site then
    site:close()
    vim.api.nvim_del_augroup_by_name("fa.preview")
  end
  channel.cancel()
  site, view = nil, "written"
  at_cursor = { view = view, figures = {} }
end

--- Also the "Diagram" lens.
---@param buf integer
---@param place fa.Place
function M.open(buf, place)
  if not site then
    local problem
    site, problem = require("fa.preview.http").listen(options.get().port)
    if not site then
      return util.warn("cannot serve the preview: " .. problem)
    end
    local events = { "BufEnter", "CursorMoved", "CursorMovedI", "TextChanged", "TextChangedI", "TextChangedP" }
    vim.api.nvim_create_autocmd(
      events,
      { group = vim.api.nvim_create_augroup("fa.preview", {}), callback = follow_cursor }
    )
  end
  draw(buf, place)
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
  elseif argument ~= "" and not vim.tbl_contains(M.ARGUMENTS, argument) then
    return util.warn("expected one of: " .. table.concat(M.ARGUMENTS, ", "))
  end
  local run = require("fa.run")
  local buf, place = run.subject()
  if server.expect(buf) then
    view = argument ~= "" and argument or view
    M.open(buf, place)
    run.refresh()
  end
end

---@return string
function M.view()
  return view
end

--- Shows a run in place of the definition at the cursor, until called with nil.
---@param scene fa.Scene?
function M.pin(scene)
  pinned = scene
  publish()
end

return M
