--- Serves the preview's page on the loopback address, and pushes each new scene to it as a server-sent event.
---
--- A file would be simpler, but cannot be pushed to, and a sandboxed or remote browser could not read it.
--- Every path starts with a secret, so that other users and web sites cannot read the diagrams.
local util = require("fa.util")

local M = {}

local LONGEST_REQUEST = 65536
local FILES = {
  [""] = { name = "page.html", type = "text/html" },
  ["page.css"] = { name = "page.css", type = "text/css" },
  ["page.js"] = { name = "page.js", type = "text/javascript" },
}

---@param status string
---@param content_type string
---@return string
local function head(status, content_type)
  return table.concat({
    "HTTP/1.1 " .. status,
    ("Content-Type: %s; charset=utf-8"):format(content_type),
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'",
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

---@class fa.Site
---@field address string
---@field private listener uv.uv_tcp_t
---@field private secret string
---@field private sockets table<uv.uv_tcp_t, boolean> true for those that receive scenes
---@field private event string the last scene
local Site = {}
Site.__index = Site

---@private
---@param socket uv.uv_tcp_t
function Site:drop(socket)
  self.sockets[socket] = nil
  if not socket:is_closing() then
    socket:close()
  end
end

---@private
---@param socket uv.uv_tcp_t
---@param request string
function Site:answer(socket, request)
  local secret, path = request:match("^GET /(%x+)/(%S*) ")
  if secret == self.secret and path == "events" then
    self.sockets[socket] = true
    socket:write(head("200 OK", "text/event-stream") .. self.event)
    return
  end
  local file = secret == self.secret and FILES[path]
  socket:write(
    file and head("200 OK", file.type) .. page_file(file.name) or head("404 Not Found", "text/plain"),
    function()
      self:drop(socket)
    end
  )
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
    if request:find("\r\n\r\n", 1, true) then
      self:answer(socket, request)
      request = nil
    end
  end)
end

---@param scene fa.Scene
function Site:show(scene)
  local event = "data: " .. vim.json.encode(scene) .. "\n\n"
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
---@return fa.Site?, string? problem
function M.listen(port)
  local listener = assert(util.uv.new_tcp())
  local site = setmetatable({ listener = listener, secret = new_secret(), sockets = {}, event = "" }, Site)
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
