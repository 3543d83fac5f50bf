-- Edits the state chart's schema with the real server attached.
local function wait_for(what, condition)
  assert(vim.wait(10000, condition, 10), "waited in vain for " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "ntx", false)
end

local function client()
  return (vim.lsp.get_clients or vim.lsp.buf_get_clients)()[1]
end

require("goodlsp").setup()
vim.cmd("edit statechart.er")
wait_for("the server", function()
  return client() and client().initialized
end)
assert(vim.bo.omnifunc == "v:lua.vim.lsp.omnifunc", "omnifunc is not set")

-- A mistake is reported where it stands, also behind a character of two UTF-16 units.
local before = "/* 😀 */ entity state isA "
type_keys("Go" .. before .. "xorBlb;<Esc>")
local line = vim.fn.line(".") - 1
wait_for("one unknown-name at xorBlb", function()
  local all = vim.diagnostic.get(0)
  local found = all[1]
  return #all == 1
    and (found.code or found.user_data.lsp.code) == "unknown-name"
    and found.lnum == line
    and found.col == #before
    and found.end_col == #before + #"xorBlb"
end)

-- Completion offers the entity.
type_keys("$hh")
local answers = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(), 10000)
local completion = assert(answers[client().id].result, "no completion")
local labels = vim.tbl_map(function(item)
  return item.label
end, completion.items or completion)
assert(vim.tbl_contains(labels, "xorBlob"), "xorBlob is not among " .. vim.inspect(labels))

-- What is mended is cleared.
type_keys("ciwxorBlob<Esc>")
wait_for("the diagnostic to go", function()
  return #vim.diagnostic.get(0) == 0
end)

-- Hover opens a window that names the supertype.
vim.lsp.buf.hover()
wait_for("the hover window", function()
  return vim.b.lsp_floating_preview ~= nil
end)
local hover = table.concat(vim.api.nvim_buf_get_lines(vim.fn.winbufnr(vim.b.lsp_floating_preview), 0, -1, true), "\n")
assert(hover:find("xorBlob") and hover:find("%f[%w]blob"), "the hover says " .. hover)

-- A second file shares the server.
local first = client().id
vim.cmd("split statechart.gral")
assert(client().id == first, "a second server was started")
