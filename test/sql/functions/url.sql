SELECT parse_url(2.5, 'HOST');
--! DATATYPE_MISMATCH
SELECT parse_url('/find?q=oak&page=2', 'QUERY', 2.5);
--! DATATYPE_MISMATCH
SELECT try_parse_url(2.5, 'PATH');
--! DATATYPE_MISMATCH
CREATE TEMPORARY VIEW urls AS SELECT * FROM VALUES ('https://jo:pw@example.org:8080/a%20b/é?q=1&r=&q=2#top'), ('http://example.org'), ('http://my_host/x'), ('http://[::1]:80/?'), ('http://1.2.3.256'), ('file:///tmp/x'), ('mailto:jo@example.org?q=1'), ('a/b?q=x+y'), (''), ('http://a/b c'), ('http://a/%2'), ('http://'), ('1a://b'), (NULL) t(u);
SELECT u, try_parse_url(u, 'PROTOCOL'), try_parse_url(u, 'AUTHORITY'), try_parse_url(u, 'USERINFO'), try_parse_url(u, 'HOST'), try_parse_url(u, 'PATH'), try_parse_url(u, 'QUERY'), try_parse_url(u, 'FILE'), try_parse_url(u, 'REF') FROM urls;
--= u:string, try_parse_url(u, PROTOCOL):string, try_parse_url(u, AUTHORITY):string, try_parse_url(u, USERINFO):string, try_parse_url(u, HOST):string, try_parse_url(u, PATH):string, try_parse_url(u, QUERY):string, try_parse_url(u, FILE):string, try_parse_url(u, REF):string
--| 	NULL	NULL	NULL	NULL		NULL		NULL
--| 1a://b	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| a/b?q=x+y	NULL	NULL	NULL	NULL	a/b	q=x+y	a/b?q=x+y	NULL
--| file:///tmp/x	file	NULL	NULL	NULL	/tmp/x	NULL	/tmp/x	NULL
--| http://	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| http://1.2.3.256	http	1.2.3.256	NULL	NULL		NULL		NULL
--| http://[::1]:80/?	http	[::1]:80	NULL	[::1]	/		/?	NULL
--| http://a/%2	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| http://a/b c	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| http://example.org	http	example.org	NULL	example.org		NULL		NULL
--| http://my_host/x	http	my_host	NULL	NULL	/x	NULL	/x	NULL
--| https://jo:pw@example.org:8080/a%20b/é?q=1&r=&q=2#top	https	jo:pw@example.org:8080	jo:pw	example.org	/a%20b/é	q=1&r=&q=2	/a%20b/é?q=1&r=&q=2	top
--| mailto:jo@example.org?q=1	mailto	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT try_parse_url(u, 'QUERY', 'q'), try_parse_url(u, 'QUERY', 'r'), try_parse_url(u, 'QUERY', '.'), try_parse_url(u, 'HOST', 'q'), try_parse_url(u, 'host') FROM urls WHERE u LIKE '%?%';
--= try_parse_url(u, QUERY, q):string, try_parse_url(u, QUERY, r):string, try_parse_url(u, QUERY, .):string, try_parse_url(u, HOST, q):string, try_parse_url(u, host):string
--| 1		1	NULL	NULL
--| NULL	NULL	NULL	NULL	NULL
--| NULL	NULL	NULL	NULL	NULL
--| x+y	NULL	x+y	NULL	NULL
SELECT parse_url('http://a/b c', 'PATH');
--! INVALID_URL
SELECT parse_url('http://a');
--! WRONG_NUM_ARGS
SELECT url_encode('a b+c/é😀*-._~!\'()'), url_decode('a+b%2B%c3%A9'), url_decode('%C3x'), try_url_decode('%'), try_url_decode('%zz'), url_encode(NULL);
--= url_encode(a b+c/é😀*-._~!'()):string, url_decode(a+b%2B%c3%A9):string, url_decode(%C3x):string, try_url_decode(%):string, try_url_decode(%zz):string, url_encode(NULL):string
--| a+b%2Bc%2F%C3%A9%F0%9F%98%80*-._%7E%21%27%28%29	a b+é	�x	NULL	NULL	NULL
SELECT url_decode('100%');
--! CANNOT_DECODE_URL
SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT parse_url('http://a/b c', 'PATH'), parse_url('http://a/b', 'PATH');
--= parse_url(http://a/b c, PATH):string, parse_url(http://a/b, PATH):string
--| NULL	/b
