--- Finds, describes and starts the language server.
local clients = require("fa.client")
local options = require("fa.options")
local util = require("fa.util")

local M = {}

local START_MS = 5000

--- The option, else `fa` on PATH, else a release build in the checkout that the plugin is part of.
---@return string
local function binary()
  local chosen = options.get().server
  if chosen then
    return (chosen:gsub("^~", util.uv.os_homedir()))
  end
  local built = vim.fn.fnamemodify(util.root, ":h:h") .. "/target/release/fa"
  return vim.fn.executable("fa") == 0 and vim.fn.executable(built) == 1 and built or "fa"
end

--- Neovim gives every unnamed buffer the same URI, and cannot find the buffer again from it.
---@param buf integer
---@return boolean
local function is_file(buf)
  return vim.bo[buf].buftype == "" and vim.api.nvim_buf_get_name(buf) ~= ""
end

--- Runs one of the server's lens and action commands with `open` of a module.
---@param module string
---@return fun(command: lsp.Command, context: { bufnr: integer })
local function handled_by(module)
  return function(command, context)
    local target = command.arguments[1]
    local place = { textDocument = { uri = target.uri }, position = target.position, name = target.name }
    require(module).open(context.bufnr, place)
  end
end

---@return vim.lsp.Config
function M.config()
  local commands = {
    ["fa.showDiagram"] = handled_by("fa.preview"),
    ["fa.stepCounterexample"] = handled_by("fa.run"),
    ["fa.explain"] = handled_by("fa.explain"),
  }
  local attach = require("fa.attach")
  return {
    name = "fa",
    cmd = { binary(), "lsp" },
    filetypes = { "fa" },
    root_markers = { ".git" },
    root_dir = function(buf, start_in)
      if is_file(buf) then
        start_in(nil)
      end
    end,
    -- Neovim's own diffs lose count of the last lines once a buffer has been emptied.
    flags = { allow_incremental_sync = false },
    settings = { fa = options.get().settings },
    commands = commands,
    init_options = { clientCommands = vim.tbl_keys(commands) },
    capabilities = { workspace = { codeLens = { refreshSupport = true } } },
    handlers = {
      ["workspace/codeLens/refresh"] = not vim.lsp.codelens.enable and attach.on_lens_refresh or nil,
      ["textDocument/publishDiagnostics"] = attach.on_diagnostics,
      ["workspace/inlayHint/refresh"] = attach.on_hint_refresh,
    },
  }
end

--- The command line that starts the server, after the user's own `vim.lsp.config`.
---@return string[]|function
function M.command()
  return (util.is_modern and vim.lsp.config.fa or M.config()).cmd
end

--- What to tell the user if there is no server to start.
---@return string?
function M.absence()
  local command = M.command()
  if type(command) == "table" and vim.fn.executable(command[1]) == 0 then
    return ("cannot find the server `%s`; see :help fa-server to install it"):format(command[1])
  end
end

local client_ids = {} ---@type table<string, integer> by root folder, before 0.11

---@param buf integer
---@return integer? client_id
local function start_by_hand(buf)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ":p:h")
  while not util.uv.fs_stat(folder .. "/.git") and folder ~= vim.fn.fnamemodify(folder, ":h") do
    folder = vim.fn.fnamemodify(folder, ":h")
  end
  local running = client_ids[folder] and vim.lsp.get_client_by_id(client_ids[folder])
  if running and not running.is_stopped() then
    return running.id
  end
  local config = M.config()
  config.root_dir = util.uv.fs_stat(folder .. "/.git") and folder or nil
  config.capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), config.capabilities)
  config.on_attach = require("fa.attach").on_attach
  -- 0.7 neither sends settings nor offers to be asked for them, and runs a lens that has no command.
  config.on_init = function(client)
    if config.settings.fa then
      client.notify("workspace/didChangeConfiguration", { settings = config.settings })
    end
  end
  config.commands[""] = function() end
  client_ids[folder] = vim.lsp.start_client(config)
  return client_ids[folder]
end

---@param buf integer
local function attach_again(buf)
  vim.api.nvim_buf_call(buf, function()
    vim.cmd("doautocmd <nomodeline> FileType fa")
  end)
end

---@param buf integer
local function attach_once_named(buf)
  -- Not local to the buffer, because the first `:write` removes a buffer's own autocommands.
  vim.api.nvim_create_autocmd({ "BufFilePost", "BufWritePost" }, {
    nested = true,
    callback = function(event)
      if event.buf == buf and vim.bo[buf].filetype == "fa" and not clients.of(buf) then
        attach_again(buf)
      end
      return event.buf == buf
    end,
  })
end

local has_warned = false

--- Attaches a buffer where `vim.lsp.enable` does not, and says once if there is no server.
---@param buf integer
function M.serve(buf)
  if vim.bo[buf].buftype ~= "" or (vim.lsp.is_enabled and not vim.lsp.is_enabled("fa")) then
    return
  elseif not is_file(buf) then
    return attach_once_named(buf)
  end
  local absence = M.absence()
  if absence and not has_warned then
    has_warned = true
    -- Later, or the message about the opened file would cover it.
    vim.schedule(function()
      util.warn(absence)
    end)
  elseif not absence and not util.is_modern then
    local id = start_by_hand(buf)
    if id then
      vim.lsp.buf_attach_client(buf, id)
    end
  end
end

--- The client of a `.fa` buffer, waiting if it is just starting. Says why if there is none.
---@param buf integer
---@return vim.lsp.Client?
function M.expect(buf)
  local problem = (vim.bo[buf].filetype ~= "fa" and "this is not a .fa buffer")
    or (not is_file(buf) and "the server needs this buffer to have a file name; use :write {name}")
    or M.absence()
  local function is_ready()
    local client = clients.of(buf)
    return client ~= nil and client.initialized == true
  end
  if is_ready() or (not problem and vim.wait(START_MS, is_ready, 20)) then
    return clients.of(buf)
  end
  util.warn(problem or "the server is not running; try :FaRestart or :checkhealth fa")
end

--- A client for a request about no open buffer. Says why if there is none.
---@param buf integer
---@return vim.lsp.Client?
function M.any(buf)
  local absence = M.absence()
  if not clients.all()[1] and not absence then
    if util.is_modern then
      vim.lsp.start(vim.deepcopy(vim.lsp.config.fa), { attach = false })
    else
      start_by_hand(buf)
    end
    vim.wait(START_MS, function()
      return clients.all()[1] ~= nil
    end, 20)
  end
  return clients.all()[1] or util.warn(absence or "the server did not start; see :checkhealth fa")
end

--- Stops the servers, reads the options again, and attaches every `.fa` buffer afresh.
function M.restart()
  local stopping = clients.all()
  for _, client in ipairs(stopping) do
    clients.call(client, "stop")
  end
  for _, client in ipairs(stopping) do
    vim.wait(START_MS, function()
      return vim.lsp.get_client_by_id(client.id) == nil
    end, 20)
  end
  if util.is_modern then
    vim.lsp.enable("fa")
  end
  has_warned = false
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and vim.bo[buf].filetype == "fa" then
      attach_again(buf)
    end
  end
end

return M
