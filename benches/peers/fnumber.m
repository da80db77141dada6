fnumber	; Times $FNUMBER for fnumber.rs.
	; Reads the codes, the decimals (an empty line for none), then lines of fields, each field
	; with a space after it. Writes the CPU nanoseconds of a pass over the fields and of an empty
	; pass, then the answers.
	new codes,decimals,line,lines,rounds
	use $principal:(width=65535:nowrap)
	read codes,decimals
	set rounds=decimals'="",decimals=+decimals
	for  read line quit:$zeof  set lines($increment(lines))=line
	write $$time($select(rounds:"rounded",1:"unrounded"))," ",$$time("empty"),!
	do each("answers")
	quit
	;
time(label)	; The CPU clock ticks only every 10 ms, so this is the mean of several passes.
	new pass,passes,start
	set passes=3,start=$zgetjpi("","CPUTIM")
	for pass=1:1:passes do each(label)
	quit $zgetjpi("","CPUTIM")-start*1E7\passes
	;
each(label)	; Runs a loop below on every line.
	new answer,at,end,field,number
	for number=1:1:lines set line=lines(number),end=1 do @label
	quit
	;
	; A value remembers its numeric interpretation, so every pass cuts its fields afresh.
empty	for  set at=end,end=$find(line," ",at) quit:'end  set field=$extract(line,at,end-2),answer=field
	quit
	;
rounded	for  set at=end,end=$find(line," ",at) quit:'end  set field=$extract(line,at,end-2),answer=$fnumber(field,codes,decimals)
	quit
	;
unrounded	for  set at=end,end=$find(line," ",at) quit:'end  set field=$extract(line,at,end-2),answer=$fnumber(field,codes)
	quit
	;
answers	for  set at=end,end=$find(line," ",at) quit:'end  set field=$extract(line,at,end-2) write $select(rounds:$fnumber(field,codes,decimals),1:$fnumber(field,codes)),!
	quit
