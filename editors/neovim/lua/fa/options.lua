local M = {}

---@class fa.Options
---@field server? string the `fa` binary
---@field settings? table what the server reads as `fa.*`
---@field lenses boolean
---@field hints boolean
---@field browser? string[]|false a command that opens an address, or false to only print it
---@field port integer of the preview; 0 takes a free one

--- Reads `vim.g.fa` each time, so that it may be set before or after the plugin is loaded.
---@return fa.Options
function M.get()
  return vim.tbl_extend("force", { lenses = true, hints = true, port = 0 }, vim.g.fa or {})
end

return M
