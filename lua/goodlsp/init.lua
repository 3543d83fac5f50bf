-- Starts goodlsp in Neovim 0.7 and later.
local M = {}

---@return vim.lsp.Config
local function default_config()
  local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":h:h:h")
  return dofile(plugin .. "/lsp/goodlsp.lua")
end

---Finds the nearest folder above a path that holds one of the markers.
---@param path string
---@param markers string[]
---@return string?
local function find_root(path, markers)
  local folder = vim.fn.fnamemodify(path, ":h")
  if folder == path then
    return nil
  end
  for _, marker in ipairs(markers) do
    if vim.loop.fs_stat(folder .. "/" .. marker) then
      return folder
    end
  end
  return find_root(folder, markers)
end

---Attaches a buffer to the client of its root folder, and starts that client if need be.
---@param buffer integer
---@param config vim.lsp.Config
---@param clients table<string, integer> client ids by root folder
local function attach(buffer, config, clients)
  local path = vim.api.nvim_buf_get_name(buffer)
  if path == "" or vim.bo[buffer].buftype ~= "" then
    return
  end
  local root = config.root_dir or find_root(path, config.root_markers)
  local key = root or ""
  if not clients[key] or vim.lsp.client_is_stopped(clients[key]) then
    clients[key] = vim.lsp.start_client(vim.tbl_extend("force", config, { name = "goodlsp", root_dir = root }))
  end
  if clients[key] then
    vim.lsp.buf_attach_client(buffer, clients[key])
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  end
end

---Says once if the server cannot be run, which vim.lsp.enable only logs.
---@param config vim.lsp.Config
---@return boolean
local function can_run(config)
  if type(config.cmd) == "function" or vim.fn.executable(config.cmd[1]) == 1 then
    return true
  end
  local message = "goodlsp: cannot run %q; put it on PATH, or pass its path in cmd to setup()"
  vim.notify_once(message:format(config.cmd[1]), vim.log.levels.ERROR)
  return false
end

---Calls open for each buffer of these filetypes, open now or later.
---@param filetypes string[]
---@param open fun(buffer: integer)
local function each_buffer(filetypes, open)
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("goodlsp", { clear = true }),
    pattern = filetypes,
    callback = function(event)
      open(event.buf)
    end,
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.tbl_contains(filetypes, vim.bo[buffer].filetype) then
      open(buffer)
    end
  end
end

---Starts the server for each buffer in one of its notations, open now or later.
---@param overrides? vim.lsp.Config fields that replace the defaults, such as cmd, settings or on_attach
function M.setup(overrides)
  local built_in = vim.fn.has("nvim-0.11") == 1
  local config
  if built_in then
    vim.lsp.config("goodlsp", overrides or {})
    vim.lsp.enable("goodlsp")
    config = vim.lsp.config.goodlsp
  else
    config = vim.tbl_deep_extend("force", default_config(), overrides or {})
  end
  local clients = {}
  each_buffer(config.filetypes, function(buffer)
    if can_run(config) and not built_in then
      attach(buffer, config, clients)
    end
  end)
end

return M
