CREATE TEMP VIEW t AS VALUES (1, 'ab', true), (2, 'Cd', false), (3, NULL, NULL) t(n, s, b);

-- Literals and comments
SELECT 1Y, 1S, 1L, -2147483648, 2147483648, 9223372036854775808, 1.50, .5, 5., 1e2, 1.e-2, 2F, 2D, 1E2BD;
--= 1:tinyint, 1:smallint, 1:bigint, -2147483648:int, 2147483648:bigint, 9223372036854775808:decimal(19,0), 1.50:decimal(3,2), 0.5:decimal(1,1), 5:decimal(1,0), 100.0:double, 0.01:double, 2.0:float, 2.0:double, 100:decimal(3,0)
--| 1	1	1	-2147483648	2147483648	9223372036854775808	1.50	0.5	5	100.0	0.01	2.0	2.0	100
SELECT 128Y;
--! INVALID_NUMERIC_LITERAL_RANGE
SELECT 1.00000000000000000000000000000000000001;
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT 'a' "b" 'c', 'it''s', r'\t', '\u0041\101', length('\%'), hex(X'aBc');
--= abc:string, it's:string, \\t:string, AA:string, length(\\%):int, hex(X'0ABC'):string
--| abc	it's	\\t	AA	2	0ABC
SELECT X'G';
--! INVALID_TYPED_LITERAL
SELECT point '1';
--! UNSUPPORTED_TYPED_LITERAL
SELECT /* a /* nested */ comment */ 1 /**/ + -- to the end of the line
2;
--= (1 + 2):int
--| 3
SELECT 1 /* a /* b */;
--! UNCLOSED_BRACKETED_COMMENT
SELECT '1'::int::string, -1::string, CAST('abc' AS VARCHAR(1)), CAST(NULL AS INTERVAL), CAST(NULL AS STRUCT<a: ARRAY<DEC>>);
--= CAST(CAST(1 AS INT) AS STRING):string, CAST(-1 AS STRING):string, CAST(abc AS STRING):string, CAST(NULL AS INTERVAL):interval, NULL:struct<a:array<decimal(10,0)>>
--| 1	-1	abc	NULL	NULL
SELECT from_json('{}', 'a Unknown');
--! PARSE_SYNTAX_ERROR
SELECT CAST(1 AS VARCHAR);
--! DATATYPE_MISSING_SIZE

-- Operators
SELECT 1 + 2 << 1, 6 & 3 << 1, -8 >>> 60, 1 | 2 ^ 3 & 4, 'a' || 1 + 2 IS NULL FROM t WHERE false;
--= ((1 + 2) << 1):int, (6 & (3 << 1)):int, (-8 >>> 60):int, (1 | (2 ^ (3 & 4))):int, ((concat(a, 1) + 2) IS NULL):boolean
SELECT b IS TRUE, b IS NOT FALSE, b IS UNKNOWN, b IS NOT UNKNOWN, s IS DISTINCT FROM 'ab', ! b FROM t;
--= (b <=> true):boolean, (NOT (b <=> false)):boolean, (b IS NULL):boolean, (b IS NOT NULL):boolean, (NOT (s <=> ab)):boolean, (NOT b):boolean
--| false	false	false	true	true	true
--| false	true	true	false	true	NULL
--| true	true	false	true	false	false
SELECT n IS UNKNOWN FROM t;
--= (n IS NULL):boolean
--| false
--| false
--| false
SELECT 1 ! IN (2);
--! SYNTAX_DISCONTINUED
SELECT s LIKE ANY ('a%', 'c%'), s ILIKE SOME ('c%'), s NOT LIKE ALL ('a%', 'x'), s NOT ILIKE ANY ('A%', '%b') FROM t;
--= likeany(s):boolean, likeany(lower(s)):boolean, notlikeall(s):boolean, notlikeany(lower(s)):boolean
--| NULL	NULL	NULL	NULL
--| false	true	true	true
--| true	false	false	false
SELECT s LIKE ANY ('a%', NULL), s NOT LIKE ALL (s, 'x'), s ILIKE ALL (upper(s)) FROM t;
--= (s LIKE a% OR s LIKE NULL):boolean, ((NOT s LIKE s) AND (NOT s LIKE x)):boolean, ilike(s, upper(s)):boolean
--| NULL	NULL	NULL
--| NULL	false	true
--| true	false	true
SELECT s LIKE ANY () FROM t;
--! any
SELECT s RLIKE '^a', s NOT REGEXP 'd', s LIKE 'C#_' ESCAPE '#' FROM t WHERE s <> 'ab';
--= RLIKE(s, ^a):boolean, (NOT RLIKE(s, d)):boolean, s LIKE C#_ ESCAPE '#':boolean
--| false	false	false
SELECT (n, s) IN ((1, 'ab'), (2, 'x')) AS found FROM t WHERE n < 3;
--= found:boolean
--| false
--| true
SELECT (n, s AS word), (1, 2).col2, array(array(n))[0][0], map('k', struct(s))['k'].s FROM t;
--= named_struct(n, n, word, s AS word):struct<n:int,word:string>, named_struct(col1, 1, col2, 2).col2:int, array(array(n))[0][0]:int, map(k, struct(s))[k].s:string
--| {"n":1,"word":"ab"}	2	1	ab
--| {"n":2,"word":"Cd"}	2	2	Cd
--| {"n":3,"word":null}	2	3	NULL

