--- FASTA shares the extension, and its first character that is not white space is `>`.
---@param buf integer
---@return string? filetype
local function detect(buf)
  for _, line in ipairs(vim.api.nvim_buf_is_valid(buf) and vim.api.nvim_buf_get_lines(buf, 0, 100, false) or {}) do
    local first = line:match("%S")
    if first then
      return first ~= ">" and "fa" or nil
    end
  end
  return "fa"
end

if vim.fn.has("nvim-0.8") == 1 then
  -- A pattern that declines falls through to the extension, which a FASTA plugin may have registered.
  vim.filetype.add({
    pattern = {
      [".*%.fa"] = function(_, buf)
        return detect(buf or -1)
      end,
    },
  })
else
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
    group = vim.api.nvim_create_augroup("fa.ftdetect", {}),
    pattern = "*.fa",
    callback = function(event)
      if detect(event.buf) then
        vim.bo[event.buf].filetype = "fa"
      end
    end,
  })
end
