if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.cmd([[
  setlocal comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql
  setlocal expandtab shiftwidth=2 softtabstop=-1 suffixesadd=.fa
]])
vim.b.undo_ftplugin = "setlocal com< cms< fo< et< sw< sts< sua<"

require("fa.server").serve(vim.api.nvim_get_current_buf())
