-- The server's configuration, as vim.lsp.enable("goodlsp") reads it. setup() reads it too.

---Lists the places that a code lens leads to in the quickfix window.
---@param command lsp.Command its arguments are a URI, a position and the locations
---@param context { client_id: integer }
local function show_locations(command, context)
  local encoding = vim.lsp.get_client_by_id(context.client_id).offset_encoding
  local items = vim.lsp.util.locations_to_items(command.arguments[3], encoding)
  vim.fn.setqflist({}, " ", { title = command.title, items = items })
  vim.cmd("botright cwindow")
end

---@type vim.lsp.Config
return {
  cmd = { "goodlsp", "--stdio" },
  filetypes = { "good", "goodg", "goodi", "er", "tgraph", "gral", "progres", "tg" },
  root_markers = { ".git" },
  commands = { ["goodlsp.showLocations"] = show_locations },
}
