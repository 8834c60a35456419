// The steps that must be atomic on Redis. docs/formats.md describes the keys.
// A page is reserved (r), then queued (q), and then done (d) or, if it redirected elsewhere, passed (p).

export const PARTS = [
  'meta',
  'pages',
  'results',
  'failures',
  'hosts',
  'notes',
  'depths',
  'taken',
  'turns',
] as const;

const PRELUDE = `
  local ${PARTS.join(', ')} = unpack(KEYS)
  local function count(name, change) return redis.call('hincrby', meta, name, change) end
  local function isOpen(state) return state == 'r' or state == 'q' end
  local function countQueued(host, change)
    if redis.call('hsetnx', hosts, host, 0) == 1 then count('hosts', 1) end
    redis.call('hincrby', hosts, host, change)
  end
  local function unreserve(ids)
    for _, id in ipairs(ids) do count('added', -redis.call('hdel', pages, id)) end
  end
  local function clock()
    local time = redis.call('time')
    return time[1] * 1000 + time[2] / 1000
  end`;

const BODIES = {
  /** Starts a crawl, unless there is one or the remains of one. */
  create: `
    if redis.call('exists', meta, pages, results, hosts) == 0 then
      redis.call('hset', meta, 'format', ARGV[1], 'recipe', ARGV[2], 'maxPages', ARGV[3], 'maxDepth', ARGV[4])
    end`,

  /** Gives the meta hash, and the size of each key that it counts. */
  inspect: `
    local sizes = {}
    for index, key in ipairs({ pages, failures, hosts, notes }) do sizes[index] = redis.call('hlen', key) end
    sizes[5], sizes[6] = redis.call('llen', results), redis.call('zcard', depths)
    return { redis.call('hgetall', meta), sizes, redis.call('hgetall', hosts) }`,

  /** Gives the pages that need a job. One that is still reserved does too, since its worker may have died. */
  reserve: `
    local needed = {}
    for at = 1, #ARGV, 2 do
      local state = redis.call('hget', pages, ARGV[at])
      if not state then
        redis.call('hset', pages, ARGV[at], 'r')
        count('added', 1)
        countQueued(ARGV[at + 1], 1)
      end
      if not state or state == 'r' then needed[#needed + 1] = ARGV[at] end
    end
    return needed`,

  confirm: `
    for _, id in ipairs(ARGV) do
      if redis.call('hget', pages, id) == 'r' then redis.call('hset', pages, id, 'q') end
    end`,

  /** Forgets some reserved pages, given as JSON, if nothing else is left. A failure that was put back stays. */
  dropReserved: `
    local ids = cjson.decode(ARGV[1])
    local added, done = unpack(redis.call('hmget', meta, 'added', 'done'))
    if #ids ~= (tonumber(added) or 0) - (tonumber(done) or 0) then return end
    for _, id in ipairs(ids) do
      if redis.call('hget', pages, id) ~= 'r' or redis.call('hexists', failures, id) == 1 then return end
    end
    unreserve(ids)
    for _, host in ipairs(redis.call('hkeys', hosts)) do redis.call('hset', hosts, host, 0) end`,

  /** Takes one of the places that `maxPages` leaves. A page whose worker has died still has its place. */
  admit: `
    local bound, done = unpack(redis.call('hmget', meta, 'maxPages', 'done'))
    if redis.call('sismember', taken, ARGV[1]) == 1 then return 1 end
    if redis.call('scard', taken) + (tonumber(done) or 0) >= (tonumber(bound) or math.huge) then return 0 end
    return redis.call('sadd', taken, ARGV[1])`,

  /** Marking a page done and storing its results are one step, which is what stores each result exactly once. */
  finish: `
    local id, host, landing, landingHost, failure, newNotes = unpack(ARGV, 1, 6)
    local function mark(page, place, state)
      local before = redis.call('hget', pages, page)
      if isOpen(before) then count('done', 1) countQueued(place, -1) end
      if not before then count('landed', 1) end
      if before ~= 'd' then redis.call('hset', pages, page, state) end
      return before
    end
    local function forget(page)
      local earlier = redis.call('hget', failures, page)
      if not earlier then return end
      local first, last = string.match(earlier, '^(%d+) (%d+)')
      for index = tonumber(first), tonumber(last) do redis.pcall('lset', results, index, '') end
      count('failures', -redis.call('hdel', failures, page))
    end

    redis.call('srem', taken, id)
    for _, note in ipairs(cjson.decode(newNotes)) do count('notes', redis.call('hsetnx', notes, note[1], note[2])) end
    local isNew = isOpen(redis.call('hget', pages, id))
    if isNew then
      mark(id, host, landing == id and 'd' or 'p')
      local before = landing ~= id and mark(landing, landingHost, 'd')
      if isOpen(before) then forget(landing) end
      isNew = before ~= 'd'
      -- Rows that were read stay, if the next try of their page gives none at all.
      local hasNoRows = not isNew or #ARGV == 6 or string.match(failure, '^wholly')
      local readAt = hasNoRows and string.match(redis.call('hget', failures, id) or '', '^%d+ %d+ partly (%S+)')
      if readAt or (isNew and failure ~= '') then count('failed', 1) end
      if readAt then redis.call('hset', pages, readAt, 'd') else forget(id) end
      if isNew and not readAt and #ARGV > 6 then
        local size
        for at = 7, #ARGV do size = redis.call('rpush', results, ARGV[at]) end
        count('results', #ARGV - 6)
        if failure ~= '' then
          count('failures', redis.call('hset', failures, id, (size - #ARGV + 6) .. ' ' .. (size - 1) .. ' ' .. failure))
        end
      end
    end
    return { isNew and 1 or 0, unpack(redis.call('hmget', meta, 'added', 'done', 'failed')) }`,

  /** Reserves a failed page anew. It gets its page's id, its host, and the id of the page that it led to. */
  retry: `
    if isOpen(redis.call('hget', pages, ARGV[1])) or redis.call('hexists', failures, ARGV[1]) == 0 then return end
    if redis.call('hget', pages, ARGV[3]) == 'd' then redis.call('hset', pages, ARGV[3], 'p') end
    redis.call('hset', pages, ARGV[1], 'r')
    count('done', -1) count('failed', -1) countQueued(ARGV[2], 1)`,

  lower: `
    local before = {}
    for at = 1, #ARGV, 2 do
      local depth = tonumber(redis.call('zscore', depths, ARGV[at]))
      if not depth or tonumber(ARGV[at + 1]) < depth then count('depths', redis.call('zadd', depths, ARGV[at + 1], ARGV[at])) end
      before[#before + 1] = depth or -1
    end
    return before`,

  /** Times are Redis's own, so the workers' clocks need not agree. The empty name is the whole crawl. */
  takeTurn: `
    local now = clock()
    local due = redis.call('hmget', turns, ARGV[1], '')
    local hostWait, crawlWait = (tonumber(due[1]) or 0) - now, (tonumber(due[2]) or 0) - now
    if hostWait > 0 or crawlWait > 0 then return { math.ceil(math.max(hostWait, 0)), math.ceil(math.max(crawlWait, 0)) } end
    redis.call('hset', turns, ARGV[1], now + ARGV[2], '', now + (tonumber(redis.call('hget', meta, 'spacing')) or 0))
    return { 0, 0 }`,

  pause: `
    redis.call('hset', turns, ARGV[1], math.max(tonumber(redis.call('hget', turns, ARGV[1])) or 0, clock() + ARGV[2]))`,

  /** Ends a migration. It gets new fields for three hashes, and the reserved pages that have no job, as JSON. */
  upgrade: `
    if redis.call('hget', meta, 'format') ~= '1' then return end
    for index, key in ipairs({ meta, failures, hosts }) do
      for name, value in pairs(cjson.decode(ARGV[index])) do redis.call('hset', key, name, value) end
    end
    unreserve(cjson.decode(ARGV[4]))`,
};

export type Script = keyof typeof BODIES;

export function scripts(): [name: string, source: string][] {
  return Object.entries(BODIES).map(([name, body]) => [name, `${PRELUDE}\n${body}`]);
}
