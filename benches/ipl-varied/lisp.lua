-- A small Lisp: a reader, an evaluator with closures and tail calls, and a printer.
local N = 360

local seed = 523

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local PRELUDE = [[
  (define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
  (define fold (lambda (f acc xs) (if (null? xs) acc (fold f (f acc (car xs)) (cdr xs)))))
  (define map (lambda (f xs) (if (null? xs) nil (cons (f (car xs)) (map f (cdr xs))))))
  (define keep (lambda (ok xs)
    (if (null? xs) nil (if (ok (car xs)) (cons (car xs) (keep ok (cdr xs))) (keep ok (cdr xs))))))
  (define join (lambda (xs ys) (if (null? xs) ys (cons (car xs) (join (cdr xs) ys)))))
  (define sort (lambda (xs)
    (if (null? xs) nil
      (let ((pivot (car xs)) (rest (cdr xs)))
        (join (sort (keep (lambda (x) (< x pivot)) rest))
              (cons pivot (sort (keep (lambda (x) (< pivot x)) rest))))))))
  (define counter (lambda (total) (lambda (step) (begin (set! total (+ total step)) total))))
  (define digest (lambda (xs) (fold (lambda (h x) (mod (+ (* h 31) x) 65521)) 0 xs)))
  (define derive (lambda (e)
    (if (pair? e)
      (let ((a (car (cdr e))) (b (car (cdr (cdr e)))))
        (if (eq? (car e) (quote +))
          (list (quote +) (derive a) (derive b))
          (list (quote +) (list (quote *) (derive a) b) (list (quote *) a (derive b)))))
      (if (eq? e (quote x)) 1 0))))
]]

local NIL = {kind = "nil"}

local function cons(car, cdr) return {kind = "pair", car = car, cdr = cdr} end

local function isPair(x) return type(x) == "table" and x.kind == "pair" end

local function tokenize(text) return text:gsub("[()]", " %0 "):gmatch("%S+") end

local parseList

local function parse(token, tokens)
  if token == "(" then return parseList(tokens) end
  return token:find("^%d") and tonumber(token) or token
end

function parseList(tokens)
  local token = tokens()
  if token == ")" then return NIL end
  return cons(parse(token, tokens), parseList(tokens))
end

local function show(x)
  if not isPair(x) then return x == NIL and "nil" or tostring(x) end
  local parts = {}
  while x ~= NIL do
    parts[#parts + 1] = show(x.car)
    x = x.cdr
  end
  return "(" .. table.concat(parts, " ") .. ")"
end

local function newScope(outer) return {vars = {}, outer = outer} end

local function holder(name, scope)
  while scope do
    if scope.vars[name] ~= nil then return scope.vars end
    scope = scope.outer
  end
  error("unbound symbol " .. name)
end

local steps = 0
local eval

local function evalList(list, scope)
  if list == NIL then return NIL end
  return cons(eval(list.car, scope), evalList(list.cdr, scope))
end

function eval(x, scope)
  steps = steps + 1
  if type(x) == "string" then return holder(x, scope)[x] end
  if not isPair(x) then return x end
  local head, rest = x.car, x.cdr
  if head == "quote" then
    return rest.car
  elseif head == "if" then
    return eval(eval(rest.car, scope) and rest.cdr.car or rest.cdr.cdr.car, scope)
  elseif head == "define" then
    scope.vars[rest.car] = eval(rest.cdr.car, scope)
    return NIL
  elseif head == "set!" then
    holder(rest.car, scope)[rest.car] = eval(rest.cdr.car, scope)
    return NIL
  elseif head == "lambda" then
    return {kind = "closure", params = rest.car, body = rest.cdr.car, scope = scope}
  elseif head == "begin" then
    while rest.cdr ~= NIL do
      eval(rest.car, scope)
      rest = rest.cdr
    end
    return eval(rest.car, scope)
  elseif head == "let" then
    local inner, b = newScope(scope), rest.car
    while b ~= NIL do
      inner.vars[b.car.car] = eval(b.car.cdr.car, scope)
      b = b.cdr
    end
    return eval(rest.cdr.car, inner)
  end
  local f = eval(head, scope)
  local args = evalList(rest, scope)
  if type(f) == "function" then return f(args) end
  local inner, p = newScope(f.scope), f.params
  while p ~= NIL do
    inner.vars[p.car] = args.car
    p, args = p.cdr, args.cdr
  end
  return eval(f.body, inner)
end

local top = newScope(nil)

local function unary(name, f) top.vars[name] = function(args) return f(args.car) end end

local function binary(name, f) top.vars[name] = function(args) return f(args.car, args.cdr.car) end end

top.vars["nil"] = NIL
top.vars.list = function(args) return args end
unary("car", function(x) return x.car end)
unary("cdr", function(x) return x.cdr end)
unary("null?", function(x) return x == NIL end)
unary("pair?", isPair)
binary("cons", cons)
binary("+", function(a, b) return a + b end)
binary("-", function(a, b) return a - b end)
binary("*", function(a, b) return a * b end)
binary("mod", function(a, b) return a % b end)
binary("<", function(a, b) return a < b end)
binary("eq?", function(a, b) return a == b end)

local function run(text)
  local tokens, value = tokenize(text), NIL
  for token in tokens do value = eval(parse(token, tokens), top) end
  return value
end

local function formula(depth)
  if depth == 0 then return rand(2) == 0 and "x" or tostring(rand(10)) end
  return (rand(2) == 0 and "(+ " or "(* ") .. formula(depth - 1) .. " " .. formula(depth - 1) .. ")"
end

run(PRELUDE)
local sorted, fibs, slopes, printed = 0, 0, 0, 0
for _ = 1, N do
  local numbers = {}
  for j = 1, 40 do numbers[j] = rand(1000) end
  sorted = (sorted * 31 + run("(digest (map (counter 0) (sort (list " .. table.concat(numbers, " ") .. "))))")) % 1000003
  fibs = fibs + run("(fib " .. 8 + rand(6) .. ")")
  local slope = show(run("(derive (quote " .. formula(4) .. "))"))
  printed = printed + #slope
  slopes = (slopes * 31 + run("(let ((x 2)) (mod " .. slope .. " 1009))")) % 1000003
end
print(sorted .. " " .. fibs .. " " .. slopes)
print("printed " .. printed .. " steps " .. steps)
print(show(run("(derive (quote (* x (+ x 3))))")))
