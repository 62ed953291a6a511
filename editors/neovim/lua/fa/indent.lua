--- Indents as the formatter does: one level in a block, and one more for each open bracket or for a continued line.
local M = {}

--- Further than this from the start of an item, a line is taken to be in a long block.
local LOOK_BACK = 200

local ITEM_STARTS = { "^let%s+%S+%s*=", "^regex%s+%S+%s*=", '^import%s+"', "^assert%s" }
local BLOCK_KINDS = { dfa = true, nfa = true, partial = true, grammar = true }
local OPERATORS = { ",", "|", "&", "-", "=", "<", ">", "∪", "∩", "∖", "≡", "≠", "⊆", "⊇" }

--- A line without its comment, and with `_` for whatever may hold a bracket that does not count.
---@param number integer
---@return string
local function code_of(number)
  local line = vim.fn.getline(number):gsub("\\.", "_"):gsub("([%w_\128-\255])'+", "%1")
  local closers = { ['"'] = '"', ["'"] = "'", ["/"] = "/", ["$"] = "$", ["["] = "]" }
  local parts, at = {}, 1
  while true do
    local start, _, opener = line:find("([\"'/$%[#])", at)
    table.insert(parts, line:sub(at, (start or 0) - 1))
    if not closers[opener] then
      return vim.trim(table.concat(parts))
    end
    table.insert(parts, opener == '"' and '""' or "_")
    at = (line:find(closers[opener], start + 1, true) or #line) + 1
  end
end

--- The keyword of the block that a line opens. With an arrow before any brace, the word is a state's name.
---@param code string
---@return string?
local function block_kind(code)
  local head = code:match("^[^{]*")
  local word = head:match("^(%a+)%s")
  return BLOCK_KINDS[word] and not head:find("->", 1, true) and not head:find("→") and word or nil
end

---@param code string
---@return boolean
local function starts_item(code)
  for _, start in ipairs(ITEM_STARTS) do
    if code:find(start) then
      return true
    end
  end
  return block_kind(code) ~= nil
end

---@class fa.Nesting
---@field block? string the keyword of the open block
---@field depth integer open brackets, the block's own aside
---@field continues boolean

---@param nesting fa.Nesting
---@param code string
local function read(nesting, code)
  local kind = block_kind(code)
  if kind then
    nesting.block, code = kind, code:gsub("^[^{]*{?", "", 1)
  elseif nesting.block and code == "{" then
    return
  elseif not nesting.block and code:find("^regex%s") then
    nesting.continues = vim.endswith(code, "=")
    return
  end
  for bracket in code:gmatch("[(){}]") do
    if bracket == "(" or bracket == "{" then
      nesting.depth = nesting.depth + 1
    elseif nesting.depth > 0 then
      nesting.depth = nesting.depth - 1
    elseif bracket == "}" then
      nesting.block = nil
    end
  end
  nesting.continues = #vim.tbl_filter(function(operator)
    return vim.endswith(code, operator)
  end, nesting.block and { "," } or OPERATORS) > 0
end

--- The value of 'indentexpr'.
---@param number integer
---@return integer columns or -1 to leave the line as it is
function M.of_line(number)
  local code = code_of(number)
  if starts_item(code) then
    return 0
  end
  local above, first = {}, math.max(number - LOOK_BACK, 1)
  local nesting = { block = first > 1 and "nfa" or nil, depth = 0, continues = false } ---@type fa.Nesting
  for earlier = number - 1, first, -1 do
    table.insert(above, code_of(earlier))
    if starts_item(above[#above]) then
      nesting.block = nil
      break
    end
  end
  for index = #above, 1, -1 do
    if above[index] ~= "" then
      read(nesting, above[index])
    end
  end
  if nesting.block == "grammar" and vim.startswith(code, "|") then
    return -1
  end
  local level = (nesting.block and 1 or 0) + math.max(nesting.depth, nesting.continues and 1 or 0)
  local closes = code:find("^[)}]") or (nesting.block and vim.startswith(code, "{"))
  return math.max(level - (closes and 1 or 0), 0) * vim.fn.shiftwidth()
end

return M
