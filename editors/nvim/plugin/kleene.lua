if vim.g.loaded_kleene then
  return
end
vim.g.loaded_kleene = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("The Kleene plugin needs Neovim 0.11 or later.", vim.log.levels.WARN)
  return
end

local filetype = require("kleene.filetype")
vim.filetype.add({
  extension = {
    rat = "rat",
    fsmxml = "fsmxml",
    jff = "jflap",
    jflap = "jflap",
    att = "att",
    fst = "att",
    fsm = "att",
    daut = "daut",
    mata = "mata",
  },
  -- Any name, and before the extension is looked at. Not ".*", which would replace the user's own entry.
  pattern = { ["..-"] = { filetype.detect, { priority = 1 } } },
})
vim.treesitter.language.register("xml", { "fsmxml", "jflap" })

local group = vim.api.nvim_create_augroup("kleene", {})
require("kleene.unnamed").setup(group)
vim.lsp.enable("kleene")

vim.api.nvim_create_autocmd("BufWritePost", {
  group = group,
  desc = "Recognise a new XML file once it has its root",
  callback = function(event)
    if vim.bo[event.buf].filetype == "xml" and filetype.detect(event.file, event.buf) then
      vim.bo[event.buf].filetype = "fsmxml"
    end
  end,
})
vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "rat", "fsmxml", "jflap", "att", "daut", "mata" },
  once = true,
  desc = "Say so when the server is missing",
  callback = function()
    local program = require("kleene").program()
    if program and vim.fn.executable(program) == 0 then
      vim.notify(("Kleene: cannot run %s. See :checkhealth kleene."):format(program), vim.log.levels.WARN)
    end
  end,
})

vim.api.nvim_create_user_command("KleenePreview", function(command)
  require("kleene").preview(command.fargs[1])
end, {
  nargs = "?",
  desc = "Show and edit the automaton or expression under the cursor in a browser",
  complete = function(lead)
    return vim.tbl_filter(function(name)
      return vim.startswith(name, lead)
    end, { "source", "derived-term", "broken", "standard", "thompson", "minimal" })
  end,
})
vim.api.nvim_create_user_command("KleeneEval", function(command)
  require("kleene").eval(command.args)
end, { nargs = "?", desc = "Show the weight of a word" })
vim.api.nvim_create_user_command("KleeneExport", function(command)
  require("kleene").export(command.fargs[1], command.fargs[2], command.bang)
end, { nargs = "+", bang = true, complete = "file", desc = "Write the picture to a .svg, .dot or .tex file" })
