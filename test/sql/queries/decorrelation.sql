CREATE TEMPORARY VIEW o AS SELECT * FROM VALUES (1, 10), (2, 20), (2, 20), (3, NULL), (NULL, 5) o(k, n);
CREATE TEMPORARY VIEW i AS SELECT * FROM VALUES (1, 7, 'a'), (1, 12, 'b'), (1, NULL, 'c'), (2, 30, 'd'), (NULL, 1, 'e'), (4, 4, 'f') i(k, m, s);
CREATE TEMPORARY VIEW nests AS SELECT * FROM VALUES (1, array(1, 2), map('a', 1)), (2, array(), map()), (3, NULL, NULL), (4, array(NULL, 4), map('b', 2, 'c', 3)) nests(k, xs, kv);
-- Limits and offsets for each outer row.
SELECT k, (SELECT s FROM i WHERE i.k = o.k ORDER BY m DESC LIMIT 1) AS top FROM o;
--= k:int, top:string
--| 1	b
--| 2	d
--| 2	d
--| 3	NULL
--| NULL	NULL
SELECT k, (SELECT s FROM i WHERE i.m < o.n ORDER BY -m LIMIT 1 OFFSET 1) AS second FROM o;
--= k:int, second:string
--| 1	f
--| 2	a
--| 2	a
--| 3	NULL
--| NULL	e
SELECT k, (SELECT sum(m) FROM (SELECT m FROM i WHERE i.k <= o.k ORDER BY s LIMIT 2)) AS two FROM o;
--= k:int, two:bigint
--| 1	19
--| 2	19
--| 2	19
--| 3	19
--| NULL	NULL
SELECT k, (SELECT max(s) FROM (SELECT * FROM (SELECT s FROM i WHERE i.k = o.k ORDER BY s DESC LIMIT 2) LIMIT 1)) AS nested FROM o;
--= k:int, nested:string
--| 1	c
--| 2	d
--| 2	d
--| 3	NULL
--| NULL	NULL
SELECT k FROM o WHERE EXISTS (SELECT 1 FROM i WHERE i.k = o.k OFFSET 2);
--= k:int
--| 1
SELECT k, 'b' IN (SELECT s FROM i WHERE i.k = o.k ORDER BY m DESC LIMIT 2) AS found FROM o;
--= k:int, found:boolean
--| 1	true
--| 2	false
--| 2	false
--| 3	false
--| NULL	false
SELECT k, (SELECT count(*) FROM i WHERE i.k = o.k LIMIT 0) AS none FROM o;
--= k:int, none:bigint
--| 1	NULL
--| 2	NULL
--| 2	NULL
--| 3	NULL
--| NULL	NULL
SELECT (SELECT s FROM i WHERE i.k = o.k ORDER BY s LIMIT 2) FROM o;
--! SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT * FROM o, LATERAL (SELECT s FROM i WHERE i.k >= o.k ORDER BY s DESC LIMIT 2);
--= k:int, n:int, s:string
--| 1	10	d
--| 1	10	f
--| 2	20	d
--| 2	20	d
--| 2	20	f
--| 2	20	f
--| 3	NULL	f
SELECT * FROM o LEFT JOIN LATERAL (SELECT s FROM i WHERE i.k = o.k ORDER BY s LIMIT 5 OFFSET 1) ON s <> 'c';
--= k:int, n:int, s:string
--| 1	10	b
--| 2	20	NULL
--| 2	20	NULL
--| 3	NULL	NULL
--| NULL	5	NULL
-- Windows.
SELECT * FROM o, LATERAL (SELECT s, rank() OVER (ORDER BY m) AS r, sum(m) OVER () AS total FROM i WHERE i.k = o.k);
--= k:int, n:int, s:string, r:int, total:bigint
--| 1	10	a	2	19
--| 1	10	b	3	19
--| 1	10	c	1	19
--| 2	20	d	1	30
--| 2	20	d	1	30
SELECT k, (SELECT max(c) FROM (SELECT count(*) OVER (PARTITION BY i.k) AS c FROM i WHERE i.m < o.n)) AS most FROM o;
--= k:int, most:bigint
--| 1	1
--| 2	2
--| 2	2
--| 3	NULL
--| NULL	1
SELECT k FROM o WHERE k IN (SELECT row_number() OVER (ORDER BY s) FROM i WHERE i.m > o.n);
--= k:int
--| 1
-- Generators.
SELECT k, x FROM nests, LATERAL (SELECT explode(xs) AS x);
--= k:int, x:int
--| 1	1
--| 1	2
--| 4	4
--| 4	NULL
SELECT k, x FROM nests LEFT JOIN LATERAL (SELECT explode(xs) AS x) ON x > 1;
--= k:int, x:int
--| 1	2
--| 2	NULL
--| 3	NULL
--| 4	4
SELECT k, key, value FROM nests, LATERAL explode(kv);
--= k:int, key:string, value:int
--| 1	a	1
--| 4	b	2
--| 4	c	3
SELECT k, pos, col FROM nests, LATERAL posexplode_outer(xs);
--= k:int, pos:int, col:int
--| 1	0	1
--| 1	1	2
--| 2	NULL	NULL
--| 3	NULL	NULL
--| 4	0	NULL
--| 4	1	4
SELECT k, (SELECT count(*) FROM explode(xs)) AS size FROM nests;
--= k:int, size:bigint
--| 1	2
--| 2	0
--| 3	0
--| 4	2
SELECT k, (SELECT sum(x) FROM i LATERAL VIEW explode(array(m, 1)) AS x WHERE i.k = o.k) AS total FROM o;
--= k:int, total:bigint
--| 1	22
--| 2	31
--| 2	31
--| 3	NULL
--| NULL	NULL
-- Aggregates over no rows.
SELECT * FROM o, LATERAL (SELECT count(*) AS c, max(m) AS most FROM i WHERE i.k = o.k);
--= k:int, n:int, c:bigint, most:int
--| 1	10	3	12
--| 2	20	1	30
--| 2	20	1	30
--| 3	NULL	0	NULL
--| NULL	5	0	NULL
SELECT * FROM o LEFT JOIN LATERAL (SELECT count(*) + 1 AS c FROM i WHERE i.k = o.k HAVING count(*) < 2);
--= k:int, n:int, c:bigint
--| 1	10	NULL
--| 2	20	2
--| 2	20	2
--| 3	NULL	1
--| NULL	5	1
SELECT * FROM o LEFT JOIN LATERAL (SELECT count(*) AS c FROM i WHERE i.k = o.k) ON c = 0;
--= k:int, n:int, c:bigint
--| 1	10	NULL
--| 2	20	NULL
--| 2	20	NULL
--| 3	NULL	0
--| NULL	5	0
SELECT k, (SELECT sort_array(collect_list(s)) FROM i WHERE i.k = o.k) AS texts, (SELECT approx_count_distinct(s) FROM i WHERE i.k = o.k) AS c FROM o;
--= k:int, texts:array<string>, c:bigint
--| 1	["a","b","c"]	3
--| 2	["d"]	1
--| 2	["d"]	1
--| 3	[]	0
--| NULL	[]	0
SELECT k, (SELECT sum(c) FROM (SELECT count(*) AS c FROM i WHERE i.k = o.k UNION ALL SELECT count(m) FROM i WHERE i.m > o.n)) AS total FROM o;
--= k:int, total:bigint
--| 1	5
--| 2	2
--| 2	2
--| 3	0
--| NULL	3
-- Rows made of the outer row alone.
SELECT * FROM o, LATERAL (SELECT k + n AS x), LATERAL (SELECT x * 2 AS y WHERE x > 11);
--= k:int, n:int, x:int, y:int
--| 2	20	22	44
--| 2	20	22	44
SELECT * FROM o, LATERAL (VALUES (k), (n)) v(x);
--! INVALID_INLINE_TABLE
SELECT * FROM o JOIN LATERAL (SELECT n + 2 AS x) ON x IN (SELECT m FROM i);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM o, LATERAL (SELECT (SELECT max(m) FROM i WHERE i.k = x) AS most FROM (SELECT o.k AS x));
--= k:int, n:int, most:int
--| 1	10	12
--| 2	20	30
--| 2	20	30
--| 3	NULL	NULL
--| NULL	5	NULL
-- Set operations and joins.
SELECT * FROM o, LATERAL (SELECT i.k AS x FROM i WHERE m < n INTERSECT ALL SELECT i.k FROM i WHERE i.k <= o.k);
--= k:int, n:int, x:int
--| 1	10	1
--| 2	20	1
--| 2	20	1
--| 2	20	1
--| 2	20	1
SELECT * FROM o, LATERAL (SELECT i.k AS x FROM i EXCEPT ALL SELECT o.k);
--= k:int, n:int, x:int
--| 1	10	1
--| 1	10	1
--| 1	10	2
--| 1	10	4
--| 1	10	NULL
--| 2	20	1
--| 2	20	1
--| 2	20	1
--| 2	20	1
--| 2	20	1
--| 2	20	1
--| 2	20	4
--| 2	20	4
--| 2	20	NULL
--| 2	20	NULL
--| 3	NULL	1
--| 3	NULL	1
--| 3	NULL	1
--| 3	NULL	2
--| 3	NULL	4
--| 3	NULL	NULL
--| NULL	5	1
--| NULL	5	1
--| NULL	5	1
--| NULL	5	2
--| NULL	5	4
SELECT k, (SELECT count(b.s) FROM (SELECT * FROM i WHERE i.m < o.n) a LEFT JOIN i b ON a.k = b.k) AS c FROM o;
--= k:int, c:bigint
--| 1	4
--| 2	7
--| 2	7
--| 3	0
--| NULL	1
SELECT o.k, s FROM o FULL JOIN i ON o.k = i.k AND EXISTS (SELECT 1 FROM i j WHERE j.m > i.m) AND o.n NOT IN (SELECT 20);
--= k:int, s:string
--| 1	a
--| 1	b
--| 2	NULL
--| 2	NULL
--| 3	NULL
--| NULL	NULL
--| NULL	c
--| NULL	d
--| NULL	e
--| NULL	f
-- Inside aggregates, windows and sort keys.
SELECT sum((SELECT count(*) FROM i WHERE i.k = o.k)) AS total, count_if(EXISTS (SELECT 1 FROM i WHERE m > n)) AS c FROM o;
--= total:bigint, c:bigint
--| 5	4
SELECT NOT EXISTS (SELECT 1 FROM i WHERE i.k = o.k) AS lacks, count(*) AS c FROM o GROUP BY EXISTS (SELECT 1 FROM i WHERE i.k = o.k);
--= lacks:boolean, c:bigint
--| false	3
--| true	2
SELECT (SELECT max(m) FROM i WHERE k = 1) AS x, (SELECT max(m) FROM i WHERE k = 2) AS y, (SELECT max(m) FROM i WHERE k = o.k) AS z, (SELECT max(m) FROM i WHERE k = o.n) AS w FROM o;
--= x:int, y:int, z:int, w:int
--| 12	30	12	NULL
--| 12	30	30	NULL
--| 12	30	30	NULL
--| 12	30	NULL	NULL
--| 12	30	NULL	NULL
SELECT transform(xs, x -> x + 1) AS ys FROM nests GROUP BY transform(xs, x -> x + 1);
--= ys:array<int>
--| NULL
--| [2,3]
--| []
--| [null,5]
SELECT k, sum(n) OVER (PARTITION BY (SELECT max(m) FROM i) > n) AS total FROM o;
--= k:int, total:bigint
--| 1	55
--| 2	55
--| 2	55
--| 3	NULL
--| NULL	55
-- Rows of values with nulls.
SELECT k, n FROM o WHERE (k, n) NOT IN (SELECT k, m FROM i);
--= k:int, n:int
--| 2	20
--| 2	20
SELECT k, n FROM o WHERE (k, n) NOT IN (SELECT k, m FROM i WHERE s > 'c' AND i.k >= o.k);
--= k:int, n:int
--| 1	10
--| 2	20
--| 2	20
--| 3	NULL
--| NULL	5
-- Hints and repartitions change no row.
SELECT /*+ BROADCAST(o) */ o.k, s FROM o FULL JOIN i ON o.k = i.k;
--= k:int, s:string
--| 1	a
--| 1	b
--| 1	c
--| 2	d
--| 2	d
--| 3	NULL
--| NULL	NULL
--| NULL	e
--| NULL	f
SELECT /*+ SHUFFLE_REPLICATE_NL(i) */ o.k, s FROM o JOIN i ON o.k = i.k;
--= k:int, s:string
--| 1	a
--| 1	b
--| 1	c
--| 2	d
--| 2	d
SELECT /*+ COALESCE(2) */ count(*) AS c, sum(id) AS total FROM (SELECT /*+ COALESCE(3) */ * FROM (SELECT /*+ REPARTITION(7) */ id FROM range(100)));
--= c:bigint, total:bigint
--| 100	4950
SELECT k, count(*) AS c FROM (SELECT /*+ REPARTITION_BY_RANGE(3, m) */ * FROM (SELECT /*+ REPARTITION(4, k) */ * FROM i)) GROUP BY k;
--= k:int, c:bigint
--| 1	3
--| 2	1
--| 4	1
--| NULL	1
-- Recursion.
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r) SELECT x * 2 AS y FROM r LIMIT 4;
--= y:int
--| 2
--| 4
--| 6
--| 8
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r WHERE x < 100) SELECT max(x) AS most FROM r;
--= most:int
--| 100
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r WHERE x < 101) SELECT max(x) AS most FROM r;
--! RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE r(x, path) AS (SELECT 1, '' UNION ALL SELECT x + 1, path || s FROM r JOIN i ON i.k = x) SELECT path FROM r WHERE x > 1;
--= path:string
--| a
--| ad
--| b
--| bd
--| c
--| cd
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r WHERE EXISTS (SELECT 1 FROM i WHERE i.k > x)) SELECT * FROM r a JOIN r b ON a.x = b.x + 1;
--= x:int, x:int
--| 2	1
--| 3	2
--| 4	3
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r) SELECT x, id FROM r LEFT JOIN range(2) ON id = x LIMIT 3;
--= x:int, id:bigint
--| 1	1
--| 2	NULL
--| 3	NULL
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r) SELECT * FROM r WHERE x > 1 LIMIT 3;
--! RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r) SELECT EXISTS (SELECT * FROM r) AS found;
--= found:boolean
--| true
WITH RECURSIVE r(n, x) AS (SELECT 1, rand(1) UNION ALL SELECT n + 1, rand(5) FROM r WHERE n < 4) SELECT * FROM r;
--= n:int, x:double
--| 1	0.6363787615254752
--| 2	0.02390696427502892
--| 3	0.07039836716341774
--| 4	0.28188121484885875
SET spark.sql.cteRecursionRowLimit=20;
--= key:string, value:string
--| spark.sql.cteRecursionRowLimit	20
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r, range(2)) SELECT count(*) FROM r;
--! RECURSION_ROW_LIMIT_EXCEEDED
WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r, range(2)) SELECT count(*) AS c FROM (SELECT * FROM r LIMIT 50);
--= c:bigint
--| 50
-- The clock is read once.
SELECT count(DISTINCT now()) AS c, every(now() = (SELECT current_timestamp())) AS same FROM range(100);
--= c:bigint, same:boolean
--| 1	true
