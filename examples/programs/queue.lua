#!/usr/bin/env lua
-- A priority queue, and shortest paths with it.

local Queue = {}
Queue.__index = Queue

function Queue.new(before)
  return setmetatable({ items = {}, before = before or function(a, b) return a < b end }, Queue)
end

function Queue:__len() return #self.items end

function Queue:push(item)
  local items, at = self.items, #self.items + 1
  items[at] = item
  while at > 1 and self.before(items[at], items[at // 2]) do
    items[at], items[at // 2] = items[at // 2], items[at]
    at = at // 2
  end
  return self
end

function Queue:pop()
  local items = self.items
  local top, last = items[1], table.remove(items)
  if #items == 0 then return top end
  items[1] = last
  local at = 1
  repeat
    local least, was = at, at
    for child = 2 * at, math.min(2 * at + 1, #items) do
      if self.before(items[child], items[least]) then least = child end
    end
    items[at], items[least] = items[least], items[at]
    at = least
  until at == was
  return top
end

local roads <const> = {
  Ash = { Birch = 7, Cedar = 9, Fir = 14 },
  Birch = { Cedar = 10, Dale = 15 },
  Cedar = { Dale = 11, Fir = 2 },
  Dale = { ["Elm Park"] = 6 },
  Fir = { ["Elm Park"] = 9 };
}

--[[ Gives the distance to each town,
     and the town before it. ]]
local function search(start)
  local distance, previous = { [start] = 0 }, {}
  local open = Queue.new(function(a, b) return a.cost < b.cost end):push { town = start, cost = 0 }
  while #open > 0 do
    local step = open:pop()
    if step.cost > distance[step.town] then goto continue end
    for town, length in pairs(roads[step.town] or {}) do
      local cost = step.cost + length
      if not distance[town] or cost < distance[town] then
        distance[town], previous[town] = cost, step.town
        open:push({ town = town, cost = cost })
      end
    end
    ::continue::
  end
  return distance, previous
end

local distance, previous = search "Ash"
local route, town = {}, "Elm Park"
while true do
  table.insert(route, 1, town)
  town = previous[town]
  if town == nil then break end
end
print(("%s: %d km"):format(table.concat(route, " -> "), distance["Elm Park"]))
