--- Neovim 0.11, with the plugin on the runtimepath and no configuration.
local t = dofile("test/harness.lua")

---@param name string
---@param lines string[]
---@param column integer where to put the cursor, on the last line
---@return string path
local function open(name, lines, column)
  local path = t.edit(name, lines)
  vim.api.nvim_win_set_cursor(0, { #lines, column })
  t.eventually("the server", function()
    return vim.lsp.get_clients({ name = "kleene", bufnr = 0 })[1]
  end)
  return path
end

--- Runs a command, and returns the message that it ends with.
---@param command string
---@return string
local function message_of(command)
  local message
  vim.notify = function(text)
    message = text
  end
  vim.cmd(command)
  return t.eventually("a message from " .. command, function()
    return message
  end)
end

---@param path string
---@return string
local function read(path)
  return table.concat(vim.fn.readfile(path), "\n")
end

---@return string
local function health()
  vim.cmd("checkhealth kleene")
  local report = t.text(0)
  vim.cmd("bwipeout")
  return report
end

--- Waits until the window shows a new automaton, which is whole on disk.
---@param name string a pattern
local function converted(name)
  t.eventually("the automaton", function()
    return vim.api.nvim_buf_get_name(0):find(name)
  end)
  t.contains(read(vim.api.nvim_buf_get_name(0)), "</fsmxml>")
  t.equal({ vim.bo.filetype, vim.bo.modified }, { "fsmxml", false })
end

--- Opens each file under `folder`, and compares the kinds of its errors and warnings with those expected.
---@param folder string
---@param expected table<string, table<string, true>> by the file's name; none by default
local function check_folder(folder, expected)
  local paths = vim.fn.glob(folder .. "/**/*.{xml,rat}", true, true)
  assert(#paths > 0, "no file in " .. folder)
  local answered = {}
  local listener = vim.api.nvim_create_autocmd("DiagnosticChanged", {
    callback = function(event)
      answered[event.buf] = true
    end,
  })
  for _, path in ipairs(paths) do
    vim.cmd("edit! " .. vim.fn.fnameescape(path))
    t.eventually("the diagnostics of " .. path, function()
      return answered[vim.api.nvim_get_current_buf()]
    end)
    local found = {}
    for _, diagnostic in ipairs(vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })) do
      found[vim.diagnostic.severity[diagnostic.severity] .. " " .. diagnostic.code] = true
    end
    t.equal({ path, found }, { path, expected[vim.fs.basename(path)] or {} })
  end
  vim.api.nvim_del_autocmd(listener)
end

--- In the repository, or in the release archive.
local EXAMPLES = assert(vim.uv.fs_realpath("../../examples") or vim.uv.fs_realpath("../../doc/kleene/examples"))
local E1 = { "weights Z", "a*.(a*+{-1}b*)*" }

t.run({
  { "FSM XML is known by its root, and other XML is left alone", function()
    local prolog = '<?xml version="1.0"?><!-- <a> --><!DOCTYPE fsmxml [<!ENTITY e "x">]>'
    for name, case in pairs({
      ["a.xml"] = { "fsmxml", "", "<fsmxml>" },
      ["b.aut"] = { "fsmxml", prolog, "<v:fsmxml", ' xmlns:v="v"/>' },
      ["c.xml"] = { "xml", "<!-- <fsmxml> -->", "<project><fsmxml/></project>" },
      ["d.xml"] = { "xml", "<fsmxmlish/>" },
      ["e.lua"] = { "lua", "return 1" },
    }) do
      t.edit(name, vim.list_slice(case, 2))
      t.equal({ name, vim.bo.filetype }, { name, case[1] })
    end
    t.edit("new.xml", {})
    vim.fn.setline(1, "<fsmxml/>")
    vim.cmd("silent write")
    t.equal({ vim.bo.filetype, vim.bo.commentstring, vim.b.current_syntax }, { "fsmxml", "<!-- %s -->", "xml" })
  end },
  { "syntax and comments", function()
    t.edit("syntax.rat", { 'assert "a" in $E', "let E = {2}a* // note" })
    local function group(line, column)
      return vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name")
    end
    t.equal({ group(1, 1), group(1, 9), group(1, 12) }, { "ratKeyword", "ratString", "ratRelation" })
    t.equal({ group(2, 1), group(2, 10), group(2, 18) }, { "ratKeyword", "ratWeight", "ratComment" })
    vim.cmd("normal gcc")
    t.equal(vim.fn.getline(1), '// assert "a" in $E')
  end },
  { "the syntax of blocks and calls", function()
    t.edit("block.rat", { "automaton A", "  final p", "// note", "  p -> q : [ab]", "assert not @is-finite(~$A)" })
    local groups = vim.tbl_map(function(at)
      return vim.fn.synIDattr(vim.fn.synID(at[1], at[2], 1), "name")
    end, { { 2, 3 }, { 2, 9 }, { 3, 1 }, { 4, 5 }, { 4, 13 }, { 5, 1 }, { 5, 13 } })
    t.equal(groups, { "ratLineKeyword", "ratState", "ratComment", "ratArrow", "ratClass", "ratKeyword", "ratCall" })
  end },
  { "a lens can be run", function()
    open("lens.rat", { "let A = a*" }, 0)
    t.eventually("a lens", function()
      vim.lsp.codelens.refresh({ bufnr = 0 })
      return vim.lsp.codelens.get(0)[1]
    end)
    local display, wayland = vim.env.DISPLAY, vim.env.WAYLAND_DISPLAY
    vim.env.DISPLAY, vim.env.WAYLAND_DISPLAY = nil, nil
    vim.lsp.codelens.run()
    vim.env.DISPLAY, vim.env.WAYLAND_DISPLAY = display, wayland
    local window = t.eventually("a hover", function()
      return vim.b.lsp_floating_preview
    end)
    assert(t.text(vim.api.nvim_win_get_buf(window)):find("Constant term"))
    vim.api.nvim_win_close(window, true)
  end },
  { "a diagnostic after wide characters", function()
    open("letter.rat", { "alphabet é𝔞", "é+𝔞+c" }, 0)
    t.equal(t.underlined("unknown-letter"), "c")
  end },
  { "an importer follows the unsaved text of what it imports", function()
    open("importer.rat", { 'import A from "imported.xml"' }, 0)
    local importer = vim.api.nvim_get_current_buf()
    t.contains(t.underlined("import-failed"), "imported.xml")
    t.edit("imported.xml", { "<fsmxml/>" })
    vim.fn.setline(1, '<fsmxml><regExp><valueType><semiring type="numerical" set="B" operations="classical"/>'
      .. '<monoid type="free" genKind="simple" genDescrip="enum" genSort="letters"><monGen value="a"/></monoid>'
      .. "</valueType><typedRegExp><one/></typedRegExp></regExp></fsmxml>")
    t.eventually("the diagnostic go", function()
      return #vim.diagnostic.get(importer) == 0 or nil
    end)
  end },
  { "hover", function()
    open("hover.rat", E1, 2)
    local text = t.hover()
    t.contains(text, "Constant term: `1`")
    t.contains(text, "Derived terms (2)")
  end },
  { "Expand", function()
    open("expand.rat", { "alphabet abc", "(a+b).c" }, 0)
    t.check_expand()
  end },
  { "Convert to automaton, then work on the automaton", function()
    open("convert.rat", E1, 2)
    t.act("Convert to automaton (derived-term)")
    converted("convert%-derived%-term%.xml$")
    t.eventually("the server", function()
      return vim.lsp.get_clients({ name = "kleene", bufnr = 0 })[1]
    end)
    vim.fn.search("<transition ")
    t.equal(message_of("KleeneEval aab"), '"aab" is accepted, weight -4')
    vim.cmd([[s/target="[^"]*"/target="nowhere"/]])
    t.contains(t.underlined("unknown-state"), "nowhere")
  end },
  { "buffers with no name are served, each for itself", function()
    local folder = vim.fn.tempname()
    vim.fn.mkdir(folder, "p")
    vim.fn.chdir(folder)
    for letter, lines in pairs({ x = { "alphabet ab", "x" }, y = { "alphabet ab", "a+y" } }) do
      vim.cmd("enew | set filetype=rat")
      vim.fn.setline(1, lines)
      t.equal(t.underlined("unknown-letter"), letter)
    end
    local buffer = vim.api.nvim_get_current_buf()
    vim.fn.setline(1, { "alphabet abc", "(a+b).c" })
    t.check_expand()
    t.act("Convert to automaton (derived-term)")
    converted(vim.pesc(folder) .. "/untitled%-derived%-term%.xml$")
    vim.api.nvim_set_current_buf(buffer)
    t.contains(message_of("write"), "no file name")
    vim.cmd("silent write named.rat")
    t.equal({ vim.api.nvim_buf_get_name(0), vim.bo.modified }, { folder .. "/named.rat", false })
    vim.fn.setline(2, "z")
    t.equal(t.underlined("unknown-letter"), "z")
    vim.cmd("silent write")
    t.contains(read("named.rat"), "z")
  end },
  { "the examples", function()
    check_folder(EXAMPLES, {})
  end },
  { "the corpus", skip = not vim.env.KLEENE_CORPUS and "KLEENE_CORPUS is not set" or nil, function()
    check_folder(vim.env.KLEENE_CORPUS .. "/fsmxml", {
      ["5x5.xml"] = { ["WARN schema"] = true },
      ["b_transposed.xml"] = { ["ERROR schema"] = true },
    })
  end },
  { ":KleeneEval", function()
    open("eval.rat", { "weights Z", "(a+b)*.b.({2}a+{2}b)*" }, 0)
    t.equal(message_of("KleeneEval bab"), '"bab" is accepted, weight 5')
    t.equal(message_of("KleeneEval"), '"" is rejected, weight 0')
    t.contains(message_of("KleeneEval xyz"), "“xyz”")
    t.edit("notes.txt", {})
    t.contains(message_of("KleeneEval a"), "no server is attached")
  end },
  { ":KleenePreview", function()
    open("preview.rat", { "automaton A", "  p -> q : é // kept", "let B = é*" }, 0)
    local opened
    vim.ui.open = function(url)
      opened = url
    end
    vim.env.DISPLAY, vim.env.WAYLAND_DISPLAY = nil, nil
    t.contains(message_of("KleenePreview"), "there is no display")
    vim.env.DISPLAY = ":0"
    t.contains(message_of("KleenePreview standard"), "The preview is at http://127.0.0.1:")
    t.contains(opened, "/#standard")
    ---@param probe fun(picture: table): boolean
    local function picture(probe)
      return t.eventually("the picture", function()
        local answer = t.ask(opened, { command = "picture" })
        return answer ~= vim.NIL and probe(answer) and answer or nil
      end)
    end
    picture(function(shown)
      return shown.title == "B"
    end)

    vim.api.nvim_buf_set_lines(0, 1, 1, false, { "  initial r" })
    vim.api.nvim_win_set_cursor(0, { 1, 0 })
    local version = picture(function(shown)
      return shown.title == "A" and shown.stateCount == 3
    end).version
    local before = t.text(0)
    local edit = { command = "edit", version = version, gesture = { type = "remove", states = { 1 } } }
    t.equal(t.ask(opened, edit).error, nil)
    t.equal(t.text(0), "automaton A\n  initial r\n  // kept\n  state q\nlet B = é*")
    t.contains(t.ask(opened, edit).error, "has changed")
    vim.cmd("undo")
    t.equal(t.text(0), before)
    t.equal(t.ask(opened, { command = "redo" }).error, nil)
    t.contains(t.text(0), "state q")
    t.contains(read(vim.api.nvim_buf_get_name(0)), "p -> q")
    vim.cmd("bdelete!")
  end },
  { ":KleeneExport", function()
    local path = open("export.rat", E1, 0) .. ".tex"
    t.equal(message_of("KleeneExport " .. path), "Wrote " .. path)
    t.contains(read(path), "\\begin{tikzpicture}")
    t.contains(message_of("KleeneExport " .. path), "exists")
    t.contains(message_of("KleeneExport! " .. path .. " standard"), "Wrote")
    t.contains(read(path), "(q3)")
    t.contains(message_of("KleeneExport picture.png"), ".svg")
  end },
  { "the help page has a tag for each command", function()
    for name in pairs(vim.api.nvim_get_commands({})) do
      if vim.startswith(name, "Kleene") then
        vim.cmd("help :" .. name)
        t.contains(vim.api.nvim_get_current_line(), "*:" .. name .. "*")
        vim.cmd("helpclose")
      end
    end
  end },
  { ":checkhealth, with and without the server", function()
    t.contains(health(), "OK kleene ")
    vim.env.PATH = ""
    t.contains(health(), "ERROR Cannot run kleene")
  end },
})
