--- `:checkhealth kleene`
local M = {}

local function check_program()
  local program = require("kleene").program()
  if not program then
    return vim.health.info("The server is not started by a command line, so it is not checked")
  end
  if vim.fn.executable(program) == 0 then
    return vim.health.error(("Cannot run %s"):format(program), {
      "Put kleene on PATH, or name it: vim.lsp.config('kleene', { cmd = { '/path/to/kleene', 'lsp' } })",
    })
  end
  local result = vim.system({ program, "--version" }, { text = true }):wait(20000)
  local version = vim.trim(result.stdout or "")
  if result.code == 0 and vim.startswith(version, "kleene") then
    vim.health.ok(("%s at %s"):format(version, vim.fn.exepath(program)))
  else
    vim.health.error(("%s is not a working kleene"):format(vim.fn.exepath(program)), { result.stderr })
  end
end

function M.check()
  vim.health.start("Kleene")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("The plugin needs Neovim 0.11 or later")
  end
  check_program()
  vim.health.info(("Running servers: %d"):format(#vim.lsp.get_clients({ name = "kleene" })))
  vim.health.info("Log: " .. vim.lsp.log.get_filename())
end

return M
