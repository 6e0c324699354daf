local util = require("util")

--- Makes a stack.
function Stack.new()
  local text = [[
function not_a_function()
]]
  return {}
end

function Stack:push(value)
  self[#self + 1] = value
end

local function size(stack) return #stack end

Stack.clear = function(stack)
end
