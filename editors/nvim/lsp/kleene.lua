---@type vim.lsp.Config
return {
  cmd = { "kleene", "lsp" },
  filetypes = { "rat", "fsmxml" },
  root_markers = { "kleene.toml", ".git" },
}
