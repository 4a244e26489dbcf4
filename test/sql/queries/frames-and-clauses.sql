CREATE TEMPORARY VIEW r AS VALUES (1, 'a', 1), (2, 'a', NULL), (3, 'b', 3), (4, 'b', 5) t(id, p, k);

-- Frames
SELECT id, count(*) OVER (ORDER BY CAST(make_dt_interval(k) AS INTERVAL DAY) RANGE INTERVAL 30 HOUR PRECEDING) n FROM r;
--= id:int, n:bigint
--| 1	1
--| 2	1
--| 3	1
--| 4	1
SELECT id, count(*) OVER (ORDER BY CAST(make_ym_interval(k) AS INTERVAL YEAR) RANGE INTERVAL 13 MONTH PRECEDING) n FROM r;
--= id:int, n:bigint
--| 1	1
--| 2	1
--| 3	1
--| 4	1
SELECT count(*) OVER (ORDER BY timestamp_seconds(k) RANGE BETWEEN INTERVAL 1 HOUR PRECEDING AND INTERVAL 1 DAY FOLLOWING) FROM r;
--! DATATYPE_MISMATCH
SELECT id, cume_dist() OVER (ORDER BY k RANGE UNBOUNDED PRECEDING) c FROM r;
--= id:int, c:double
--| 1	0.5
--| 2	0.25
--| 3	0.75
--| 4	1.0
SELECT cume_dist() OVER (ORDER BY k ROWS UNBOUNDED PRECEDING) FROM r;
--! any

-- Nulls skipped by an argument
SELECT id, lag(k, 1, NULL, true) OVER x, lead(k, 1, 0, false) OVER x, nth_value(k, 2, true) OVER x FROM r WINDOW x AS (ORDER BY id);
--= id:int, lag(k, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING):int, lead(k, 1, 0) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 1 FOLLOWING AND 1 FOLLOWING):int, nth_value(k, 2) ignore nulls OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int
--| 1	NULL	NULL	NULL
--| 2	1	3	NULL
--| 3	1	5	3
--| 4	3	0	3
SELECT first(k, true) RESPECT NULLS, first(k, false) IGNORE NULLS, first(k) RESPECT NULLS FROM r WHERE id > 1;
--= first(k):int, first(k):int, first(k):int
--| 3	3	NULL

-- Arguments and clauses
SELECT listagg(p, 0) WITHIN GROUP (ORDER BY id), listagg(id, true) WITHIN GROUP (ORDER BY id) FROM r;
--= listagg(p, 0) WITHIN GROUP (ORDER BY id ASC NULLS FIRST):string, listagg(id, true) WITHIN GROUP (ORDER BY id ASC NULLS FIRST):string
--| a0a0b0b	1true2true3true4
SELECT listagg(p, X'2C') FROM r;
--! DATATYPE_MISMATCH
SELECT listagg(DISTINCT p) WITHIN GROUP (ORDER BY p, p DESC) FROM r;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT mode(DISTINCT k) FROM r;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT percentile(k, array(0.5, NULL)) FROM r;
--! DATATYPE_MISMATCH
SELECT percentile_approx(k, array(NULL, 0.5)) FROM r;
--! DATATYPE_MISMATCH
SELECT count(*) FILTER (WHERE NULL) FROM r;
--! INVALID_AGGREGATE_FILTER

-- Inside a lambda
SELECT transform(array(1, 2), x -> x + sum(aggregate(array(k), 0, (a, x) -> a + x))) s FROM r;
--= s:array<bigint>
--| [10,11]
SELECT transform(array(1, 2), x -> sum(x) OVER ()) FROM r;
--! MISSING_ATTRIBUTES
SELECT transform(array(1, 2), x -> sum(k) OVER (ORDER BY x)) FROM r;
--! MISSING_ATTRIBUTES

-- Groups
SELECT NOT k <= id, count(*) FROM r GROUP BY id < k;
--= (NOT (k <= id)):boolean, count(1):bigint
--| NULL	1
--| false	2
--| true	1
SELECT k >= id, count(*) FROM r GROUP BY NOT k < id;
--= (k >= id):boolean, count(1):bigint
--| NULL	1
--| true	3
SELECT 1 FROM r WHERE 1 / (id - 1) = 1 HAVING 1 < 2;
--! DIVIDE_BY_ZERO
SELECT 1 FROM r WHERE id > 9 HAVING 1 < 2;
--= 1:int
--| 1
SELECT count(*) FROM (SELECT max(id) FROM range(0, 9, 1, 3));
--= count(1):bigint
--| 1

-- A set operation keeps the tables of its first input's columns
SELECT r.id FROM r UNION SELECT k FROM r ORDER BY r.id DESC;
--< id:int
--| 5
--| 4
--| 3
--| 2
--| 1
--| NULL
SELECT r.id FROM r EXCEPT SELECT k FROM r ORDER BY r.id;
--< id:int
--| 2
--| 4
SELECT r.id FROM r UNION ALL SELECT 1.5 ORDER BY r.id;
--! UNRESOLVED_COLUMN
SELECT r.id FROM r UNION ALL SELECT u.k FROM r u ORDER BY u.k;
--! UNRESOLVED_COLUMN
FROM r |> INTERSECT SELECT 1, 'a', 1 |> SELECT r.p;
--= p:string
--| a
