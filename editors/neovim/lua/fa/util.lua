local M = {}

M.uv = vim.uv or vim.loop

--- Whether Neovim has `vim.lsp.config`, and the calling conventions that came with it.
M.is_modern = vim.fn.has("nvim-0.11") == 1

--- The plugin's own folder.
M.root = vim.fn.fnamemodify(M.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)), ":h:h:h")

local TYPING_PAUSE_MS = 100

---@param message string
---@param level? integer
function M.tell(message, level)
  vim.notify("fa: " .. message, level or vim.log.levels.INFO)
end

---@param message string
function M.warn(message)
  M.tell(message, vim.log.levels.WARN)
end

--- Asks for a line of text, which may be empty. Does nothing if the user cancels.
---@param prompt string
---@param on_text fun(text: string)
function M.input(prompt, on_text)
  vim.ui.input({ prompt = prompt }, function(text)
    -- The prompt is cleared, or a message would follow on its line.
    vim.cmd("redraw")
    -- Older versions answer an empty line as they answer Escape.
    if text or vim.fn.has("nvim-0.9") == 0 then
      on_text(text or "")
    end
  end)
end

--- A function that runs `action` once its calls have paused.
---@param action fun()
---@return fun()
function M.debounced(action)
  local calls = 0
  return function()
    calls = calls + 1
    local call = calls
    vim.defer_fn(function()
      if call == calls then
        action()
      end
    end, TYPING_PAUSE_MS)
  end
end

--- Calls `action` after each burst of changes to a buffer, until the buffer is unloaded or the result is called.
---@param buf integer
---@param action fun()
---@return fun() stop
function M.watch(buf, action)
  local stopped = false
  local soon = M.debounced(function()
    if not stopped and vim.api.nvim_buf_is_loaded(buf) then
      action()
    end
  end)
  local function changed()
    soon()
    return stopped
  end
  vim.api.nvim_buf_attach(buf, false, { on_lines = changed, on_reload = changed })
  return function()
    stopped = true
  end
end

---@param text string
---@return string[]
function M.lines(text)
  return vim.split((text:gsub("\r?\n$", "")), "\r?\n")
end

--- A read-only buffer that goes away with its window, which `q` closes.
---@param name string
---@return integer buf
function M.scratch(name)
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buf, ("fa://%d/%s"):format(buf, name))
  vim.bo[buf].bufhidden = "wipe"
  vim.bo[buf].modeline = false
  vim.bo[buf].modifiable = false
  vim.keymap.set("n", "q", "<Cmd>bwipeout<CR>", { buffer = buf, nowait = true, desc = "Close" })
  return buf
end

---@param buf integer made by `scratch`
---@param lines string[]
function M.fill(buf, lines)
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, lines)
  vim.bo[buf].modifiable = false
end

return M