-- Calls with a syntax of their own
SELECT position('b' IN s), substring(s FROM 2 FOR 1), overlay(s PLACING 'xy' FROM 2 FOR 0) FROM t;
--= locate(b, s, 1):int, substring(s, 2, 1):string, overlay(s, xy, 2, 0):string
--| 0	d	Cxyd
--| 2	b	axyb
--| NULL	NULL	NULL
SELECT trim(BOTH 'a' FROM s), trim(LEADING FROM s), trim(TRAILING 'd' FROM s), trim('C' FROM s) FROM t;
--= TRIM(BOTH a FROM s):string, ltrim(s):string, TRIM(TRAILING d FROM s):string, TRIM(BOTH C FROM s):string
--| Cd	Cd	C	d
--| NULL	NULL	NULL	NULL
--| b	ab	ab	ab
SELECT extract(year FROM DATE '2020-03-04'), dateadd(Week, 1, TIMESTAMP_NTZ '2020-03-04'), datediff(DAY, DATE '2020-03-01', DATE '2020-03-04');
--= extract(year FROM DATE '2020-03-04'):int, timestampadd(Week, 1, TIMESTAMP_NTZ '2020-03-04 00:00:00'):timestamp_ntz, timestampdiff(DAY, DATE '2020-03-01', DATE '2020-03-04'):bigint
--| 2020	2020-03-11 00:00:00	3
SELECT timestampadd('DAY', 1, TIMESTAMP '2020-03-04');
--! INVALID_PARAMETER_VALUE
SELECT first(s IGNORE NULLS), max(n) FILTER (WHERE b), count(ALL b) FROM t WHERE n <> 2;
--= first(s):string, max(n) FILTER (WHERE b):int, count(b):bigint
--| ab	1	1
SELECT current_date = current_date(), typeof(current_timestamp);
--= (current_date() = current_date()):boolean, typeof(current_timestamp()):string
--| true	timestamp
SELECT default.abs(1);
--! UNRESOLVED_ROUTINE
SELECT * FROM default.range(1);
--! INVALID_SQL_SYNTAX

-- Names
SELECT n select, s AS from, b window, n pivot, n for FROM t rows WHERE rows.n = 1;
--= select:int, from:string, window:boolean, pivot:int, for:int
--| 1	ab	true	1	1
SELECT range, current, max FROM VALUES (1, 2, 3) partition(range, current, max);
--= range:int, current:int, max:int
--| 1	2	3
SELECT IDENTIFIER('u.' || 'n'), IDENTIFIER('abs')(-1) AS IDENTIFIER('`a b`') FROM IDENTIFIER('t') u;
--= n:int, a b:int
--| 1	1
--| 2	1
--| 3	1
SELECT IDENTIFIER('n + 1') FROM t;
--! PARSE_SYNTAX_ERROR
SELECT 1 AS IDENTIFIER('a.b');
--! IDENTIFIER_TOO_MANY_NAME_PARTS

