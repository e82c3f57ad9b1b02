-- Conway's game of life, on a board whose edges meet.

local Board = {}
local meta = { __index = Board }

local shapes = {
  glider = { { 2, 1 }, { 3, 2 }, { 1, 3 }, { 2, 3 }, { 3, 3 } },
  blinker = { { 1, 2 }, { 2, 2 }, { 3, 2 } },
}

local function board(width, height)
  local rows = {}
  for y = 1, height do
    rows[y] = {}
    for x = 1, width do rows[y][x] = false end
  end
  return setmetatable({ width = width, height = height, rows = rows }, meta)
end

function Board:place(shape, left, top)
  for _, cell in ipairs(assert(shapes[shape], "no such shape")) do
    self.rows[top + cell[2]][left + cell[1]] = true
  end
  return self
end

function Board:neighbours(x, y)
  local count = 0
  for dy = -1, 1 do
    for dx = -1, 1 do
      local row = self.rows[(y + dy - 1) % self.height + 1]
      if (dx ~= 0 or dy ~= 0) and row[(x + dx - 1) % self.width + 1] then
        count = count + 1
      end
    end
  end
  return count
end

function Board:step()
  local after = board(self.width, self.height)
  for y, row in ipairs(self.rows) do
    for x, alive in ipairs(row) do
      local count = self:neighbours(x, y)
      after.rows[y][x] = count == 3 or alive and count == 2
    end
  end
  return after
end

meta.__tostring = function(self)
  local lines = {}
  for y = 1, self.height do
    local line = ""
    for x = 1, self.width do line = line .. (self.rows[y][x] and "#" or ".") end
    lines[y] = line
  end
  return table.concat(lines, "\n")
end

local world = board(12, 8)
  :place("glider", 0, 0)
  :place("blinker", 7, 1)
for _ = 1, tonumber(... or 4) do world = world:step() end
print(world)
