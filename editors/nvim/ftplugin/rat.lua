vim.bo.commentstring = "// %s"
vim.bo.comments = "://"
-- A line broken in column 1 would become another expression.
vim.opt_local.formatoptions:remove("t")
vim.b.undo_ftplugin = "setlocal commentstring< comments< formatoptions<"
