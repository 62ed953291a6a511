local test = ...
local Editor = require("editor")

local BROWSER = { init = [[vim.g.fa = { browser = { "sh", "-c", 'echo "$0" >> opened' } }]] }

--- The address that the editor gave to its browser.
local function opened(nvim)
  return nvim:sees("http://127.0.0.1:", function()
    return nvim:eval("filereadable('opened') ? join(readfile('opened')) : ''")
  end)
end

--- Requests a page of the editor's preview. The result gives what has come so far.
local function fetch(address)
  local port, path = address:match("^http://127%.0%.0%.1:(%d+)(.*)")
  local received = ""
  local socket = vim.fn.sockconnect("tcp", "127.0.0.1:" .. port, {
    on_data = function(_, lines)
      received = received .. (vim.deep_equal(lines, { "" }) and "(closed)" or table.concat(lines, "\n"))
    end,
  })
  vim.fn.chansend(socket, ("GET %s HTTP/1.1\r\nHost: localhost\r\n\r\n"):format(path))
  return function()
    return received
  end
end

--- The result describes the scene that the page would be showing.
local function watch(nvim)
  local events = fetch(opened(nvim) .. "events")
  return function()
    local last = events():match(".*data: ([^\n]*)\n\n")
    local scene = last and vim.json.decode(last) or { figures = {} }
    local parts = { scene.view, scene.problem and "(old)" }
    for _, figure in ipairs(scene.figures) do
      table.insert(parts, ("%s:%d"):format(figure.label, select(2, figure.svg:gsub("data%-state=", ""))))
    end
    table.insert(parts, scene.word and "read " .. scene.word.read)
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
  nvim:sees("written (old) EndsInA:3.", scene)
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

test("only the page is served, and only at its own address", BROWSER, function(nvim)
  nvim:open_demo()
  nvim:command("FaPreview")
  local address = opened(nvim)
  nvim:sees("<title>fa preview</title>", fetch(address))
  nvim:sees("EventSource", fetch(address .. "page.js"))
  nvim:sees("404", fetch(address .. "other.js"))
  nvim:sees("404", fetch(address:gsub("/%x+/$", "/0123/events")))
end)

test("without a browser the address is printed", { init = "vim.g.fa = { browser = false }" }, function(nvim)
  nvim:open_demo()
  nvim:command("FaPreview")
  nvim:sees("fa: preview at http://127.0.0.1:", Editor.said)
end)
