---@type vim.lsp.Config
return {
  cmd = { "kleene", "lsp" },
  filetypes = { "rat", "fsmxml" },
  root_markers = { "kleene.toml", ".git" },
  -- A buffer with no file imports from the current folder and converts into it. Others go by the markers.
  root_dir = function(buffer, on_dir)
    on_dir(require("kleene.unnamed").is_unnamed(buffer) and vim.fn.getcwd() or nil)
  end,
}
