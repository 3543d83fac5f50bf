-- Does what the manual lists, in a Neovim that was started on statechart.gral.
---@param what string
---@param condition fun(): any
local function wait_for(what, condition)
  assert(vim.wait(10000, condition, 10), "waited in vain for " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
end

---@param keys string
local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mtx", false)
end

---@param pattern string
local function go_to(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, vim.fn.bufname() .. " does not hold " .. pattern)
end

---@param name string
local function edit(name)
  vim.cmd("hide edit " .. name)
  wait_for("on_attach", function()
    return vim.fn.maparg("gd", "n") ~= ""
  end)
end

wait_for("on_attach", function()
  return vim.fn.maparg("gd", "n") ~= ""
end)
go_to([[nodes(\zsxorBlob]])
type_keys("gd")
wait_for("the definition", function()
  return vim.api.nvim_get_current_line() == "entity xorBlob isA blob;"
end)

-- A quick fix mends a mistake.
edit("statechart.tgraph")
type_keys('Goleaf: elementaryBlb { name = "leaf" }; D -contains-> leaf;<Esc>')
wait_for("a mistake", function()
  return #vim.diagnostic.get(0) > 0
end)
go_to("elementaryBlb")
vim.ui.select = function(items, _, choose)
  choose(items[1])
end
vim.lsp.buf.code_action()
wait_for("the violation", function()
  local first = vim.diagnostic.get(0)[1]
  return first and first.message:find("D breaks refinement")
end)

-- The lens above the constraint fills the quickfix list.
edit("statechart.gral")
go_to("^constraint refinement")
wait_for("the lens", function()
  vim.lsp.codelens.refresh()
  return vim.inspect(vim.lsp.codelens.get(vim.api.nvim_get_current_buf())):find("1 violation")
end)
vim.lsp.codelens.run()
local offender = vim.fn.getqflist()[1]
assert(offender and offender.text:find("^D:"), "the quickfix list is " .. vim.inspect(vim.fn.getqflist()))
vim.cmd("cclose")

go_to([[nodes(\zsxorBlob]])
vim.lsp.buf.rename("choice")
wait_for("the new name", function()
  return vim.api.nvim_get_current_line():find("nodes%(choice%)")
end)
edit("statechart.er")
go_to("^entity choice isA")

vim.cmd("hide edit " .. vim.lsp.get_log_path())
assert(vim.fn.search("goodlsp: ", "cw") == 0, "the server logged " .. vim.api.nvim_get_current_line())
