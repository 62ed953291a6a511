--- Loads the plugin by the recipe in docs/install.md that FA_NVIM_INSTALLED names.
--- No package registry has lazy.nvim or vim-plug, so this does with the recipe what they do once they have cloned.
local manager = vim.env.FA_NVIM_INSTALLED
local clone = vim.fn.stdpath("config") .. "/pack/plugins/opt/fa"

local function recipe(language, marker)
  local page = table.concat(vim.fn.readfile(clone .. "/docs/install.md"), "\n")
  for code in page:gmatch("```" .. language .. "\n(.-)```") do
    if code:find(marker, 1, true) then
      return code
    end
  end
  error("no recipe has " .. marker)
end

if manager == "lazy.nvim" then
  -- It takes over the loading of plugins, has set up file types before, and knows only the clone's top folder.
  local spec = assert(loadstring("return " .. recipe("lua", "lazy = false")))()
  vim.go.loadplugins = false
  vim.cmd("filetype plugin indent on")
  vim.opt.runtimepath:append(clone)
  spec.config({ dir = clone })
elseif manager == "vim-plug" then
  -- It adds the folder that `rtp` names, and leaves the rest to Neovim.
  local options = vim.fn.eval(recipe("vim", "Plug "):match("%b{}"))
  vim.opt.runtimepath:prepend(clone .. "/" .. options.rtp)
  vim.cmd("filetype plugin indent on")
else
  assert(loadstring(recipe("lua", "packadd")))()
end
