-- Uses the server through Neovim's own commands, and prints what Neovim then shows. See main.ts.
local MAIN, FORM = 'app/src/main/scala/Main.scala', 'core/src/main/scala/Form.scala'

local function say(label, text)
  io.stdout:write(label .. ': ' .. text .. '\n')
end

local function await(what, find)
  assert(vim.wait(30000, function() return find() and true or false end, 20), 'waited in vain for ' .. what)
  return find()
end

local function go_to(text)
  if vim.fn.expand('%:.') ~= MAIN then vim.cmd('edit ' .. MAIN) end
  assert(vim.fn.search('\\V' .. text, 'cw') > 0, 'found no ' .. text)
end

local function diagnostic_lines(count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  local lines = vim.tbl_map(function(diagnostic) return diagnostic.lnum + 1 end, vim.diagnostic.get(0))
  return count == 0 and 'none' or table.concat(lines, ' ')
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then return window end
  end
end

local function line_after_action(title)
  local before = vim.api.nvim_get_current_line()
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
  await(title, function() return vim.api.nvim_get_current_line() ~= before end)
  return vim.trim(vim.api.nvim_get_current_line())
end

local function place(buffer, line)
  return vim.fn.fnamemodify(vim.fn.bufname(buffer), ':t') .. ':' .. line
end

local function steps()
  go_to('+=')
  say('diagnostics', diagnostic_lines(2))

  vim.lsp.buf.hover()
  local window = await('the hover', floating_window)
  local shown = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  say('hover', shown[1]:find('^```') and shown[2] or shown[1])
  vim.api.nvim_win_close(window, true)

  vim.lsp.buf.definition()
  await('the jump', function() return vim.fn.expand('%:t') ~= 'Main.scala' end)
  say('definition', place('%', vim.fn.line('.')))

  vim.lsp.buf.references()
  await('the references', function() return #vim.fn.getqflist() > 0 end)
  local places = vim.tbl_map(function(item) return place(item.bufnr, item.lnum) end, vim.fn.getqflist())
  table.sort(places)
  say('references', table.concat(places, ' '))
  vim.cmd('cclose')

  go_to('= "b"')
  vim.cmd('bwipeout ' .. FORM)
  say('after the fix', line_after_action('fields_='))
  say('diagnostics', diagnostic_lines(1))
  go_to('+=')
  say('after making it explicit', line_after_action('explicit'))

  vim.fn.writefile(vim.tbl_map(function(line) return (line:gsub('val id', 'var id')) end, vim.fn.readfile(FORM)), FORM)
  say('after a change on the disk', diagnostic_lines(0))
end

local passed, failure = pcall(steps)
if not passed then io.stderr:write(failure .. '\n') end
vim.cmd(passed and 'qall!' or 'cquit')
