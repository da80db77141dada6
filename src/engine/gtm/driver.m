driver	; Answers one line with one line, until the input ends.
	; A request is a function's letter and its arguments, with "|" between them.
	; A reply is "=" and the value, or "!" and $ECODE.
	; In both, "%" and three digits stand for the byte with that code.
	; A huge result can damage GT.M's heap, so after one the next case gets a new process.
	new line,reply
	set $etrap="zhalt 1"
	use $principal:(width=1048576:nowrap)
	for  read line quit:$zeof  set reply=$$answer(line) write reply,! quit:$length(reply)>100000
	quit
	;
answer(line)	; Each case has its own frame, which an error unwinds.
	new $etrap,call,first,second,third
	set $etrap="set call=$ecode,$ecode="""" quit ""!""_call"
	set call=$piece(line,"|")_($length(line,"|")-1)
	set first=$piece(line,"|",2),second=$piece(line,"|",3),third=$piece(line,"|",4)
	if line["%" set first=$$decode(first),second=$$decode(second),third=$$decode(third)
	quit:call="N1" "="_+first
	quit:call="F2" "="_$fnumber(first,second)
	quit:call="F3" "="_$fnumber(first,second,third)
	quit:call="J3" "="_$justify(first,second,third)
	quit "="_$$encode($justify(first,second))
	;
decode(text)
	new bytes,index,part
	set bytes=$piece(text,"%")
	for index=2:1:$length(text,"%") do
	. set part=$piece(text,"%",index)
	. set bytes=bytes_$char($extract(part,1,3))_$extract(part,4,$length(part))
	quit bytes
	;
encode(bytes)	; Only these two bytes would be misread.
	quit $$escape($$escape(bytes,"%","%037"),$char(10),"%010")
	;
escape(bytes,byte,code)
	new index,text
	set text=$piece(bytes,byte)
	for index=2:1:$length(bytes,byte) set text=text_code_$piece(bytes,byte,index)
	quit text
