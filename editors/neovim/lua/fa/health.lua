--- `:checkhealth fa`.
local clients = require("fa.client")
local server = require("fa.server")
local util = require("fa.util")

local M = {}

local health = vim.health or require("health")

---@param kind "start"|"ok"|"info"|"warn"|"error"
local function report(kind, ...)
  local write = health[kind] or health["report_" .. kind]
  write(...)
end

local function check_binary()
  local command = server.command()
  if type(command) ~= "table" then
    return report("info", "The server is started by a function of your own")
  elseif server.absence() then
    return report("error", ("There is no server `%s`"):format(command[1]), {
      "Install it: `cargo install --locked --path server/cli` in the project's folder, or `pip install` its wheel",
      'Or say where it is: `vim.g.fa = { server = "/path/to/fa" }`',
    })
  end
  local version, path = vim.trim(vim.fn.system({ command[1], "--version" })), vim.fn.exepath(command[1])
  if vim.v.shell_error == 0 and version:find("^fa %d") then
    report("ok", ("%s at %s"):format(version, path))
  else
    report("error", ("%s is not the fa language server"):format(path), { "Name the right one in `vim.g.fa.server`" })
  end
end

local function check_buffers()
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and vim.bo[buf].filetype == "fa" and vim.bo[buf].buftype == "" then
      local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ":~:.")
      if clients.of(buf) then
        report("ok", "Attached to " .. name)
      else
        report(
          "warn",
          "Not attached to " .. name,
          { "Run :FaRestart", "Read the log: " .. require("vim.lsp.log").get_filename() }
        )
      end
    end
  end
end

function M.check()
  report("start", "Server")
  check_binary()
  check_buffers()

  report("start", "Neovim")
  if util.is_modern then
    report("ok", "This version has every feature")
  else
    report("warn", "Inlay hints, semantic colours and snippets are missing from older versions", { "Use 0.11" })
  end

  report("start", "Preview")
  local browser = require("fa.preview.browser").command()
  if browser then
    report("ok", ("Opens with `%s`"):format(browser[1]))
  else
    report("info", ":FaPreview prints an address to open; `vim.g.fa.browser` can name a browser")
  end
end

return M
