CREATE TEMPORARY VIEW a(k, x) AS VALUES (1, 10), (1, 10), (1, 10), (2, 20), (2, 21), (3, NULL), (NULL, 40), (NULL, 40);
CREATE TEMPORARY VIEW b(k, y) AS VALUES (1, 10), (1, 10), (2, 22), (4, 40), (NULL, 40);
SELECT * FROM b, LATERAL (SELECT y + 1 AS z);
--= k:int, y:int, z:int
--| 1	10	11
--| 1	10	11
--| 2	22	23
--| 4	40	41
--| NULL	40	41
SELECT * FROM b, LATERAL (SELECT count(*) AS n, max(x) AS top FROM a WHERE a.k = b.k);
--= k:int, y:int, n:bigint, top:int
--| 1	10	3	10
--| 1	10	3	10
--| 2	22	2	21
--| 4	40	0	NULL
--| NULL	40	0	NULL
SELECT * FROM b LEFT JOIN LATERAL (SELECT x FROM a WHERE a.k < b.k ORDER BY x DESC LIMIT 1) ON x > 10;
--= k:int, y:int, x:int
--| 1	10	NULL
--| 1	10	NULL
--| 2	22	NULL
--| 4	40	21
--| NULL	40	NULL
SELECT * FROM b, LATERAL (SELECT y * 2 AS d), LATERAL (SELECT d + k AS e) WHERE e > 21;
--= k:int, y:int, d:int, e:int
--| 2	22	44	46
--| 4	40	80	84
SELECT * FROM b, LATERAL (SELECT b.*) AS again;
--= k:int, y:int, k:int, y:int
--| 1	10	1	10
--| 1	10	1	10
--| 2	22	2	22
--| 4	40	4	40
--| NULL	40	NULL	40
SELECT * FROM b, LATERAL (SELECT * FROM (SELECT y AS z), LATERAL (SELECT z + 1 AS w));
--= k:int, y:int, z:int, w:int
--| 1	10	10	11
--| 1	10	10	11
--| 2	22	22	23
--| 4	40	40	41
--| NULL	40	40	41
SELECT * FROM b, LATERAL (SELECT * FROM (SELECT y AS z), LATERAL (SELECT k));
--! UNRESOLVED_COLUMN
SELECT * FROM b, LATERAL (SELECT x FROM a WHERE a.k = b.k EXCEPT ALL SELECT b.y);
--= k:int, y:int, x:int
--| 1	10	10
--| 1	10	10
--| 1	10	10
--| 1	10	10
--| 2	22	20
--| 2	22	21
SELECT * FROM b, LATERAL (SELECT x FROM a WHERE a.k <= b.k INTERSECT SELECT y FROM b AS c);
--= k:int, y:int, x:int
--| 1	10	10
--| 1	10	10
--| 2	22	10
--| 4	40	10
SELECT * FROM b, LATERAL (SELECT sum(x + y) OVER () AS s FROM a WHERE a.k = b.k);
--= k:int, y:int, s:bigint
--| 1	10	60
--| 1	10	60
--| 1	10	60
--| 1	10	60
--| 1	10	60
--| 1	10	60
--| 2	22	85
--| 2	22	85
SELECT * FROM b LEFT JOIN LATERAL explode(array(k, y)) AS e(v) ON v > 10;
--= k:int, y:int, v:int
--| 1	10	NULL
--| 1	10	NULL
--| 2	22	22
--| 4	40	40
--| NULL	40	40
SELECT k FROM b WHERE EXISTS (SELECT 1 FROM a, LATERAL (SELECT x + 1 AS z) WHERE z = b.y + 1);
--= k:int
--| 1
--| 1
--| 4
--| NULL
SELECT * FROM b, LATERAL (SELECT rand(1));
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM b JOIN LATERAL (SELECT y AS z) ON z IN (SELECT x FROM a);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM a JOIN b ON rand(1) < 2;
--! INVALID_NON_DETERMINISTIC_EXPRESSIONS
SELECT * FROM a JOIN b ON x = (SELECT max(y) FROM b AS c WHERE c.k = a.k);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT (SELECT max(x) + y FROM a) FROM b;
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT (SELECT max(x) FROM a GROUP BY y) FROM b;
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT (SELECT x FROM a ORDER BY x + y LIMIT 1) FROM b;
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT (SELECT DISTINCT y FROM a) AS v FROM b;
--= v:int
--| 10
--| 10
--| 22
--| 40
--| 40
SELECT * FROM b, LATERAL (SELECT sum(x) OVER (PARTITION BY y) FROM a);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM b, LATERAL (SELECT x FROM a WHERE x = y GROUP BY ROLLUP(x));
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM b, LATERAL (SELECT * FROM a LEFT JOIN (SELECT y AS z) ON true);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM b ORDER BY y IN (SELECT x FROM a);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM b WHERE map(1, 1) IN (SELECT map(1, 1));
--! DATATYPE_MISMATCH
SELECT k FROM b WHERE struct(k, y) IN (SELECT * FROM a);
--= k:int
--| 1
--| 1
SELECT /*+ BROADCAST(b) */ x, y FROM a JOIN b USING (k);
--= x:int, y:int
--| 10	10
--| 10	10
--| 10	10
--| 10	10
--| 10	10
--| 10	10
--| 20	22
--| 21	22
SELECT /*+ SHUFFLE_REPLICATE_NL(a) */ k, x, y FROM a FULL JOIN b USING (k) WHERE k > 1;
--= k:int, x:int, y:int
--| 2	20	22
--| 2	21	22
--| 3	NULL	NULL
--| 4	NULL	40
SELECT /*+ REPARTITION(3, y), COALESCE(2) */ k FROM b ORDER BY y, k;
--< k:int
--| 1
--| 1
--| 2
--| NULL
--| 4
SELECT /*+ REPARTITION_BY_RANGE(2, k), REBALANCE */ k, count(*) FROM a GROUP BY k;
--= k:int, count(1):bigint
--| 1	3
--| 2	2
--| 3	1
--| NULL	2
SELECT /*+ COALESCE(k) */ * FROM a;
--! any
SELECT /*+ REPARTITION(z) */ * FROM a;
--! UNRESOLVED_COLUMN
SELECT k FROM b DISTRIBUTE BY y % 3;
--= k:int
--| 1
--| 1
--| 2
--| 4
--| NULL
SELECT count(*) FROM a TABLESAMPLE (100 PERCENT), b TABLESAMPLE (2 ROWS);
--= count(1):bigint
--| 16
SELECT * FROM (SELECT * FROM range(0, 20, 1, 1)) TABLESAMPLE (30 PERCENT) REPEATABLE (5);
--= id:bigint
--| 0
--| 1
--| 11
--| 15
--| 16
--| 5
--| 6
--| 8
--| 9
