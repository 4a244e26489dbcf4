CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES ('Éa ab\r\nAB1 é\n'), ('aab.b]'), ('') t(s);
CREATE TEMPORARY VIEW patterns AS SELECT * FROM VALUES (r'(?i)ab|é'), (r'(?iu)é'), (r'a(?i:B)'), (r'(?m)^\w+$'), (r'.$'), (r'(?s).\z'), (r'.\Z'), (r'(?d).$'), (r'\A.'), (r'\R'), (r'\h\S'), (r'\b.'), (r'(?U)\w+'), (r'a*+a'), (r'(?>a|aa)b'), (r'\Q.b]'), (r'[]a]+'), (r'[a-z&&[^a]]'), (r'[^a[b]\s]'), (r'\p{Lu}\p{Lower}'), (r'\p{IsLatin}{2,}'), (r'\p{Punct}'), (r'(?x) a b # both'), (r'(?<x>.)\k<x>'), (r'(?<=a)\x62'), (r'\0141{2}') t(p);
SELECT p, s, regexp_replace(s, p, '<$0>') FROM patterns, texts WHERE s RLIKE p OR p = 'a*+a';
--= p:string, s:string, regexp_replace(s, p, <$0>, 1):string
--| (?<=a)\\x62	aab.b]	aa<b>.b]
--| (?<=a)\\x62	Éa ab\r\nAB1 é\n	Éa a<b>\r\nAB1 é\n
--| (?<x>.)\\k<x>	aab.b]	<aa>b.b]
--| (?>a|aa)b	aab.b]	a<ab>.b]
--| (?>a|aa)b	Éa ab\r\nAB1 é\n	Éa <ab>\r\nAB1 é\n
--| (?U)\\w+	aab.b]	<aab>.<b>]
--| (?U)\\w+	Éa ab\r\nAB1 é\n	<Éa> <ab>\r\n<AB1> <é>\n
--| (?d).$	aab.b]	aab.b<]>
--| (?d).$	Éa ab\r\nAB1 é\n	Éa ab\r\nAB1 <é>\n
--| (?i)ab|é	aab.b]	a<ab>.b]
--| (?i)ab|é	Éa ab\r\nAB1 é\n	Éa <ab>\r\n<AB>1 <é>\n
--| (?iu)é	Éa ab\r\nAB1 é\n	<É>a ab\r\nAB1 <é>\n
--| (?s).\\z	aab.b]	aab.b<]>
--| (?s).\\z	Éa ab\r\nAB1 é\n	Éa ab\r\nAB1 é<\n>
--| (?x) a b # both	aab.b]	a<ab>.b]
--| (?x) a b # both	Éa ab\r\nAB1 é\n	Éa <ab>\r\nAB1 é\n
--| .$	aab.b]	aab.b<]>
--| .$	Éa ab\r\nAB1 é\n	Éa ab\r\nAB1 <é>\n
--| .\\Z	aab.b]	aab.b<]>
--| .\\Z	Éa ab\r\nAB1 é\n	Éa ab\r\nAB1 <é>\n
--| []a]+	aab.b]	<aa>b.b<]>
--| []a]+	Éa ab\r\nAB1 é\n	É<a> <a>b\r\nAB1 é\n
--| [^a[b]\\s]	aab.b]	aab<.>b<]>
--| [^a[b]\\s]	Éa ab\r\nAB1 é\n	<É>a ab\r\n<A><B><1> <é>\n
--| [a-z&&[^a]]	aab.b]	aa<b>.<b>]
--| [a-z&&[^a]]	Éa ab\r\nAB1 é\n	Éa a<b>\r\nAB1 é\n
--| \\0141{2}	aab.b]	<aa>b.b]
--| \\A.	aab.b]	<a>ab.b]
--| \\A.	Éa ab\r\nAB1 é\n	<É>a ab\r\nAB1 é\n
--| \\Q.b]	aab.b]	aab<.b]>
--| \\R	Éa ab\r\nAB1 é\n	Éa ab<\r\n>AB1 é<\n>
--| \\b.	aab.b]	<a>ab<.><b><]>
--| \\b.	Éa ab\r\nAB1 é\n	<É>a< ><a>b\r\n<A>B1< ><é>\n
--| \\h\\S	Éa ab\r\nAB1 é\n	Éa< a>b\r\nAB1< é>\n
--| \\p{IsLatin}{2,}	aab.b]	<aab>.b]
--| \\p{IsLatin}{2,}	Éa ab\r\nAB1 é\n	<Éa> <ab>\r\n<AB>1 é\n
--| \\p{Lu}\\p{Lower}	Éa ab\r\nAB1 é\n	<Éa> ab\r\nAB1 é\n
--| \\p{Punct}	aab.b]	aab<.>b<]>
--| a(?i:B)	aab.b]	a<ab>.b]
--| a(?i:B)	Éa ab\r\nAB1 é\n	Éa <ab>\r\nAB1 é\n
--| a*+a		
--| a*+a	aab.b]	aab.b]
--| a*+a	Éa ab\r\nAB1 é\n	Éa ab\r\nAB1 é\n
SELECT s, s RLIKE 'b$', regexp(s, 'A'), regexp_like(s, ''), s NOT REGEXP '^a', regexp_count(s, 'a*'), regexp_instr(s, 'b'), regexp_substr(s, 'b?') FROM texts;
--= s:string, RLIKE(s, b$):boolean, REGEXP(s, A):boolean, REGEXP_LIKE(s, ):boolean, (NOT RLIKE(s, ^a)):boolean, regexp_count(s, a*):int, regexp_instr(s, b, 0):int, regexp_substr(s, b?):string
--| 	false	false	true	true	1	0	NULL
--| aab.b]	false	false	true	false	6	3	NULL
--| Éa ab\r\nAB1 é\n	false	true	true	true	14	5	NULL
SELECT regexp_extract('k=12', r'(\w++)=(\d)(x)?'), regexp_extract('k=12', r'(?>(\w+))=(\d)(x)?', 2), regexp_extract('k=12', r'(\w+)=(\d)(x)?', 3), regexp_extract('k', r'\d', 7);
--= regexp_extract(k=12, (\\w++)=(\\d)(x)?, 1):string, regexp_extract(k=12, (?>(\\w+))=(\\d)(x)?, 2):string, regexp_extract(k=12, (\\w+)=(\\d)(x)?, 3):string, regexp_extract(k, \\d, 7):string
--| k	1		
SELECT regexp_extract_all('a1 b c3', r'(\w)(\d)?', 2), regexp_extract_all('ab', 'x*', 0), regexp_extract_all('', 'x', 0), regexp_extract_all(NULL, 'x');
--= regexp_extract_all(a1 b c3, (\\w)(\\d)?, 2):array<string>, regexp_extract_all(ab, x*, 0):array<string>, regexp_extract_all(, x, 0):array<string>, regexp_extract_all(NULL, x, 1):array<string>
--| ["1","","3"]	["","",""]	[]	NULL
SELECT regexp_extract('a', 'a');
--! INVALID_PARAMETER_VALUE
SELECT regexp_extract_all('a', '(a)', -1);
--! INVALID_PARAMETER_VALUE
SELECT regexp_replace('ab', '(?<first>a)(b)', '$2$' || r'{first}$11\$1\\'), regexp_replace('ab', '(a++)(x)?', '[$1$2]'), regexp_replace('ab', '', '-'), regexp_replace('a', 'x', '$9');
--= regexp_replace(ab, (?<first>a)(b), concat($2$, {first}$11\\$1\\\\), 1):string, regexp_replace(ab, (a++)(x)?, [$1$2], 1):string, regexp_replace(ab, , -, 1):string, regexp_replace(a, x, $9, 1):string
--| baa1$1\\	[a]b	-a-b-	a
SELECT regexp_replace('😀😀aa', 'a', 'x', 4), regexp_replace('ab', '^', 'x', 2), regexp_replace('ab', '$', 'x', 3), regexp_replace('', '^', 'x'), regexp_instr('😀a', 'a');
--= regexp_replace(😀😀aa, a, x, 4):string, regexp_replace(ab, ^, x, 2):string, regexp_replace(ab, $, x, 3):string, regexp_replace(, ^, x, 1):string, regexp_instr(😀a, a, 0):int
--| 😀😀ax	axb	ab	x	2
SELECT regexp_replace('a', 'a', '$1');
--! INVALID_REGEXP_REPLACE
SELECT regexp_replace('a', 'a', '$');
--! INVALID_REGEXP_REPLACE
SELECT regexp_replace('a', 'a', 'b', 0);
--! DATATYPE_MISMATCH
SELECT regexp_replace('a', 'a', 'b', length(s)) FROM texts;
--! DATATYPE_MISMATCH
SELECT regexp_count('a', '(a');
--! INVALID_PARAMETER_VALUE
SELECT regexp_count('a', '[a');
--! INVALID_PARAMETER_VALUE
SELECT regexp_count('a', '*a');
--! INVALID_PARAMETER_VALUE
SELECT regexp_count('a', 'a{2,1}');
--! INVALID_PARAMETER_VALUE
SELECT regexp_count('a', r'\y');
--! INVALID_PARAMETER_VALUE
SELECT regexp_count('a', r'\p{Nothing}');
--! INVALID_PARAMETER_VALUE
SELECT n, split(',a,,b,', ',', n), split('a1b22', r'(\d)+', n), split('a😀c', '', n), split('abc', '(?=.)', n), split('', ',', n), split('a|b', '|', n) FROM VALUES (-1), (0), (1), (2), (9) t(n);
--= n:int, split(,a,,b,, ,, n):array<string>, split(a1b22, (\\d)+, n):array<string>, split(a😀c, , n):array<string>, split(abc, (?=.), n):array<string>, split(, ,, n):array<string>, split(a|b, |, n):array<string>
--| -1	["","a","","b",""]	["a","b",""]	["a","😀","c"]	["a","b","c"]	[""]	["a","|","b",""]
--| 0	["","a","","b",""]	["a","b",""]	["a","😀","c"]	["a","b","c"]	[""]	["a","|","b",""]
--| 1	[",a,,b,"]	["a1b22"]	["a😀c"]	["abc"]	[""]	["a|b"]
--| 2	["","a,,b,"]	["a","b22"]	["a","😀c"]	["a","bc"]	[""]	["a","|b"]
--| 9	["","a","","b",""]	["a","b",""]	["a","😀","c"]	["a","b","c"]	[""]	["a","|","b",""]
