--[==[
Tasks that take turns, and a report from a template such as [[Dear ${name}]].
]==]

local app = { tasks = { ready = {}, clock = 0 }, log = {} }

function app.log:add(level, format, ...)
  local count = select("#", ...)
  self[#self + 1] = { level = level, text = count > 0 and format:format(...) or format }
end

function app.tasks.spawn(name, body, ...)
  local arguments = table.pack(...)
  local thread = coroutine.create(function()
    return body(table.unpack(arguments, 1, arguments.n))
  end)
  table.insert(app.tasks.ready, { name = name, thread = thread, wake = 0, failed = false })
end

local function timer(name)
  local start = app.tasks.clock
  return setmetatable({}, {
    __close = function(_, problem)
      app.log:add(problem and "error" or "info", "%s took %d", name, app.tasks.clock - start)
    end,
  })
end

function app.tasks.run()
  local ready = app.tasks.ready
  while #ready > 0 do
    table.sort(ready, function(a, b) return a.wake < b.wake end)
    local task = table.remove(ready, 1)
    app.tasks.clock = math.max(app.tasks.clock, task.wake)
    local ok, delay = coroutine.resume(task.thread)
    if not ok then
      task.failed = true
      app.log:add("error", "%s: %s", task.name, delay)
    elseif coroutine.status(task.thread) ~= "dead" then
      task.wake = app.tasks.clock + (delay or 1)
      ready[#ready + 1] = task
    else
      app.log:add("info", task.name .. " is done")
    end
  end
end

local function render(template)
  return function(values)
    return (template:gsub("%${([%w_]+)}", function(key)
      local value = values[key]
      if type(value) == "function" then value = value() end
      return tostring(value)
    end))
  end
end

for index, name in ipairs { "boil", "chop", "stir" } do
  app.tasks.spawn(name, function(steps, pause)
    local watch <close>, total = timer(name), 0
    for step = 1, steps do
      total = total + step * pause
      coroutine.yield(pause)
    end
    if total > 15 then error { code = 3 } end
  end, index + 1, 4 - index)
end

app.tasks.run();
(io.stdout or io.stderr):write(render [[
${count} entries in ${time} ticks
]] { count = #app.log, time = function() return app.tasks.clock end })

for _, entry in ipairs(app.log) do
  io.write(entry.level:upper(), "\t", entry.text, "\n") -- one line each
end