-- Queries
SELECT 1 UNION ALL SELECT 2 INTERSECT SELECT 3;
--= 1:int
--| 1
SELECT 1 UNION ALL SELECT 1 EXCEPT ALL SELECT 1 UNION ALL SELECT 2 MINUS SELECT 3;
--= 1:int
--| 1
--| 2
FROM t SELECT n WHERE b SELECT n * 10 ORDER BY n DESC LIMIT 1;
--= n:int
--| 1
--| 30
FROM t WHERE b;
--! PARSE_SYNTAX_ERROR
SELECT /*+ COALESCE(1), unheard_of(t) */ /*+ BROADCAST(t) */ n FROM t;
--= n:int
--| 1
--| 2
--| 3
SELECT n FROM t ORDER BY n SORT BY n;
--! UNSUPPORTED_FEATURE
SELECT * FROM t, LATERAL t u;
--! INVALID_SQL_SYNTAX
SELECT * FROM t JOIN LATERAL (SELECT n) USING (n);
--! UNSUPPORTED_FEATURE
SELECT * FROM t RIGHT JOIN LATERAL (SELECT n);
--! INVALID_LATERAL_JOIN_TYPE
SELECT * FROM t NATURAL JOIN LATERAL (SELECT n);
--! INCOMPATIBLE_JOIN_TYPES
SELECT * FROM LATERAL (SELECT 1);
--= 1:int
--| 1
SELECT * FROM t LATERAL VIEW explode(array(1)) e PIVOT (max(n) FOR s IN ('ab'));
--! NOT_ALLOWED_IN_FROM
SELECT count(*) FROM t TABLESAMPLE (BUCKET 2 OUT OF 2) a, t TABLESAMPLE (1 + 1 ROWS) b;
--= count(1):bigint
--| 6
SELECT * FROM t TABLESAMPLE (101 PERCENT);
--! any
SELECT * FROM t TABLESAMPLE (10m);
--! any
SELECT * FROM t TABLESAMPLE ();
--! any
SELECT b, count(*) FROM t GROUP BY 1 WITH ROLLUP;
--= b:boolean, count(1):bigint
--| NULL	1
--| NULL	3
--| false	1
--| true	1
SELECT n, b FROM t WHERE b GROUP BY n, b GROUPING SETS (n, (n, b), ());
--= n:int, b:boolean
--| 1	NULL
--| 1	true
--| NULL	NULL
SELECT n, b FROM t WHERE b GROUP BY GROUPING SETS (GROUPING SETS (n), ROLLUP ((n, b)));
--= n:int, b:boolean
--| 1	NULL
--| 1	true
--| NULL	NULL
SELECT 1 FROM t GROUP BY CUBE (n, ());
--! any

-- Named windows
SELECT sum(n) OVER a, sum(n) OVER (b), count(*) OVER (CLUSTER BY b) FROM t WINDOW a AS (SORT BY n ROWS 1 PRECEDING), b AS a;
--= sum(n) OVER (ORDER BY n ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND CURRENT ROW):bigint, sum(n) OVER (ORDER BY n ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND CURRENT ROW):bigint, count(1) OVER (PARTITION BY b ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint
--| 1	1	1
--| 3	3	1
--| 5	5	1
SELECT * FROM (SELECT sum(n) OVER w FROM t) WINDOW w AS ();
--= sum(n) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint
--| 6
--| 6
--| 6
SELECT sum(n) OVER W FROM t WINDOW w AS ();
--! MISSING_WINDOW_SPECIFICATION
SELECT 1 FROM t WINDOW w AS (), w AS ();
--! INVALID_SQL_SYNTAX
SELECT 1 FROM t WINDOW w AS v;
--! INVALID_SQL_SYNTAX
SELECT 1 FROM t WINDOW u AS (), v AS u, w AS v;
--! INVALID_SQL_SYNTAX
