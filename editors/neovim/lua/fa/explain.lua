--- Worked steps, in a window beside the text.
local clients = require("fa.client")
local server = require("fa.server")
local util = require("fa.util")

local M = {}

---@class fa.Topic
---@field topic string
---@field title string
---@field needs? "word"|"other"
---@field takesWord boolean
---@field others string[] the definitions that can be the other one

---@param topic fa.Topic
---@return string
local function name_of(topic)
  return topic.topic
end

---@param topic fa.Topic
---@return string
local function title_of(topic)
  return topic.title
end

---@param explanation { title: string, text: string }
---@param format string
---@return integer buf
local function show(explanation, format)
  local buf = util.scratch(explanation.title:gsub("[%c/]", " "))
  util.fill(buf, util.lines(explanation.text))
  vim.cmd((vim.api.nvim_win_get_width(0) >= 150 and "rightbelow vertical" or "rightbelow") .. " sbuffer " .. buf)
  vim.bo[buf].filetype = format == "latex" and "tex" or "markdown"
  vim.cmd("setlocal linebreak nospell")
  return buf
end

--- Opens the same steps in a browser, where they have their pictures.
---@param html string
local function show_pictures(html)
  local site = require("fa.preview").site()
  if site then
    local address = site:hold_explanation(html)
    require("fa.preview.browser").open(address)
    util.tell("pictures at " .. address)
  end
end

--- Asks the user for what a topic takes beyond the definition.
---@param topic fa.Topic
---@param on_operand fun(operand: string?)
local function ask_operand(topic, on_operand)
  if topic.needs == "other" then
    vim.ui.select(topic.others, { prompt = "Together with:" }, function(other)
      return other and on_operand(other)
    end)
  elseif topic.takesWord then
    util.input(topic.needs and "Word: " or "Word (empty to have one chosen): ", function(word)
      on_operand((topic.needs or word ~= "") and word or nil)
    end)
  else
    on_operand()
  end
end

--- Also the "Explain" action. Asks for whatever is not given.
---@param buf integer
---@param place fa.Place
---@param given? { format: string, topic: string?, operand: string? }
function M.open(buf, place, given)
  given = given or { format = "markdown" }
  local client = server.expect(buf)
  if not client then
    return
  end

  ---@param topic fa.Topic
  local function explain(topic)
    local function send(operand)
      local params = vim.tbl_extend("force", place, { topic = topic.topic, format = given.format })
      params[topic.needs or (topic.topic == "eliminate" and "order" or "word")] = operand
      clients.request(client, buf, "fa/explain", params, function(explanation)
        local steps = show(explanation, given.format)
        -- At once, so that the pictures are of the same text as the steps.
        clients.request(client, buf, "fa/explain", vim.tbl_extend("force", params, { format = "html" }), function(page)
          if page.text:find("<svg", 1, true) and vim.api.nvim_buf_is_valid(steps) then
            vim.keymap.set("n", "p", function()
              show_pictures(page.text)
            end, { buffer = steps, desc = "Show with pictures" })
            util.tell("p shows these steps with their pictures")
          end
        end)
      end)
    end
    if given.operand or (given.topic and not topic.needs) then
      send(given.operand)
    else
      ask_operand(topic, send)
    end
  end

  clients.request(client, buf, "fa/explainTopics", place, function(topics)
    if not given.topic then
      return vim.ui.select(topics, { prompt = "Explain:", format_item = title_of }, function(topic)
        return topic and explain(topic)
      end)
    end
    for _, topic in ipairs(topics) do
      if topic.topic == given.topic then
        return explain(topic)
      end
    end
    util.warn("the topics for this definition are: " .. table.concat(vim.tbl_map(name_of, topics), ", "))
  end)
end

--- `:FaExplain`.
---@param arguments string
---@param format "markdown"|"latex"
function M.command(arguments, format)
  local topic, operand = arguments:match("^(%S+)%s*(.*)")
  local buf, place = require("fa.run").subject()
  M.open(buf, place, { format = format, topic = topic, operand = operand ~= "" and operand or nil })
end

--- For completion on the command line, which cannot wait long.
---@return string[]
function M.topic_names()
  local buf = vim.api.nvim_get_current_buf()
  local client = clients.of(buf)
  local place = clients.place_of_cursor()
  local answer = client and clients.call(client, "request_sync", "fa/explainTopics", place, 2000, buf)
  return vim.tbl_map(name_of, answer and answer.result or {})
end

return M
