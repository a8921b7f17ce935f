--- The live preview: a `kleene view` for each buffer, which is sent the text and the cursor, and sends back edits.
local M = {}

local DEBOUNCE_MS = 80

---@class kleene.View
---@field buffer integer
---@field process vim.SystemObj
---@field url string?
---@field version integer? the changedtick of the text that it has
---@field cursor integer a byte offset

---@type table<integer, kleene.View>
local views = {}

---@param buffer integer
---@return string
local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

--- The line, from 0, and the column of a byte offset.
---@param text string
---@param offset integer
---@return integer, integer
local function place(text, offset)
  local before = text:sub(1, offset)
  return select(2, before:gsub("\n", "")), #before:reverse():match("^[^\n]*")
end

---@param view kleene.View
---@param done boolean? whether what the page asked for was done
local function send(view, done)
  if views[view.buffer] ~= view then
    return
  end
  local version, window = vim.api.nvim_buf_get_changedtick(view.buffer), vim.fn.bufwinid(view.buffer)
  window = vim.api.nvim_get_current_buf() == view.buffer and 0 or window
  if window ~= -1 then
    local line, column = unpack(vim.api.nvim_win_get_cursor(window))
    view.cursor = math.max(vim.api.nvim_buf_get_offset(view.buffer, line - 1), 0) + column
  end
  local text = version ~= view.version and text_of(view.buffer) or nil
  view.version = version
  view.process:write(vim.json.encode({ text = text, version = version, cursor = view.cursor, done = done }) .. "\n")
end

--- Does what the page asks, unless it asks it of an older text.
---@param view kleene.View
---@param request { version: integer?, edits: [integer, integer, string][]?, cursor: integer?, history: string? }
local function obey(view, request)
  local buffer = view.buffer
  assert((request.version or vim.b[buffer].changedtick) == vim.b[buffer].changedtick)
  local text = text_of(buffer)
  vim.api.nvim_buf_call(buffer, function()
    if request.history then
      vim.cmd(request.history == "undo" and "silent undo" or "silent redo")
    elseif request.edits then
      -- Setting this option ends a step of Undo.
      vim.cmd("let &g:undolevels = &g:undolevels")
      for i = #request.edits, 1, -1 do
        local start, stop, new = unpack(request.edits[i])
        local line, column = place(text, start)
        local end_line, end_column = place(text, stop)
        vim.api.nvim_buf_set_text(buffer, line, column, end_line, end_column, vim.split(new, "\n"))
      end
      vim.cmd("let &g:undolevels = &g:undolevels")
    end
  end)
  if request.cursor then
    local line, column = place(text, request.cursor)
    view.cursor = request.cursor
    for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
      vim.api.nvim_win_set_cursor(window, { line + 1, column })
    end
  end
end

---@param view kleene.View
---@param group integer
local function follow(view, group)
  local is_due = false
  local function schedule()
    if not is_due then
      is_due = true
      vim.defer_fn(function()
        is_due = false
        send(view)
      end, DEBOUNCE_MS)
    end
    return views[view.buffer] ~= view
  end
  vim.api.nvim_buf_attach(view.buffer, false, { on_lines = schedule, on_reload = schedule })
  local options = { group = group, buffer = view.buffer }
  vim.api.nvim_create_autocmd({ "CursorMoved", "CursorMovedI", "BufReadPost" }, vim.tbl_extend("error", options, {
    callback = schedule,
  }))
  vim.api.nvim_create_autocmd("BufDelete", vim.tbl_extend("error", options, {
    callback = function()
      views[view.buffer] = nil
      view.process:write(nil)
    end,
  }))
end

--- Gives the URL of the current buffer's preview, which is started if need be.
---@param program string
---@param on_url fun(url: string)
---@param on_failure fun(problem: string)
function M.open(program, on_url, on_failure)
  local buffer = vim.api.nvim_get_current_buf()
  if views[buffer] then
    return views[buffer].url and on_url(views[buffer].url)
  end
  local name, view, unread = vim.api.nvim_buf_get_name(buffer), { buffer = buffer, cursor = 0 }, ""
  local path = (name == "" or name:find("^%a[%w+.-]+://")) and "untitled" or name
  local function read(_, data)
    unread = unread .. (data or "")
    for line in unread:gmatch("([^\n]*)\n") do
      if view.url then
        send(view, (pcall(obey, view, vim.json.decode(line))))
      else
        view.url = line
        on_url(line)
      end
    end
    unread = unread:sub(#(unread:match(".*\n") or "") + 1)
  end
  ---@param exit vim.SystemCompleted
  local function ended(exit)
    if views[buffer] == view then
      views[buffer] = nil
      on_failure(("the preview has stopped. %s"):format(vim.trim(exit.stderr or "")))
    end
  end
  local command = { program, "view", "--no-open", "--editor", "--", path }
  local options = { stdin = true, stdout = vim.schedule_wrap(read) }
  local ok, process = pcall(vim.system, command, options, vim.schedule_wrap(ended))
  if not ok then
    return on_failure(("cannot run %s. See :checkhealth kleene."):format(program))
  end
  view.process, views[buffer] = process, view
  send(view)
  follow(view, vim.api.nvim_create_augroup("kleene.view." .. buffer, {}))
end

return M
