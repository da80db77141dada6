/* Times one built-in: rexx regina_timing.rexx NAME < CALLS

   Each line of input holds the arguments of a call, with | between them. The first
   line of output is the nanoseconds of a pass over the calls and of a pass that does
   all but call. The answers follow, one a line. */
options noext_commands_as_funcs
parse upper arg name
passes = 5

calls = 0
do forever
  line = linein()
  if line == '' then leave
  calls = calls + 1
  parse var line first.calls '|' second.calls '|' third.calls
  answer.calls = ''
  arity = countstr('|', line) + 1
end

empty = timed('a')
total = timed(name'('word('a a,b a,b,c', arity)')')
say total empty
do i = 1 to calls
  say answer.i
end
exit 0

/* The nanoseconds of one pass that evaluates an expression for each call. */
timed:
  start = clock()
  interpret 'do passes; do i = 1 to calls;',
    'a = first.i; b = second.i; c = third.i; answer.i =' arg(1)'; end; end'
  stop = clock()
  numeric digits 18
  return (stop - start) % passes

/* CPU nanoseconds where the system tells them, since Rexx has only elapsed time. */
clock: procedure
  numeric digits 18
  statistics = '/proc/self/schedstat'
  parse value charin(statistics, , 20) with used .
  call stream statistics, 'C', 'CLOSE'
  if datatype(used, 'W') then return used
  return time('E') * 1000000000
