-- The operations on tasks. ARGV has the prefix of the keys, the operation, and its arguments.
--
-- After the prefix, in layout 1:
--   1:task:ID      a hash with FIELDS; an empty value stands for none
--   1:ready:QUEUE  ids by 9 less the priority; equal scores sort by id, and so by age
--   1:due          ids by due time
--   1:state:STATE  ids by the time that they came into it
--   1:keys         a hash from uniqueness key to id
--   1:counts       a hash from "STATE QUEUE" to a number
local prefix = ARGV[1] .. '1:'
local FIELDS = {'id', 'name', 'queue', 'priority', 'state', 'ready', 'due', 'changed', 'revision', 'attempts', 'worker',
  'key', 'error_kind', 'error', 'document'}
local ID, QUEUE, PRIORITY, STATE, READY, DUE, CHANGED, REVISION, ATTEMPTS, WORKER, KEY = 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12

local reply, woken = {}, {}

local function read(id)
  local task = redis.call('HMGET', prefix .. 'task:' .. id, unpack(FIELDS))
  return task[ID] and task or nil
end

local function given(at)
  return {unpack(ARGV, at, at + #FIELDS - 1)}
end

local function send(task)
  for _, value in ipairs(task or {}) do reply[#reply + 1] = value end
end

local function count(task, by)
  if task[STATE] ~= 'SUCCESS' and task[STATE] ~= 'CANCELLED' then
    local field = task[STATE] .. ' ' .. task[QUEUE]
    if redis.call('HINCRBY', prefix .. 'counts', field, by) == 0 then redis.call('HDEL', prefix .. 'counts', field) end
  end
end

local function unlink(task)
  if task[READY] ~= '' then redis.call('ZREM', prefix .. 'ready:' .. task[QUEUE], task[ID]) end
  if task[DUE] ~= '' then redis.call('ZREM', prefix .. 'due', task[ID]) end
  if task[KEY] ~= '' then redis.call('HDEL', prefix .. 'keys', task[KEY]) end
  redis.call('ZREM', prefix .. 'state:' .. task[STATE], task[ID])
  count(task, -1)
end

local function write(task)
  local values = {}
  for i, name in ipairs(FIELDS) do values[2 * i - 1], values[2 * i] = name, task[i] end
  redis.call('HSET', prefix .. 'task:' .. task[ID], unpack(values))
  if task[READY] ~= '' then
    redis.call('ZADD', prefix .. 'ready:' .. task[QUEUE], 9 - task[PRIORITY], task[ID])
    woken[task[QUEUE]] = true
  end
  if task[DUE] ~= '' then redis.call('ZADD', prefix .. 'due', task[DUE], task[ID]) end
  if task[KEY] ~= '' then redis.call('HSET', prefix .. 'keys', task[KEY], task[ID]) end
  redis.call('ZADD', prefix .. 'state:' .. task[STATE], task[CHANGED], task[ID])
  count(task, 1)
end

-- Reads the tasks that an index names, and drops the entries of any that somebody has deleted by hand.
local function each(index, ids, action)
  for _, id in ipairs(ids) do
    local task = read(id)
    if task then action(task) else redis.call('ZREM', index, id) end
  end
end

local operations = {}

function operations.add()
  for at = 3, #ARGV, #FIELDS do
    local task = given(at)
    local holder = redis.call('EXISTS', prefix .. 'task:' .. task[ID]) == 1 and task[ID]
      or task[KEY] ~= '' and redis.call('HGET', prefix .. 'keys', task[KEY])
    if not holder then write(task) end
    send({holder or task[ID]})
  end
end

function operations.find()
  for at = 3, #ARGV do send(read(ARGV[at])) end
end

function operations.replace()
  for at = 3, #ARGV, #FIELDS + 1 do
    local task = given(at + 1)
    local old = read(task[ID])
    if old and old[REVISION] == ARGV[at] then
      unlink(old)
      write(task)
      send({task[ID]})
    end
  end
end

function operations.delete()
  for at = 3, #ARGV, 2 do
    local old = read(ARGV[at])
    if old and old[REVISION] == ARGV[at + 1] then
      unlink(old)
      redis.call('DEL', prefix .. 'task:' .. old[ID])
      send({old[ID]})
    end
  end
end

function operations.claim()
  local index = prefix .. 'ready:' .. ARGV[3]
  each(index, redis.call('ZRANGE', index, 0, ARGV[4] - 1), function(task)
    unlink(task)
    task[STATE], task[READY], task[WORKER], task[CHANGED], task[DUE] = 'RUNNING', '', ARGV[5], ARGV[6], ARGV[7]
    task[REVISION], task[ATTEMPTS] = tostring(task[REVISION] + 1), tostring(task[ATTEMPTS] + 1)
    write(task)
    send(task)
  end)
end

function operations.due()
  local index = prefix .. 'due'
  each(index, redis.call('ZRANGEBYSCORE', index, '-inf', ARGV[3], 'LIMIT', 0, ARGV[4]), send)
end

function operations.latest()
  local index = prefix .. 'state:' .. ARGV[3]
  each(index, redis.call('ZREVRANGE', index, ARGV[4], ARGV[5]), send)
end

function operations.count()
  send({redis.call('ZCOUNT', prefix .. 'state:' .. ARGV[3], ARGV[4], '(' .. ARGV[5])})
end

function operations.counts()
  send(redis.call('HGETALL', prefix .. 'counts'))
end

operations[ARGV[2]]()
-- The tasks are stored by now. A user who may not publish only has workers that poll.
for queue in pairs(woken) do redis.pcall('PUBLISH', ARGV[1] .. 'wake', queue) end
return reply
