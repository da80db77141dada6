driver	; Answers one line with one line, until the input ends.
	; A request is commands that set r, and then the values of a to f, with "|" between them.
	; A reply is "=" and the value, or "!" and $ECODE.
	; In both, "%" and three digits stand for the byte with that code.
	; A huge result can damage GT.M's heap, so after one the next case gets a new process.
	; An error in the commands unwinds the frame of their XECUTE. Any other ends the driver.
	set $etrap="zhalt:'$stack 1 set kind=""!"",r=$ecode,$ecode="""""
	use $principal:(width=1048576:nowrap)
next	read line quit:$zeof
	set code=$piece(line,"|"),a=$piece(line,"|",2),b=$piece(line,"|",3),c=$piece(line,"|",4),kind="="
	set:$length(line,"|")>4 d=$piece(line,"|",5),e=$piece(line,"|",6),f=$piece(line,"|",7)
	if line["%" for name="code","a","b","c","d","e","f" set:$get(@name)["%" @name=$$decode(@name)
	; The commands are the same for each case of a rule, so GT.M compiles them only once.
	xecute code
	if $length(r)<4096,r'["%",r'[$char(10) write kind_r,! goto next
	; The result may be as long as a string or a line can be, so it goes out in parts.
	write kind
	for from=1:4096:$length(r) write $$encode($extract(r,from,from+4095)) set $x=0
	write !
	goto next:$length(r)<100000
	quit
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
