-- A server that cannot be run is named once, also for a file that was open before setup().
local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end

vim.cmd("edit first.er")
require("goodlsp").setup({ cmd = { "no-such-goodlsp" } })
assert(#messages == 1 and messages[1]:find("no-such-goodlsp", 1, true), vim.inspect(messages))
vim.cmd("edit second.gral")
assert(#messages == 1, vim.inspect(messages))
