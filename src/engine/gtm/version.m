version	; Writes the product and its release. Only YottaDB has $ZYRELEASE.
	set $etrap="write $zversion,! zhalt 0"
	xecute "write $zyrelease,!"
	quit
