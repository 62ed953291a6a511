--- A fresh Neovim for one test, driven over RPC with real keys. It runs in a folder of its own.
local PATIENCE_MS = 20000

local Editor = {}
Editor.__index = Editor

Editor.project = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")
Editor.is_modern = vim.fn.has("nvim-0.11") == 1

--- Stands in for the user at prompts, and keeps what the plugin says.
local function play_the_user()
  _G.said, _G.answers = {}, {}
  vim.diagnostic.config({ virtual_text = false })
  vim.notify = function(message)
    table.insert(_G.said, message)
  end
  vim.ui.input = function(_, on_text)
    on_text(table.remove(_G.answers, 1))
  end
  vim.ui.select = function(items, options, on_choice)
    local wanted, titles = table.remove(_G.answers, 1), vim.tbl_map(options.format_item or tostring, items)
    for index, title in ipairs(titles) do
      if title:find(wanted) then
        return on_choice(items[index], index)
      end
    end
    error(("no %q among %s"):format(wanted, vim.inspect(titles)))
  end
end

--- `options.init` is Lua to run first. With FA_NVIM_INSTALLED set, the user's own set-up loads the plugin.
function Editor.start(options)
  options = options or {}
  local self = setmetatable({ folder = vim.fn.tempname() }, Editor)
  vim.fn.mkdir(self.folder, "p")
  local command = { vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE" }
  if not vim.env.FA_NVIM_INSTALLED then
    local plugin = ("lua vim.opt.runtimepath:prepend(%q)"):format(Editor.project .. "/editors/neovim")
    vim.list_extend(command, { "--clean", "--cmd", plugin })
  end
  vim.list_extend(command, { "--cmd", "lua " .. (options.init or "do end") })
  self.channel = vim.fn.jobstart(command, { rpc = true, cwd = self.folder, env = options.env })
  self:call(play_the_user)
  self:command("set columns=120 lines=40 hidden")
  return self
end

function Editor:stop()
  pcall(vim.rpcnotify, self.channel, "nvim_command", "qall!")
  if vim.fn.jobwait({ self.channel }, 5000)[1] == -1 then
    vim.fn.jobstop(self.channel)
  end
end

--- Runs a function, which cannot have upvalues, in the editor.
function Editor:call(action, ...)
  local runner = "local code, arguments = ... return loadstring(code)(unpack(arguments))"
  local result = vim.rpcrequest(self.channel, "nvim_exec_lua", runner, { string.dump(action), { ... } })
  if result ~= vim.NIL then
    return result
  end
end

function Editor:command(command)
  vim.rpcrequest(self.channel, "nvim_command", command)
end

function Editor:eval(expression)
  return vim.rpcrequest(self.channel, "nvim_eval", expression)
end

function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

--- Waits until `read` gives `expected`: an equal value, a text that contains it, or one that it approves.
function Editor:sees(expected, read)
  local seen
  local function fits()
    seen = read(self)
    if type(expected) == "function" then
      return expected(seen)
    elseif type(expected) == "string" then
      return type(seen) == "string" and seen:find(expected, 1, true) ~= nil
    end
    return vim.deep_equal(seen, expected)
  end
  for _ = 1, PATIENCE_MS / 25 do
    if fits() then
      return seen
    end
    vim.wait(25)
  end
  error(("expected %s\nbut saw %s\nmessages: %s"):format(vim.inspect(expected), vim.inspect(seen), self:said()), 2)
end

function Editor:write(name, text)
  local file = assert(io.open(self.folder .. "/" .. name, "wb"))
  file:write(text)
  file:close()
end

function Editor:edit(name, text)
  self:write(name, text)
  self:command("edit " .. vim.fn.fnameescape(name))
end

--- Opens a file, and waits for the server.
function Editor:open(text, name)
  self:edit(name or "test.fa", text)
  self:sees(true, Editor.is_attached)
end

function Editor.read(path)
  return table.concat(vim.fn.readfile(Editor.project .. "/" .. path), "\n") .. "\n"
end

function Editor:open_demo()
  self:open(Editor.read("docs/demo.fa"), "demo.fa")
end

--- Puts the cursor at the first place where `text` stands.
function Editor:go_to(text)
  self:call(function(wanted)
    vim.fn.cursor(1, 1)
    assert(vim.fn.search("\\V" .. vim.fn.escape(wanted, "\\"), "c") > 0, wanted)
  end, text)
end

--- What to type at the next prompts, or a pattern for the item to pick.
function Editor:will_answer(...)
  self:call(function(...)
    _G.answers = { ... }
  end, ...)
end

function Editor:is_attached()
  return self:call(function()
    local client = require("fa.client").of(vim.api.nvim_get_current_buf())
    return client ~= nil and client.initialized == true
  end)
end

function Editor:text()
  return self:eval([[join(getline(1, '$'), "\n") . "\n"]])
end

function Editor:said()
  return self:call(function()
    return table.concat(_G.said, "\n")
  end)
end

--- Errors that Neovim itself has shown.
function Editor:errors()
  return self:call(function()
    local messages = vim.fn.execute("messages")
    local has_error = messages:find("E%d+:") or messages:find("stack traceback") or messages:find("deprecated")
    return has_error and messages or ""
  end)
end

--- Sorted, as `code: underlined text`.
function Editor:diagnostics()
  return self:call(function()
    local shown = vim.tbl_map(function(found)
      local line = vim.fn.getline(found.lnum + 1)
      local code = found.code or found.user_data.lsp.code
      return code .. ": " .. line:sub(found.col + 1, found.end_lnum == found.lnum and found.end_col or -1)
    end, vim.diagnostic.get(0))
    table.sort(shown)
    return shown
  end)
end

function Editor:screen()
  return self:call(function()
    vim.cmd("redraw")
    local rows = {}
    for row = 1, vim.o.lines do
      local cells = {}
      for column = 1, vim.o.columns do
        cells[column] = vim.fn.screenstring(row, column)
      end
      rows[row] = table.concat(cells):gsub("%s+$", "")
    end
    return table.concat(rows, "\n")
  end)
end

--- The text of the floating window, if there is one.
function Editor:float()
  return self:call(function()
    for _, win in ipairs(vim.api.nvim_list_wins()) do
      if vim.api.nvim_win_get_config(win).relative ~= "" then
        return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(win), 0, -1, false), "\n")
      end
    end
  end)
end

function Editor:code_action(title)
  self:will_answer(title)
  self:command("lua vim.lsp.buf.code_action()")
end

--- Runs the lens of this line that has `title`, once it is on the screen.
function Editor:run_lens(title)
  self:sees(title, Editor.screen)
  self:will_answer(title)
  self:command("lua vim.lsp.codelens.run()")
end

return Editor
