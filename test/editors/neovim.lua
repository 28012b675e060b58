-- Edits main.mlpr as a user would, and writes what Neovim shows at each step to seen.json.
local seen = {}
local PATIENCE = 60000

local function until_(what, holds) assert(vim.wait(PATIENCE, holds, 20), 'Waited in vain for ' .. what) end
local function lines(buffer) return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n') end
local function errors() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
local function hints() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.HINT }) end
local function set_last_line(text) vim.api.nvim_buf_set_lines(0, -2, -1, true, { text }) end

local function go_to(word)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search(word) > 0, word)
end

local function covered(diagnostic)
  return vim.api.nvim_buf_get_text(0, diagnostic.lnum, diagnostic.col, diagnostic.end_lnum, diagnostic.end_col, {})[1]
end

local function is_dimmed(word)
  go_to(word)
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  for _, namespace in pairs(vim.api.nvim_get_namespaces()) do
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
      local dims = mark[4].hl_group == 'Comment' or mark[4].hl_group == 'DiagnosticUnnecessary'
      if dims and mark[2] == row - 1 and mark[3] <= column and column < mark[4].end_col then return true end
    end
  end
  return false
end

local function session()
  until_('the server', function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  seen.highlights = vim.tbl_map(function(word)
    go_to(word)
    return vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')
  end, { 'é', 'val', 'Coupon', 'code', '"x"' })

  go_to('order')
  vim.lsp.buf.hover()
  until_('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local float = vim.api.nvim_list_wins()[2]
  seen.hover = lines(vim.api.nvim_win_get_buf(float))
  vim.api.nvim_win_close(float, true)

  go_to('price')
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/definition', vim.lsp.util.make_position_params(), PATIENCE))
  seen.definitions = vim.tbl_map(function(item)
    return vim.fn.fnamemodify(item.filename, ':t') .. ':' .. item.col
  end, vim.lsp.util.locations_to_items(answer.result, 'utf-16'))

  set_last_line('fun main () = (* é😀 *) String.size order.code')
  until_('an error', function() return #errors() > 0 end)
  seen.errors = vim.tbl_map(function(each) return { message = each.message, text = covered(each) } end, errors())

  set_last_line('fun main () = (order.')
  local position = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 1, character = 21 } }
  _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', position, PATIENCE))
  seen.completions = vim.tbl_map(function(item) return item.label end, answer.result.items or answer.result)

  set_last_line('fun   main()=order.total')
  until_('the error to go', function() return #errors() == 0 end)
  if vim.lsp.buf.format then vim.lsp.buf.format({ timeout_ms = PATIENCE }) else vim.lsp.buf.formatting_sync(nil, PATIENCE) end
  seen.formatted = lines(0)

  seen.products = vim.fn.getcompletion('PolyrProduct ', 'cmdline')
  vim.cmd('PolyrProduct Corner')
  until_('dimming', function() return #hints() > 0 end)
  seen.dimmed = { code = is_dimmed('code'), total = is_dimmed('total') }
  vim.cmd('PolyrProduct')
  until_('dimming to end', function() return not is_dimmed('code') end)

  go_to('Coupon')
  vim.lsp.buf.rename('Voucher')
  until_('the new name', function() return lines(0):find('Voucher') ~= nil end)
  vim.cmd('silent wall')
end

local ok, failure = pcall(session)
if not ok then seen.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
