local options = require("fa.options")

local M = {}

--- The command that opens an address, if there is one. `vim.ui.open` is missing before 0.10, and cannot be asked this.
---@return string[]?
function M.command()
  local chosen = options.get().browser
  if chosen ~= nil then
    return chosen and vim.fn.executable(chosen[1]) == 1 and chosen or nil
  elseif vim.fn.has("mac") == 1 then
    return { "open" }
  elseif vim.fn.has("win32") == 1 then
    return { "rundll32", "url.dll,FileProtocolHandler" }
  elseif vim.fn.executable("wslview") == 1 then
    return { "wslview" }
  elseif (vim.env.DISPLAY or vim.env.WAYLAND_DISPLAY) and vim.fn.executable("xdg-open") == 1 then
    return { "xdg-open" }
  end
end

---@param address string
function M.open(address)
  local command = M.command()
  if command then
    vim.fn.jobstart(vim.list_extend(vim.deepcopy(command), { address }), { detach = true })
  end
end

return M
