--- Serves the preview's page on the loopback address. Each new context goes to it as a server-sent event, and it posts
--- its messages back.
---
--- A file would be simpler, but cannot be pushed to, and a sandboxed or remote browser could not read it.
--- Every path starts with a secret, so that other users and web sites can neither read nor edit the text.
local util = require("fa.util")

local M = {}

local LONGEST_REQUEST = 16 * 1024 * 1024
local PAGE_POLICY = "script-src 'self'; style-src 'self'; connect-src 'self'"
local FILES = {
  [""] = { name = "page.html", type = "text/html" },
  ["style.css"] = { name = "style.css", type = "text/css" },
  ["page.js"] = { name = "page.js", type = "text/javascript" },
}

---@param status string
---@param content_type string
---@param policy? string what it may load, if not what the preview's page does
---@return string
local function head(status, content_type, policy)
  return table.concat({
    "HTTP/1.1 " .. status,
    ("Content-Type: %s; charset=utf-8"):format(content_type),
    "Content-Security-Policy: default-src 'none'; frame-ancestors 'none'; " .. (policy or PAGE_POLICY),
    "Cache-Control: no-store",
    "Referrer-Policy: no-referrer",
    "Connection: close",
    "\r\n",
  }, "\r\n")
end

---@param name string
---@return string
local function page_file(name)
  local file = assert(io.open(util.root .. "/preview/" .. name, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

---@return string
local function new_secret()
  return (util.uv.random(12):gsub(".", function(byte)
    return ("%02x"):format(byte:byte())
  end))
end

--- Takes a message of the page, and must call `reply` once. It may give a function that cancels its work.
---@alias fa.Receiver fun(message: table, reply: fun(answer: table)): fun()?

---@class fa.Site
---@field address string
---@field private listener uv.uv_tcp_t
---@field private secret string
---@field private receive fa.Receiver
---@field private sockets table<uv.uv_tcp_t, boolean> true for those that receive contexts
---@field private cancellers table<uv.uv_tcp_t, fun()> for those that wait for an answer
---@field private event string the last context
---@field private explanation? string
local Site = {}
Site.__index = Site

---@private
---@param socket uv.uv_tcp_t
function Site:drop(socket)
  if self.cancellers[socket] then
    vim.schedule(self.cancellers[socket])
  end
  self.sockets[socket], self.cancellers[socket] = nil, nil
  if not socket:is_closing() then
    socket:close()
  end
end

---@private
---@param socket uv.uv_tcp_t
---@param response string
function Site:finish(socket, response)
  self.cancellers[socket] = nil
  if not socket:is_closing() then
    socket:write(response, function()
      self:drop(socket)
    end)
  end
end

---@private
---@param socket uv.uv_tcp_t
---@param body string
function Site:pass_on(socket, body)
  local is_json, message = pcall(vim.json.decode, body)
  if not is_json or type(message) ~= "table" then
    return self:finish(socket, head("400 Bad Request", "text/plain"))
  end
  self.cancellers[socket] = self.receive(message, function(answer)
    self:finish(socket, head("200 OK", "application/json") .. vim.json.encode(answer))
  end)
end

---@private
---@param socket uv.uv_tcp_t
---@param route? string the method and the path, if the secret is right
---@param body string
function Site:answer(socket, route, body)
  local file = route and FILES[route:match("^GET (.*)") or false]
  if route == "GET events" then
    self.sockets[socket] = true
    socket:write(head("200 OK", "text/event-stream") .. self.event)
  elseif route == "POST messages" then
    vim.schedule(function()
      self:pass_on(socket, body)
    end)
  elseif route == "GET explanation" and self.explanation then
    self:finish(socket, head("200 OK", "text/html", "style-src 'unsafe-inline'") .. self.explanation)
  elseif file then
    self:finish(socket, head("200 OK", file.type) .. page_file(file.name))
  else
    self:finish(socket, head("404 Not Found", "text/plain"))
  end
end

---@private
function Site:accept()
  local socket, request = assert(util.uv.new_tcp()), "" ---@type uv.uv_tcp_t, string?
  self.sockets[socket] = false
  self.listener:accept(socket)
  socket:read_start(function(_, chunk)
    if not chunk or not request or #request > LONGEST_REQUEST then
      return self:drop(socket)
    end
    request = request .. chunk
    local _, head_end = request:find("\r\n\r\n", 1, true)
    if not head_end then
      return
    end
    local method, secret, path = request:match("^(%u+) /(%x+)/(%S*) ")
    local route = secret == self.secret and method .. " " .. path or nil
    local length = tonumber(request:sub(1, head_end):lower():match("\ncontent%-length: *(%d+)") or 0)
    if not route or #request - head_end >= length then
      self:answer(socket, route, request:sub(head_end + 1))
      request = nil
    end
  end)
end

--- Serves a page of worked steps, in place of the last one.
---@param html string
---@return string address
function Site:hold_explanation(html)
  self.explanation = html
  return self.address .. "explanation"
end

---@param context fa.Context
function Site:show(context)
  local event = "data: " .. vim.json.encode(context) .. "\n\n"
  if event == self.event then
    return
  end
  self.event = event
  for socket, is_watching in pairs(self.sockets) do
    if is_watching then
      socket:write(event)
    end
  end
end

---@return boolean
function Site:is_watched()
  return vim.tbl_contains(vim.tbl_values(self.sockets), true)
end

function Site:close()
  for socket in pairs(self.sockets) do
    self:drop(socket)
  end
  self.listener:close()
end

---@param port integer
---@param receive fa.Receiver
---@return fa.Site?, string? problem
function M.listen(port, receive)
  local listener = assert(util.uv.new_tcp())
  local site = setmetatable({ listener = listener, secret = new_secret(), receive = receive }, Site)
  site.sockets, site.cancellers, site.event = {}, {}, ""
  local is_open, problem = listener:bind("127.0.0.1", port)
  if is_open then
    is_open, problem = listener:listen(16, function()
      site:accept()
    end)
  end
  if not is_open then
    listener:close()
    return nil, problem
  end
  site.address = ("http://127.0.0.1:%d/%s/"):format(listener:getsockname().port, site.secret)
  return site
end

return M
