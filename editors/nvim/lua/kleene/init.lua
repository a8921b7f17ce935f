--- The commands, which act on the automaton or expression under the cursor.
local M = {}

local FORMATS = { svg = "svg", dot = "dot", gv = "dot", tex = "tikz", tikz = "tikz" }

---@param message string
local function fail(message)
  -- The server marks code with backticks, and a notice is not Markdown.
  vim.notify("Kleene: " .. message:gsub("`(.[^`]*)`", "“%1”"), vim.log.levels.ERROR)
end

---@return boolean
local function has_display()
  local is_native = vim.fn.has("mac") + vim.fn.has("win32") + vim.fn.has("wsl") > 0
  return is_native or (vim.env.DISPLAY or "") ~= "" or (vim.env.WAYLAND_DISPLAY or "") ~= ""
end

--- Runs a command of the server at the cursor, and reports its failure or hands on its result.
---@param command string
---@param argument table
---@param on_result fun(result: table)
local function execute(command, argument, on_result)
  local client = vim.lsp.get_clients({ name = "kleene", bufnr = 0 })[1]
  if not client then
    return fail("no server is attached to this buffer. See :checkhealth kleene.")
  end
  local cursor = vim.lsp.util.make_position_params(0, client.offset_encoding)
  argument.uri, argument.position = cursor.textDocument.uri, cursor.position
  client:request("workspace/executeCommand", { command = command, arguments = { argument } }, function(err, result)
    if err then
      fail(err.message)
    elseif type(result) ~= "table" then
      fail("put the cursor on an expression or an automaton.")
    elseif result.error then
      fail(result.error)
    else
      on_result(result)
    end
  end, 0)
end

---@param path string
---@param format string
---@param construction string?
---@param on_written fun()
local function write_picture(path, format, construction, on_written)
  execute("kleene.export", { format = format, construction = construction }, function(result)
    local ok, problem = pcall(vim.fn.writefile, vim.split(result.text, "\n"), path, "b")
    if ok then
      on_written()
    else
      fail(tostring(problem))
    end
  end)
end

--- The server's program, unless the user starts it by a function.
---@return string?
function M.program()
  local cmd = (vim.lsp.config.kleene or {}).cmd
  return type(cmd) == "table" and cmd[1] or nil
end

--- Opens the live preview of this buffer in the browser.
---@param construction string?
function M.preview(construction)
  if not vim.tbl_contains({ "rat", "fsmxml", "jflap", "att", "daut", "mata", "dot" }, vim.bo.filetype) then
    return fail("this buffer holds no automaton or expression.")
  end
  require("kleene.view").open(M.program() or "kleene", function(url)
    url = construction and url .. "#" .. construction or url
    if not has_display() then
      return fail(("there is no display. The preview is at %s, and :KleeneExport keeps a picture."):format(url))
    end
    local _, problem = vim.ui.open(url)
    if problem then
      fail(("%s. The preview is at %s"):format(problem, url))
    else
      -- A browser can still fail, and says nothing if it does.
      vim.notify("The preview is at " .. url)
    end
  end, fail)
end

--- What running the lens of an item does: draws it or, with no display, describes it.
---@param item { uri: string, position: lsp.Position }
function M.show_item(item)
  local client = vim.lsp.get_clients({ name = "kleene", bufnr = 0 })[1]
  local location = { uri = item.uri, range = { start = item.position, ["end"] = item.position } }
  vim.lsp.util.show_document(location, client.offset_encoding)
  if has_display() then
    M.preview()
  else
    vim.lsp.buf.hover()
  end
end

--- Writes the picture, in the format that the extension of `path` names.
---@param path string
---@param construction string?
---@param overwrite boolean?
function M.export(path, construction, overwrite)
  path = vim.fn.fnamemodify(path, ":p")
  local format = FORMATS[vim.fn.fnamemodify(path, ":e"):lower()]
  if not format then
    return fail("the file name must end in .svg, .dot or .tex.")
  end
  if not overwrite and vim.uv.fs_stat(path) then
    return fail(path .. " exists. Add ! to overwrite it.")
  end
  write_picture(path, format, construction, function()
    vim.notify("Wrote " .. path)
  end)
end

--- Shows the weight of `word`.
---@param word string
function M.eval(word)
  execute("kleene.run", { word = word }, function(run)
    if run.outputs and word ~= "" then
      local outputs = vim.tbl_map(function(output)
        return ('"%s" with weight %s'):format(output.word, output.weight)
      end, run.outputs)
      local listed = #outputs == 0 and "no output" or table.concat(outputs, ", ")
      return vim.notify(('"%s" gives %s%s'):format(word, listed, run.hasMore and ", …" or ""))
    end
    vim.notify(('"%s" is %s, weight %s'):format(word, run.accepted and "accepted" or "rejected", run.weight))
  end)
end

return M
