--- A small test runner that works in Neovim 0.7 too.
local M = {}

local folder = vim.fn.tempname()
vim.fn.mkdir(folder, "p")

--- Writes a file in a temporary folder and edits it.
---@param name string
---@param lines string[]
---@return string path
function M.edit(name, lines)
  local path = folder .. "/" .. name
  vim.fn.writefile(lines, path)
  vim.cmd("edit! " .. vim.fn.fnameescape(path))
  return path
end

--- Waits for `probe` to return something, and returns it.
---@generic T
---@param what string
---@param probe fun(): T?
---@return T
function M.eventually(what, probe)
  local value
  vim.wait(60000, function()
    value = probe()
    return value and true or false
  end, 20)
  return assert(value, "never saw " .. what)
end

---@param actual any
---@param expected any
function M.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

---@param text string
---@param part string
function M.contains(text, part)
  assert(text:find(part, 1, true), ("no %q in %q"):format(part, text))
end

---@param buffer integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

--- Waits for a diagnostic of the current buffer, and returns the text that it underlines.
---@param code string
---@return string
function M.underlined(code)
  local found = M.eventually(code, function()
    return vim.tbl_filter(function(diagnostic)
      return diagnostic.code == code
    end, vim.diagnostic.get(0))[1]
  end)
  return vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
end

--- Opens the hover window at the cursor, and returns its text.
---@return string
function M.hover()
  vim.lsp.buf.hover()
  local window = M.eventually("the hover", function()
    return vim.tbl_filter(function(candidate)
      return vim.api.nvim_win_get_config(candidate).relative ~= ""
    end, vim.api.nvim_list_wins())[1]
  end)
  local text = M.text(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  return text
end

--- Picks a code action at the cursor from the menu, as a user does.
---@param title string
function M.act(title)
  local offered, picked
  vim.ui.select = function(items, options, choose)
    offered = vim.tbl_map(options.format_item, items)
    for i, label in ipairs(offered) do
      if label == title then
        picked = true
        return choose(items[i], i)
      end
    end
  end
  vim.lsp.buf.code_action()
  M.eventually("the menu of actions", function()
    return offered
  end)
  assert(picked, ("no %s in %s"):format(title, vim.inspect(offered)))
end

--- Applies Expand to the second line, `(a+b).c`.
function M.check_expand()
  vim.api.nvim_win_set_cursor(0, { 2, 5 })
  M.act("Expand")
  M.eventually("the expansion", function()
    return vim.fn.getline(2) ~= "(a+b).c"
  end)
  M.equal(vim.fn.getline(2):gsub("[. ]", ""), "ac+bc")
end

--- Asks `kleene view` a question, as its page does.
---@param url string
---@param question table
---@return table
function M.ask(url, question)
  local port, root = url:match(":(%d+)(/%x+/)")
  local socket, body, response, is_whole = assert(vim.uv.new_tcp()), vim.json.encode(question), "", false
  socket:connect("127.0.0.1", tonumber(port), function()
    local head = "POST %sask HTTP/1.1\r\nHost: 127.0.0.1:%s\r\nContent-Length: %d\r\n\r\n"
    socket:write(head:format(root, port, #body) .. body)
    socket:read_start(function(_, data)
      response, is_whole = response .. (data or ""), not data
    end)
  end)
  M.eventually("the answer", function()
    return is_whole
  end)
  socket:close()
  return vim.json.decode(response:match("\r\n\r\n(.*)"))
end

--- Runs the tests and quits, with status 1 if one failed.
---@param tests { [1]: string, [2]: fun(), skip: string? }[]
function M.run(tests)
  local failed, skipped = 0, 0
  for _, test in ipairs(tests) do
    if test.skip then
      skipped = skipped + 1
      io.stdout:write(("\nskip %s: %s\n"):format(test[1], test.skip))
    else
      local ok, problem = xpcall(test[2], debug.traceback)
      failed = failed + (ok and 0 or 1)
      io.stdout:write(("\n%s %s\n"):format(ok and "ok  " or "FAIL", test[1]), ok and "" or problem .. "\n")
    end
  end
  io.stdout:write(("%d passed, %d failed, %d skipped\n"):format(#tests - failed - skipped, failed, skipped))
  vim.cmd(failed == 0 and "qall!" or "cquit!")
end

return M
