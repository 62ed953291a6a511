--- Runs a word, or a failed claim's counterexample, and runs it again whenever the text changes.
local Panel = require("fa.run.panel")
local clients = require("fa.client")
local preview = require("fa.preview")
local server = require("fa.server")
local util = require("fa.util")

local M = {}

---@class fa.Step indices into a diagram's states, from 0
---@field states integer[]
---@field edges integer[][]
---@field epsilonEdges integer[][]
---@field hidden? integer active states that the diagram leaves out

---@class fa.Side
---@field label string
---@field diagram fa.Diagram
---@field trace { symbols: string[], accepted: boolean, story: string, outside?: integer, steps: fa.Step[] }

---@class fa.Run
---@field message string
---@field word string
---@field is_claim? boolean
---@field symbols string[]
---@field sides fa.Side[]

---@alias fa.Fetch fun(buf: integer, params: table, done: fun(run: fa.Run?, problem: string?))

local NAMESPACE = vim.api.nvim_create_namespace("fa.run")
local NO_COUNTEREXAMPLE = "there is no counterexample here"

local channel = clients.channel()
local current ---@type { panel: fa.Panel, source: integer, place: (fun(): fa.Place), fetch: fa.Fetch }?

---@type fa.Fetch
local function fetch_counterexample(buf, params, done)
  channel.ask(buf, "fa/counterexample", params, function(run, problem)
    if not run then
      return done(nil, problem or NO_COUNTEREXAMPLE)
    end
    run.is_claim = true
    done(run)
  end)
end

---@param word string
---@return fa.Fetch
local function word_fetcher(word)
  local name ---@type string? keeps the run on its definition, wherever that moves
  return function(buf, params, done)
    params.name = name or params.name
    channel.ask(buf, "fa/diagram", params, function(diagram, undrawn)
      if not (diagram and diagram.svg) then
        return done(nil, undrawn or (diagram and diagram.error) or clients.NO_DEFINITION)
      end
      name = diagram.name
      channel.ask(buf, "fa/trace", vim.tbl_extend("force", params, { word = word }), function(trace, problem)
        if not trace then
          return done(nil, problem or clients.NO_DEFINITION)
        end
        local verdict = trace.accepted and "accepts" or "rejects"
        local message = ("%s %s %s"):format(name, verdict, #trace.symbols > 0 and word or '""')
        done({
          message = trace.outside and ("%s: %s"):format(message, trace.story) or message,
          word = word,
          symbols = trace.symbols,
          sides = { { label = name, diagram = diagram, trace = trace } },
        })
      end)
    end)
  end
end

---@param place fa.Place
---@return table
local function in_view(place)
  return vim.tbl_extend("force", place, { view = preview.view() })
end

--- Runs the open run again.
function M.refresh()
  local session = current
  if session and vim.api.nvim_buf_is_loaded(session.source) then
    session.fetch(session.source, in_view(session.place()), function(run, problem)
      session.panel:update(run, problem)
    end)
  end
end

---@param buf integer
---@param position lsp.Position
---@param fetch fa.Fetch
---@param run fa.Run
local function show(buf, position, fetch, run)
  if current then
    vim.api.nvim_buf_delete(current.panel.buf, { force = true })
  end
  local mark = vim.api.nvim_buf_set_extmark(buf, NAMESPACE, position.line, clients.column(buf, position), {})
  local stop_watching = util.watch(buf, M.refresh)
  local function place()
    local row, column = unpack(vim.api.nvim_buf_get_extmark_by_id(buf, NAMESPACE, mark, {}))
    return clients.place(buf, row or position.line, column or 0)
  end
  local panel = Panel.open(buf, place, run, function()
    current = nil
    channel.cancel()
    stop_watching()
    if vim.api.nvim_buf_is_loaded(buf) then
      vim.api.nvim_buf_del_extmark(buf, NAMESPACE, mark)
    end
  end)
  current = { panel = panel, source = buf, place = place, fetch = fetch }
end

---@param buf integer
---@param place fa.Place
---@param fetch fa.Fetch
---@param on_problem fun(problem: string)
local function start(buf, place, fetch, on_problem)
  fetch(buf, in_view(place), function(run, problem)
    if not run then
      return on_problem(problem)
    end
    show(buf, place.position, fetch, run)
  end)
end

--- What a command applies to: the place of the cursor or, from the panel, what the panel shows.
---@return integer buf, fa.Place
function M.subject()
  local buf = vim.api.nvim_get_current_buf()
  if current and current.panel.buf == buf and vim.api.nvim_buf_is_loaded(current.source) then
    return current.source, current.place()
  end
  return buf, clients.place_of_cursor()
end

--- The lens and the action of a failed claim.
---@param buf integer
---@param place fa.Place
function M.open(buf, place)
  start(buf, place, fetch_counterexample, util.warn)
end

--- `:FaRun`.
---@param word string
function M.command(word)
  if not server.expect((M.subject())) then
    return
  end
  local buf, place = M.subject()
  local function run_word(typed)
    start(buf, place, word_fetcher(typed), util.warn)
  end
  if word ~= "" then
    return run_word(word)
  end
  start(buf, place, fetch_counterexample, function(problem)
    if problem ~= NO_COUNTEREXAMPLE then
      return util.warn(problem)
    end
    util.input("Word: ", run_word)
  end)
end

return M
