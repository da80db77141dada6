/* Answers one case a line: clauses, then their data. Each word is a letter and hex digits.
 * The clauses have two letters. F makes the case this process's final one, and P gives it a pool of
 * variables of its own, which is too dear for a case that reads none.
 * Cases come on descriptor 3, because interactive tracing executes what it reads on standard input.
 */
do forever
  parse value linein('/dev/fd/3') with lifetime 2 scope 3 clauses line
  if clauses == '' then exit
  do n = 1 while line \== ''
    parse var line word line
    !our_data.n = x2c(substr(word, 2))
  end
  if scope == 'P' then parse value isolate(x2c(clauses)) with kind 2 text
  else parse value evaluate(x2c(clauses)) with kind 2 text
  /* Interactive tracing outlives the routine that turned it on. */
  if trace() \== 'N' then do
    call trace 'O'
    call trace 'N'
  end
  say kind || c2x(text)
  if lifetime == 'F' then exit
end

/* Returning restores the trap and NUMERIC. The first entry runs on into the second. */
isolate: procedure expose !our_data.
evaluate:
  signal on syntax
  interpret arg(1)
  /* Copying a huge value out of reach of the trap could exhaust the memory, and look like a crash. */
  if length(answer) <= 16777216 then return 'V' || answer
  drop answer
  return 'L'

syntax:
  drop answer
  return 'E' || .mn condition('D')
