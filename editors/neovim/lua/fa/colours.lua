local M = {}

local HAS_TOKENS = vim.fn.has("nvim-0.9") == 1

local LINKS = {
  FaAcceptingState = "Special",
  FaDeadState = "Comment",
  FaActiveState = "IncSearch",
  FaAccepted = HAS_TOKENS and "DiagnosticOk" or "MoreMsg",
  FaRejected = "DiagnosticError",
}

--- The server's semantic tokens, where Neovim's own links would not tell them apart.
local TOKEN_LINKS = {
  ["@lsp.type.enumMember.fa"] = "String",
  ["@lsp.type.macro.fa"] = "Constant",
  ["@lsp.typemod.variable.start.fa"] = "FaStartState",
  ["@lsp.typemod.variable.accepting.fa"] = "FaAcceptingState",
  ["@lsp.typemod.variable.dead.fa"] = "FaDeadState",
  ["@lsp.typemod.variable.unreachable.fa"] = "DiagnosticUnnecessary",
}

function M.link()
  -- It has no colour of its own, so that a start state can look accepting as well.
  vim.cmd("highlight default FaStartState cterm=bold,italic gui=bold,italic")
  for group, target in pairs(vim.tbl_extend("error", LINKS, HAS_TOKENS and TOKEN_LINKS or {})) do
    vim.cmd(("highlight default link %s %s"):format(group, target))
  end
end

return M
