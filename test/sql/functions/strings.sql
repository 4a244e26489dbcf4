SELECT soundex(true);
--! DATATYPE_MISMATCH
CREATE TEMPORARY VIEW words AS SELECT * FROM VALUES ('tinder box'), ('é😀ß né'), (''), ('aaaa'), (NULL) t(w);
SELECT w, octet_length(w), bit_length(w), ascii(w), left(w, 2), right(w, 4), right(w, -1), btrim(w, 'aét'), initcap(w), quote(w) FROM words;
--= w:string, octet_length(w):int, bit_length(w):int, ascii(w):int, left(w, 2):string, right(w, 4):string, right(w, -1):string, btrim(w, aét):string, initcap(w):string, quote(w):string
--| 	0	0	0						''
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| aaaa	4	32	97	aa	aaaa			Aaaa	'aaaa'
--| tinder box	10	80	116	ti	 box		inder box	Tinder Box	'tinder box'
--| é😀ß né	12	96	233	é😀	ß né		😀ß n	É😀ß Né	'é😀ß né'
SELECT w, lpad(w, 7, '😀.'), rpad(w, 7, 'xy'), lpad(w, 2), rpad(w, -1), lpad(w, 12, '') FROM words;
--= w:string, lpad(w, 7, 😀.):string, rpad(w, 7, xy):string, lpad(w, 2,  ):string, rpad(w, -1,  ):string, lpad(w, 12, ):string
--| 	😀.😀.😀.😀	xyxyxyx	 \u0020		
--| NULL	NULL	NULL	NULL	NULL	NULL
--| aaaa	😀.😀aaaa	aaaaxyx	aa		aaaa
--| tinder box	tinder\u0020	tinder\u0020	ti		tinder box
--| é😀ß né	😀é😀ß né	é😀ß néx	é😀		é😀ß né
SELECT w, instr(w, 'n'), instr(w, ''), locate('a', w, 3), locate('', w, 99), locate('a', w, 0), locate('a', w, NULL), position('ß' IN w) FROM words;
--= w:string, instr(w, n):int, instr(w, ):int, locate(a, w, 3):int, locate(, w, 99):int, locate(a, w, 0):int, locate(a, w, NULL):int, locate(ß, w, 1):int
--| 	0	1	0	1	0	0	0
--| NULL	NULL	NULL	NULL	NULL	NULL	0	NULL
--| aaaa	0	1	3	1	0	0	0
--| tinder box	3	1	0	1	0	0	0
--| é😀ß né	5	1	0	1	0	0	3
SELECT w, overlay(w PLACING '😀' FROM 2), overlay(w, 'xy', 3, 0), overlay(w, 'x', 0), overlay(w, 'x', -2), overlay(w, 'x', 40) FROM words;
--= w:string, overlay(w, 😀, 2, -1):string, overlay(w, xy, 3, 0):string, overlay(w, x, 0, -1):string, overlay(w, x, -2, -1):string, overlay(w, x, 40, -1):string
--| 	😀	xy	x	x	x
--| NULL	NULL	NULL	NULL	NULL	NULL
--| aaaa	a😀aa	aaxyaa	xaaaa	xa	aaaax
--| tinder box	t😀nder box	tixynder box	xtinder box	xx	tinder boxx
--| é😀ß né	é😀ß né	é😀xyß né	xé😀ß né	xé	é😀ß néx
SELECT w, replace(w, 'a'), replace(w, '', 'x'), replace(w, 'aa', '$&'), translate(w, 'a😀éa', '12'), translate(w, w, 'xyz') FROM words;
--= w:string, replace(w, a, ):string, replace(w, , x):string, replace(w, aa, $&):string, translate(w, a😀éa, 12):string, translate(w, w, xyz):string
--| 					
--| NULL	NULL	NULL	NULL	NULL	NULL
--| aaaa		aaaa	$&$&	1111	xxxx
--| tinder box	tinder box	tinder box	tinder box	tinder box	xyz
--| é😀ß né	é😀ß né	é😀ß né	é😀ß né	2ß n	xyzx
SELECT w, levenshtein(w, 'é😁ß'), levenshtein(w, 'tinder', 4), soundex(w), mask(w), mask(w, 'U', 'l', 'd', '*') FROM words;
--= w:string, levenshtein(w, é😁ß):int, levenshtein(w, tinder, 4):int, soundex(w):string, mask(w, X, x, n, NULL):string, mask(w, U, l, d, *):string
--| 	3	-1			
--| NULL	NULL	NULL	NULL	NULL	NULL
--| aaaa	4	-1	A000	xxxx	llll
--| tinder box	10	4	T536	xxxxxx xxx	llllll*lll
--| é😀ß né	4	-1	é😀ß né	x😀x xx	l**l*ll
SELECT n, substring_index('a.é..c', '.', n), substring_index('aaaa', 'aa', n), substring_index('abc', '', n) FROM VALUES (-9), (-2), (-1), (0), (1), (3), (9) t(n);
--= n:int, substring_index(a.é..c, ., n):string, substring_index(aaaa, aa, n):string, substring_index(abc, , n):string
--| -1	c		
--| -2	.c	a	
--| -9	a.é..c	aaaa	
--| 0			
--| 1	a		
--| 3	a.é.	aa	
--| 9	a.é..c	aaaa	
SELECT n, split_part('a.é..c', '.', n), split_part('aaaaa', 'aa', n), split_part('abc', '', n), split_part('', '.', n) FROM VALUES (-5), (-4), (-1), (1), (2), (3), (5) t(n);
--= n:int, split_part(a.é..c, ., n):string, split_part(aaaaa, aa, n):string, split_part(abc, , n):string, split_part(, ., n):string
--| -1	c	a	abc	
--| -4	a			
--| -5				
--| 1	a		abc	
--| 2	é			
--| 3		a		
--| 5				
SELECT split_part('a', '.', 0);
--! INVALID_INDEX_OF_ZERO
SELECT find_in_set('b', 'a,b,b'), find_in_set('a,b', 'a,b'), find_in_set('', 'a,'), find_in_set(1, 1), space(-2), '[' || space(3) || ']';
--= find_in_set(b, a,b,b):int, find_in_set(a,b, a,b):int, find_in_set(, a,):int, find_in_set(1, 1):int, space(-2):string, concat(concat([, space(3)), ]):string
--| 2	0	2	1		[   ]
SELECT hex(lpad(x'01', 4, x'AABB')), hex(rpad(x'01', 3)), hex(lpad(x'0102', 1)), lpad(x'41', 3, '-'), lpad(x'41', 3, NULL), left(x'414243', 2), right(x'414243', 2);
--= hex(lpad(X'01', 4, X'AABB')):string, hex(rpad(X'01', 3, X'00')):string, hex(lpad(X'0102', 1, X'00')):string, lpad(X'41', 3, -):string, lpad(X'41', 3, NULL):string, left(X'414243', 2):binary, right(X'414243', 2):string
--| AABBAA01	010000	01	--A	NULL	AB	BC
SELECT hex(overlay(x'010203' PLACING x'FF' FROM 2)), hex(overlay(x'010203', x'FF', 2, 0)), overlay(123, 4, 1);
--= hex(overlay(X'010203', X'FF', 2, -1)):string, hex(overlay(X'010203', X'FF', 2, 0)):string, overlay(123, 4, 1, -1):string
--| 01FF03	01FF0203	423
SELECT overlay('abc', x'41', 1);
--! DATATYPE_MISMATCH
SELECT concat_ws(','), concat_ws(NULL, 'a'), concat_ws('-', NULL, '', array(1, NULL, 2), array(), x'41', 1.50);
--= concat_ws(,):string, concat_ws(NULL, a):string, concat_ws(-, NULL, , array(1, NULL, 2), array(), X'41', 1.50):string
--| 	NULL	-1-2-A-1.50
SELECT concat_ws(w, 'a', w, array('b', w)) FROM words;
--= concat_ws(w, a, w, array(b, w)):string
--| NULL
--| aaaaaaaaaaaaabaaaaaaaa
--| ab
--| atinder boxtinder boxtinder boxbtinder boxtinder box
--| aé😀ß néé😀ß néé😀ß nébé😀ß néé😀ß né
SELECT concat_ws(',', map(1, 2));
--! DATATYPE_MISMATCH
SELECT elt(2, 'a', 1), elt('1', x'41', x'42'), elt(1, x'41', 'b'), elt(NULL, 'a'), elt(1, NULL, 'a');
--= elt(2, a, 1):string, elt(1, X'41', X'42'):binary, elt(1, X'41', b):string, elt(NULL, a):string, elt(1, NULL, a):string
--| 1	A	A	NULL	NULL
SELECT elt(n, 'a', 1 / (n - 1)), elt(length(randstr(2, 0)), 'a', n) FROM VALUES (1), (2), (NULL) t(n);
--= elt(n, a, (1 / (n - 1))):string, elt(length(randstr(2, 0)), a, n):string
--| 1.0	2
--| NULL	NULL
--| a	1
SELECT elt(3, 'a', 'b');
--! INVALID_ARRAY_INDEX
SELECT elt(1);
--! WRONG_NUM_ARGS
SELECT initcap('ßa ǆa ŉa ΑΣ ΑΣΑ ﬁx ᾳa a\tb აa  x'), soundex('Tymczak'), soundex('Pfister'), soundex('aéb1b'), soundex('1a');
--= initcap(ßa ǆa ŉa ΑΣ ΑΣΑ ﬁx ᾳa a\tb აa  x):string, soundex(Tymczak):string, soundex(Pfister):string, soundex(aéb1b):string, soundex(1a):string
--| Ssa ǅa ʼNa Ας Ασα Fix ᾼa A	b აa  X	T522	P236	A110	1a
SELECT chr(65), chr(256 + 233), chr(-1), char(9223372036854775807), quote('a\\b\'c'), quote(NULL);
--= chr(65):string, chr((256 + 233)):string, chr(-1):string, char(9223372036854775807):string, quote(a\\b'c):string, quote(NULL):string
--| A	é		ÿ	'a\\b\\'c'	NULL
SELECT luhn_check('79927398713'), luhn_check(18), luhn_check('1 8'), luhn_check(''), luhn_check('١٨');
--= luhn_check(79927398713):boolean, luhn_check(18):boolean, luhn_check(1 8):boolean, luhn_check():boolean, luhn_check(١٨):boolean
--| true	true	false	false	true
SELECT mask('Ab1-', NULL), mask(str => 'Ab1-', otherChar => '*'), mask('Ab1', digitChar => NULL, upperChar => 'é'), mask(NULL);
--= mask(Ab1-, NULL, x, n, NULL):string, mask(Ab1-, X, x, n, *):string, mask(Ab1, é, x, NULL, NULL):string, mask(NULL, X, x, n, NULL):string
--| Axn-	Xxn*	éx1	NULL
SELECT mask('a', 'XX');
--! DATATYPE_MISMATCH
SELECT mask(12);
--! DATATYPE_MISMATCH
SELECT mask('a', w) FROM words;
--! DATATYPE_MISMATCH
SELECT sentences('It\'s a well-known fact, e.g. in the U.S. Prices rose 3.5% (or $4)! Did they? "Yes." Fine.'), sentences(''), sentences(NULL), sentences('a b', 'de', NULL);
--= sentences(It's a well-known fact, e.g. in the U.S. Prices rose 3.5% (or $4)! Did they? "Yes." Fine., , ):array<array<string>>, sentences(, , ):array<array<string>>, sentences(NULL, , ):array<array<string>>, sentences(a b, de, NULL):array<array<string>>
--| [["It's","a","well-known","fact","e.g","in","the","U.S"],["Prices","rose","3.5%","or"],["Did","they"],["Yes"],["Fine"]]	[]	NULL	[["a","b"]]
SELECT randstr(8, 0), randstr(3, 1L), randstr(0, 1), randstr(NULL, 1), randstr('4', NULL), length(randstr(5));
--= randstr(8, 0):string, randstr(3, 1):string, randstr(0, 1):string, randstr(NULL, 1):string, randstr(4, NULL):string, length(randstr(5)):int
--| ceV0PXaR	fYx			ceV0	5
SELECT randstr(-1, 0);
--! INVALID_PARAMETER_VALUE
SELECT randstr(1, 'a');
--! DATATYPE_MISMATCH
SELECT randstr(length(w), 1) FROM words;
--! DATATYPE_MISMATCH
SELECT w, w LIKE ANY ('t%', '_a%'), w LIKE ALL ('%n%', '% %'), w NOT LIKE ANY ('%n%', '%x'), w NOT LIKE ALL ('t%', ''), w ILIKE ANY ('É%', NULL) FROM words;
--= w:string, likeany(w):boolean, likeall(w):boolean, notlikeany(w):boolean, notlikeall(w):boolean, (ilike(w, É%) OR ilike(w, NULL)):boolean
--| 	false	false	true	false	NULL
--| NULL	NULL	NULL	NULL	NULL	NULL
--| aaaa	true	false	true	true	NULL
--| tinder box	true	true	false	false	NULL
--| é😀ß né	false	true	true	true	true
-- Bytes as text.
SELECT hex(0), hex(-1Y), hex(9007199254740993), hex(1.9), hex('é'), hex(x'00FF'), hex(true), hex(NULL), hex(unhex('abc')), unhex('g'), unhex('');
--= hex(0):string, hex(-1):string, hex(9007199254740993):string, hex(1.9):string, hex(é):string, hex(X'00FF'):string, hex(true):string, hex(NULL):string, hex(unhex(abc)):string, unhex(g):binary, unhex():binary
--| 0	FFFFFFFFFFFFFFFF	20000000000001	1	C3A9	00FF	74727565	NULL	0ABC	NULL	
SELECT base64('é'), base64(x''), base64(repeat('a', 57)), base64(repeat('a', 58)), unbase64('b2 s'), unbase64('b?2s='), unbase64(base64(repeat('a', 58)));
--= base64(é):string, base64(X''):string, base64(repeat(a, 57)):string, base64(repeat(a, 58)):string, unbase64(b2 s):binary, unbase64(b?2s=):binary, unbase64(base64(repeat(a, 58))):binary
--| w6k=		YWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFh	YWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFh\r\nYQ==	ok	ok	aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
SELECT base64(1);
--! DATATYPE_MISMATCH
SELECT s, hex(try_to_binary(s, 'base64')), hex(try_to_binary(s)), hex(try_to_binary(s, 'UTF-8')) FROM VALUES ('ab'), ('a'), ('a b=='), ('ab= ='), ('ab='), ('abc='), ('abcd='), ('ab==cd'), ('a-'), ('') t(s);
--= s:string, hex(try_to_binary(s, base64)):string, hex(try_to_binary(s)):string, hex(try_to_binary(s, UTF-8)):string
--| 			
--| a	NULL	0A	61
--| a b==	69	NULL	6120623D3D
--| a-	NULL	NULL	612D
--| ab	69	AB	6162
--| ab=	NULL	NULL	61623D
--| ab= =	NULL	NULL	61623D203D
--| ab==cd	NULL	NULL	61623D3D6364
--| abc=	69B7	NULL	6162633D
--| abcd=	NULL	NULL	616263643D
SELECT to_binary('6F6B', 'HEX'), to_binary('ok', 'utf8'), to_binary('a', NULL), try_to_binary('a', 'octal');
--= to_binary(6F6B, HEX):binary, to_binary(ok, utf8):binary, to_binary(a, NULL):binary, try_to_binary(a, octal):binary
--| ok	ok	NULL	NULL
SELECT to_binary('6G');
--! CONVERSION_INVALID_INPUT
SELECT to_binary('a', 'octal');
--! DATATYPE_MISMATCH
SELECT to_binary('a', w) FROM words;
--! DATATYPE_MISMATCH
SELECT c, hex(encode('é😀', c)), decode(encode('é😀', c), c), hex(encode('', c)) FROM VALUES ('utf-8'), ('UTF-16'), ('UTF-16BE'), ('UTF-16LE'), ('UTF-32') t(c);
--= c:string, hex(encode(é😀, c)):string, decode(encode(é😀, c), c):string, hex(encode(, c)):string
--| UTF-16	FEFF00E9D83DDE00	é😀	
--| UTF-16BE	00E9D83DDE00	é😀	
--| UTF-16LE	E9003DD800DE	é😀	
--| UTF-32	000000E90001F600	é😀	
--| utf-8	C3A9F09F9880	é😀	
SELECT hex(encode('é', 'ISO-8859-1')), decode(x'80E9', 'ISO-8859-1'), decode(x'FFFE4100', 'UTF-16'), decode(x'FFFE000041000000', 'UTF-32'), decode('a', 'US-ASCII');
--= hex(encode(é, ISO-8859-1)):string, decode(X'80E9', ISO-8859-1):string, decode(X'FFFE4100', UTF-16):string, decode(X'FFFE000041000000', UTF-32):string, decode(a, US-ASCII):string
--| E9	é	A	A	a
SELECT encode('€', 'ISO-8859-1');
--! MALFORMED_CHARACTER_CODING
SELECT decode(x'C3', 'UTF-8');
--! MALFORMED_CHARACTER_CODING
SELECT decode(x'D800', 'UTF-16BE');
--! MALFORMED_CHARACTER_CODING
SELECT encode('a', 'KOI8-R');
--! INVALID_PARAMETER_VALUE
SELECT decode(w, '', 'empty', NULL, 'none', 'other'), decode(length(w), 4, 'four') FROM words;
--= decode(w, , empty, NULL, none, other):string, decode(length(w), 4, four):string
--| empty	NULL
--| none	NULL
--| other	NULL
--| other	NULL
--| other	four
SELECT is_valid_utf8(b), is_valid_utf8(CAST(b AS STRING)), make_valid_utf8(b), try_validate_utf8(b) FROM VALUES (x'C3A9'), (x'61C3'), (x'C080'), (x'F09F9861'), (x'EDA080'), (x'F4908080'), (x'') t(b);
--= is_valid_utf8(b):boolean, is_valid_utf8(CAST(b AS STRING)):boolean, make_valid_utf8(b):string, try_validate_utf8(b):string
--| false	false	a�	NULL
--| false	false	�a	NULL
--| false	false	��	NULL
--| false	false	���	NULL
--| false	false	����	NULL
--| true	true		
--| true	true	é	é
SELECT validate_utf8(x'FF');
--! INVALID_UTF8_STRING
SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT elt(3, 'a', 'b'), elt(0, 'a'), lpad('a', 'x'), left('abc', 'x'), decode(1, 1, 2);
--= elt(3, a, b):string, elt(0, a):string, lpad(a, x,  ):string, left(abc, x):string, decode(1, 1, 2):string
--| NULL	NULL	NULL	NULL	2
