-- Neovim's own LSP client against $SHACLD: diagnostics, a hover and a code action. scripts/test runs it.
local patience = 30000

local function diagnostic_with(code)
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    local lsp = diagnostic.user_data and diagnostic.user_data.lsp or {}
    if (diagnostic.code or lsp.code) == code then return diagnostic end
  end
end

local function wait_until(what, condition) assert(vim.wait(patience, condition, 10), 'gave up waiting for ' .. what) end

local function request(client, method, parameters)
  local reply = assert(vim.lsp.buf_request_sync(0, method, parameters, patience))[client]
  return assert(reply.result, method .. ' failed: ' .. vim.inspect(reply))
end

local function go_to(diagnostic) vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col }) end

local function main()
  vim.cmd('edit examples/mistakes.ttl')
  local client = assert(vim.lsp.start_client({ name = 'shacld', cmd = { vim.env.SHACLD }, root_dir = vim.fn.expand('%:p:h') }))
  vim.lsp.buf_attach_client(0, client)

  wait_until('the unsatisfiable shape', function() return diagnostic_with('unsatisfiable-shape') ~= nil end)
  assert(diagnostic_with('unsatisfiable-shape').severity == vim.diagnostic.severity.ERROR)

  assert(vim.fn.search('^ex:ApprenticeShape') > 0)
  wait_until('the verdict in the hover', function()
    local hover = request(client, 'textDocument/hover', vim.lsp.util.make_position_params()).contents.value
    return hover:find('unsatisfiable') ~= nil and hover:find('ExpTime') ~= nil
  end)

  go_to(assert(diagnostic_with('unknown-term')))
  local parameters = vim.lsp.util.make_range_params()
  parameters.context = { diagnostics = vim.lsp.diagnostic.get_line_diagnostics() }
  local fix = request(client, 'textDocument/codeAction', parameters)[1]
  assert(fix.title:find('sh:minCount'), 'the first action is ' .. fix.title)
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  assert(vim.api.nvim_get_current_line():find('sh:minCount 2'))
  wait_until('the warning to go', function()
    return diagnostic_with('unknown-term') == nil and diagnostic_with('unsatisfiable-shape') ~= nil
  end)
end

local passed, failure = xpcall(main, debug.traceback)
io.stderr:write(passed and 'Neovim: diagnostics, hover and code action passed' or failure, '\n')
vim.cmd(passed and 'qall!' or 'cquit')
