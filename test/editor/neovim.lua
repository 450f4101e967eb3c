-- Asks the server what a person would, and prints the answers as JSON.
local buffer = vim.api.nvim_get_current_buf()
vim.api.nvim_buf_set_lines(buffer, 0, -1, false, { '["and", ["CUSTOMER.polku__teir"], ["CUSTOMER.' })

local function messages()
  return vim.tbl_map(function(diagnostic) return diagnostic.message end, vim.diagnostic.get(buffer))
end
vim.wait(30000, function() return #messages() == 2 end, 50)

local function ask(method, character)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, position = { line = 0, character = character } }
  local _, reply = next(vim.lsp.buf_request_sync(buffer, method, params, 30000))
  return reply.result
end

io.stdout:write(vim.fn.json_encode({
  diagnostics = messages(),
  completions = vim.tbl_map(function(item) return item.label end, ask('textDocument/completion', 45).items),
  hover = ask('textDocument/hover', 3).contents.value,
}))
