-- Starts one `polyr lsp` for all buffers, and adds :PolyrProduct. Needs Neovim 0.7 or later.
local client_id

local function attach(event)
  if not (client_id and vim.lsp.get_client_by_id(client_id)) then
    local config = { name = 'polyr', cmd = vim.g.polyr_command or { 'polyr', 'lsp' }, root_dir = vim.fn.getcwd() }
    client_id = (vim.lsp.start or vim.lsp.start_client)(config)
  end
  if not client_id then return end
  vim.lsp.buf_attach_client(event.buf, client_id)
  if not event.file:match('%.mlpr$') then return end
  vim.bo[event.buf].filetype = 'mlpolyr'
  vim.bo[event.buf].commentstring = '(* %s *)'
  vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
end

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = { '*.mlpr', '*.mlpr.hbs', '*/product-lines/*.yaml', '*/product-lines/*.yml' },
  callback = attach,
})

local function ask(command, product)
  local params = { command = command, arguments = { vim.uri_from_bufnr(0), product } }
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  local answer = client and client.request_sync('workspace/executeCommand', params, 10000, 0) or {}
  if answer.err then vim.notify(answer.err.message, vim.log.levels.ERROR) end
  return answer.result or { products = {} }
end

vim.api.nvim_create_user_command('PolyrProduct', function(call)
  ask('polyr.setProduct', call.args ~= '' and call.args or vim.NIL)
end, {
  desc = 'Dim the code that a product lacks. Without a name, dim nothing.',
  nargs = '?',
  complete = function(start)
    return vim.tbl_filter(function(name) return vim.startswith(name, start) end, ask('polyr.products').products)
  end,
})

-- Later versions dim such code by themselves.
if vim.fn.has('nvim-0.9') == 0 then
  local function inactive(diagnostic) return diagnostic.code == 'inactive' end
  vim.diagnostic.handlers.polyr = {
    show = function(namespace, buffer, diagnostics)
      for _, each in ipairs(vim.tbl_filter(inactive, diagnostics)) do
        local marks = vim.api.nvim_create_namespace('polyr' .. namespace)
        vim.highlight.range(buffer, marks, 'Comment', { each.lnum, each.col }, { each.end_lnum, each.end_col }, { priority = 200 })
      end
    end,
    hide = function(namespace, buffer)
      if not vim.api.nvim_buf_is_valid(buffer) then return end
      vim.api.nvim_buf_clear_namespace(buffer, vim.api.nvim_create_namespace('polyr' .. namespace), 0, -1)
    end,
  }
end
