---@type vim.lsp.Config
return {
  cmd = { "kleene", "lsp" },
  filetypes = { "rat", "fsmxml", "jflap", "att", "daut", "mata" },
  commands = {
    ["kleene.showItem"] = function(command)
      require("kleene").show_item(command.arguments[1])
    end,
  },
  root_markers = { "kleene.toml", ".git" },
  -- A buffer with no file imports from the current folder and converts into it. Others go by the markers.
  root_dir = function(buffer, on_dir)
    on_dir(require("kleene.unnamed").is_unnamed(buffer) and vim.fn.getcwd() or nil)
  end,
}
