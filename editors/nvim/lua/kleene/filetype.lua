--- Recognises FSM XML by its root element.
local M = {}

--- What may come before the root. A DOCTYPE is skipped one declaration at a time.
local PROLOG = { "^%s+", "^\239\187\191", "^<%?.-%?>", "^<!%-%-.-%-%->", "^<!%u[^>%[]*[>%[]", "^%]%s*>" }

---@param text string
---@param start integer
---@return integer? finish the last byte of the piece of prolog at `start`
local function skip(text, start)
  for _, pattern in ipairs(PROLOG) do
    local _, finish = text:find(pattern, start)
    if finish then
      return finish
    end
  end
end

---@param _ string the path
---@param buffer integer?
---@return "fsmxml"?
function M.detect(_, buffer)
  if not buffer or not vim.api.nvim_buf_is_valid(buffer) then
    return nil
  end
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, 500, false), "\n"):sub(1, 65536)
  local finish, start = 0, 1
  while finish do
    start = finish + 1
    finish = skip(text, start)
  end
  local name = text:match("^<([^%s/>]+)", start)
  return name and name:gsub("^[^:]+:", "") == "fsmxml" and "fsmxml" or nil
end

return M
