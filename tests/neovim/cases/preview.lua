local test = ...
local Editor = require("editor")

local BROWSER = { init = [[vim.g.fa = { browser = { "sh", "-c", 'echo "$0" >> opened' } }]] }

--- The address that the editor gave to its browser.
local function opened(nvim)
  return nvim:sees("http://127.0.0.1:", function()
    return nvim:eval("filereadable('opened') ? join(readfile('opened')) : ''")
  end)
end

--- Requests a page of the editor's preview, or posts a message to it. The result gives what has come so far.
local function fetch(address, message)
  local port, path = address:match("^http://127%.0%.0%.1:(%d+)(.*)")
  local received, body = "", message and vim.json.encode(message) or ""
  local socket = vim.fn.sockconnect("tcp", "127.0.0.1:" .. port, {
    on_data = function(_, lines)
      received = received .. (vim.deep_equal(lines, { "" }) and "(closed)" or table.concat(lines, "\n"))
    end,
  })
  local request = "%s %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s"
  vim.fn.chansend(socket, request:format(message and "POST" or "GET", path, #body, body))
  return function()
    return received
  end
end

--- Sends a message as the page does, and waits for the answer.
local function post(nvim, message)
  local response = nvim:sees("(closed)", fetch(opened(nvim) .. "messages", message))
  return vim.json.decode(response:match("\r\n\r\n(.*)%(closed%)"))
end

local function ask(nvim, method, params)
  return post(nvim, { type = "ask", method = method, params = params })
end

--- The result describes what the page would get for its last context. `tests/vscode/neovim.test.mjs` has the real page.
local function watch(nvim)
  local events = fetch(opened(nvim) .. "events")
  return function()
    local context = vim.json.decode(events():match(".*data: ([^\n]*)\n\n") or "{}")
    local result = ask(nvim, context.isClaim and "fa/counterexample" or "fa/diagram", { view = context.view }).result
    local parts = { context.view }
    for _, side in ipairs(type(result) == "table" and (result.sides or { { diagram = result } }) or {}) do
      table.insert(parts, ("%s:%s"):format(side.diagram.name, side.diagram.states and #side.diagram.states or "broken"))
    end
    table.insert(parts, context.run and "read " .. context.run.read)
    return table.concat(parts, " ") .. "."
  end,
    events
end

test("the diagram follows the cursor, the text and the view", BROWSER, function(nvim)
  nvim:open_demo()
  nvim:command("FaPreview")
  local scene, events = watch(nvim)
  nvim:sees("written ThreeAs:6.", scene)
  nvim:command("FaPreview minimal")
  nvim:sees("minimal ThreeAs:4.", scene)
  nvim:command("FaPreview written")
  nvim:type("/accept q$<CR>")
  nvim:sees("written EndsInA:2.", scene)
  nvim:type("oq a -> new")
  nvim:sees("written EndsInA:3.", scene)
  nvim:type("<Esc>?start p<CR>dd")
  nvim:sees("written EndsInA:broken.", scene)
  nvim:type("u")
  nvim:sees("written EndsInA:3.", scene)
  assert(nvim:eval("len(readfile('opened'))") == 1, "an open page is used again")
  nvim:command("FaPreview off")
  nvim:sees("(closed)", events)
end)

test("the Diagram lens opens it, and a run is shown in it", BROWSER, function(nvim)
  nvim:open_demo()
  nvim:go_to("dfa EndsInA")
  nvim:run_lens("Diagram")
  local scene = watch(nvim)
  nvim:sees("written EndsInA:2.", scene)
  nvim:type("G:FaRun<CR>")
  nvim:sees("read 0.", scene)
  nvim:type("jj")
  nvim:sees(function(shown)
    return shown:find("^written ThreeAs:6 Guess:%d+ read 2%.$")
  end, scene)
  nvim:command("FaPreview minimal")
  nvim:sees("minimal ThreeAs:4 Guess:", scene)
  nvim:type("q")
  nvim:sees(function(shown)
    return not shown:find("read")
  end, scene)
end)

test("each edit of the page is one step of undo, and a click moves the cursor", BROWSER, function(nvim)
  local text = "nfa M {\n  start é\n  é a -> q\n}\n"
  nvim:open(text)
  nvim:command("FaPreview")
  ask(nvim, "fa/edit", { change = { kind = "toggleAccepting", state = "q" } })
  ask(nvim, "fa/edit", { change = { kind = "connect", from = "é", to = "q", label = "b" } })
  nvim:sees("  accept q\n  é a, b -> q\n", Editor.text)
  post(nvim, { type = "undo" })
  nvim:sees("  accept q\n  é a -> q\n", Editor.text)
  nvim:type("u")
  nvim:sees(text, Editor.text)
  post(nvim, { type = "reveal", range = ask(nvim, "fa/locate", { state = "é", target = "q" }).result })
  assert(nvim:eval("getline('.')[col('.') - 1:]") == "a -> q")
  assert(ask(nvim, "shutdown", {}).error, "only the preview's requests are passed on")
end)

test("a Mata file is drawn as it is", BROWSER, function(nvim)
  nvim:edit("model.mata", Editor.read("tests/vscode/workspace/model.mata"))
  nvim:command("FaPreview")
  nvim:sees("written model:2.", (watch(nvim)))
end)

test("p shows an explanation with its pictures", BROWSER, function(nvim)
  nvim:open_demo()
  nvim:command("FaExplain eliminate q2, lost")
  nvim:sees("p shows these steps", Editor.said)
  nvim:type("p")
  local page = nvim:sees("(closed)", fetch(opened(nvim)))
  assert(page:find("<svg.*Removing <code>q2<.*Removing <code>lost<"), page)
end)

test("only the page is served, and only at its own address", BROWSER, function(nvim)
  nvim:open_demo()
  nvim:command("FaPreview")
  local address = opened(nvim)
  nvim:sees("<title>fa preview</title>", fetch(address))
  nvim:sees("EventSource", fetch(address .. "page.js"))
  nvim:sees("404", fetch(address .. "other.js"))
  nvim:sees("404", fetch((address:gsub("/%x+/$", "/0123/events"))))
  nvim:sees("404", fetch(address:gsub("/%x+/$", "/0123/messages"), { type = "undo" }))
end)

test("without a browser the address is printed", { init = "vim.g.fa = { browser = false }" }, function(nvim)
  nvim:open_demo()
  nvim:command("FaPreview")
  nvim:sees("fa: preview at http://127.0.0.1:", Editor.said)
end)
