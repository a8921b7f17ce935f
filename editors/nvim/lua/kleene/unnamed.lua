--- Neovim's client finds a buffer by its name, so a buffer with none borrows one until it is written.
local M = {}

local PREFIX = "untitled://buffer/"

---@param buffer integer
---@return boolean
function M.is_unnamed(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  return name == "" or vim.startswith(name, PREFIX)
end

--- Runs a renaming command, and drops the buffer that it leaves behind under the old name.
---@param buffer integer
---@param command string
local function rename(buffer, command)
  local old = vim.api.nvim_buf_get_name(buffer)
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd("silent keepalt " .. command)
  end)
  vim.schedule(function()
    for _, other in ipairs(vim.api.nvim_list_bufs()) do
      if old ~= "" and other ~= buffer and vim.api.nvim_buf_get_name(other) == old then
        vim.api.nvim_buf_delete(other, { force = true })
      end
    end
  end)
end

--- Takes the name of the first file written, as a buffer with no name does.
---@param event { buf: integer, match: string }
local function write(event)
  if vim.startswith(event.match, PREFIX) then
    vim.notify("Kleene: this buffer has no file name. Use :write {file}.", vim.log.levels.ERROR)
  else
    -- Neovim has already refused to overwrite a file without `!`.
    rename(event.buf, "saveas! " .. vim.fn.fnameescape(event.match))
  end
end

---@param buffer integer
---@return boolean
local function is_ours(buffer)
  return vim.bo[buffer].filetype == "rat" or vim.bo[buffer].filetype == "fsmxml"
end

---@param group integer
function M.setup(group)
  ---@param event string
  ---@param pattern string|string[]
  ---@param desc string
  ---@param callback fun(event: { buf: integer, match: string })
  local function on(event, pattern, desc, callback)
    vim.api.nvim_create_autocmd(event, {
      group = group, pattern = pattern, desc = desc, nested = true, callback = callback,
    })
  end

  on("FileType", { "rat", "fsmxml" }, "Lend a name to a buffer that has none", function(event)
    if vim.api.nvim_buf_get_name(event.buf) == "" and vim.bo[event.buf].buftype == "" then
      rename(event.buf, ("file %s%d"):format(PREFIX, event.buf))
      vim.api.nvim_create_autocmd("BufWriteCmd", { group = group, buffer = event.buf, nested = true, callback = write })
    end
  end)
  on("BufFilePre", "*", "Close the document under its old name", function(event)
    vim.api.nvim_clear_autocmds({ group = group, event = "BufWriteCmd", buffer = event.buf })
    for _, client in ipairs(vim.lsp.get_clients({ name = "kleene", bufnr = event.buf })) do
      vim.lsp.buf_detach_client(event.buf, client.id)
    end
  end)
  on("BufFilePost", "*", "Open the document under its new name", function(event)
    vim.schedule(function()
      if vim.api.nvim_buf_is_loaded(event.buf) and is_ours(event.buf) then
        vim.bo[event.buf].filetype = vim.bo[event.buf].filetype
      end
    end)
  end)
end

return M
