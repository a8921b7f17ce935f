---@type vim.lsp.Config
return {
  cmd = { "kleene", "lsp" },
  filetypes = { "rat", "fsmxml" },
  root_markers = { "kleene.toml", ".git" },
  -- Neovim 0.11 cannot be told to pull again, so a diagnostic would outlive the repair of an
  -- imported file. Pushed diagnostics stay fresh.
  before_init = function(params)
    params.capabilities.textDocument.diagnostic = nil
  end,
}
