--- Neovim 0.7, without the plugin: a client with few capabilities.
local t = dofile("test/harness.lua")

local client = vim.lsp.start_client({
  name = "kleene",
  cmd = { "kleene", "lsp" },
  flags = { debounce_text_changes = 0 },
})

---@param name string
---@param lines string[]
local function open(name, lines)
  t.edit(name, lines)
  vim.bo.filetype = "rat"
  vim.lsp.buf_attach_client(0, client)
  t.eventually("the server", function()
    return vim.lsp.get_client_by_id(client).initialized
  end)
end

t.run({
  { "a diagnostic comes, and goes with the fault", function()
    open("star.rat", { "weights Z", "(1+a)*" })
    t.contains(t.underlined("invalid-star"), "*")
    vim.fn.setline(2, "(b+a)*")
    t.eventually("no diagnostic", function()
      return #vim.diagnostic.get(0) == 0
    end)
  end },
  { "hover", function()
    open("hover.rat", { "weights Z", "a*.(a*+{-1}b*)*" })
    vim.api.nvim_win_set_cursor(0, { 2, 2 })
    t.contains(t.hover(), "Derived terms (2)")
  end },
  { "Convert writes the whole file", function()
    open("convert.rat", { "a*.b" })
    vim.api.nvim_win_set_cursor(0, { 1, 2 })
    t.act("Convert to automaton (derived-term)")
    t.eventually("the file", function()
      return vim.fn.getfsize(vim.fn.expand("%:r") .. "-derived-term.xml") > 0
    end)
  end },
  { "Expand", function()
    open("expand.rat", { "alphabet abc", "(a+b).c" })
    t.check_expand()
  end },
})
