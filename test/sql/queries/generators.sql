CREATE TEMPORARY VIEW t(id, xs, m) AS VALUES (1, array(5, NULL), map('a', 1, 'b', NULL)), (2, array(), map()), (3, NULL, NULL);
SELECT id, explode(xs), posexplode(m) AS (at, k, v) FROM t;
--= id:int, col:int, at:int, k:string, v:int
--| 1	5	0	a	1
--| 1	5	1	b	NULL
--| 1	NULL	0	a	1
--| 1	NULL	1	b	NULL
SELECT id, posexplode_outer(xs) FROM t;
--= id:int, pos:int, col:int
--| 1	0	5
--| 1	1	NULL
--| 2	NULL	NULL
--| 3	NULL	NULL
SELECT explode_outer(m) FROM t ORDER BY id, key;
--< key:string, value:int
--| a	1
--| b	NULL
--| NULL	NULL
--| NULL	NULL
SELECT explode(array(min(id), max(id))) AS bound, count(*) FROM t;
--= bound:int, count(1):bigint
--| 1	3
--| 3	3
SELECT explode(xs) AS x, count(*) OVER () AS n FROM t;
--= x:int, n:bigint
--| 5	2
--| NULL	2
SELECT inline(array(struct(id, 'x' AS s), NULL)) FROM t;
--= id:int, s:string
--| 1	x
--| 2	x
--| 3	x
--| NULL	NULL
--| NULL	NULL
--| NULL	NULL
SELECT id, inline_outer(input => IF(id = 1, array(struct(id AS n)), NULL)) FROM t;
--= id:int, n:int
--| 1	1
--| 2	NULL
--| 3	NULL
SELECT stack(3, id, NULL, NULL, 'b', 7) FROM t WHERE id = 1;
--= col0:int, col1:string
--| 1	NULL
--| 7	NULL
--| NULL	b
SELECT id, p.*, q.col FROM t LATERAL VIEW OUTER posexplode(m) p AS at, k, v LATERAL VIEW explode(array(at, id)) q;
--= id:int, at:int, k:string, v:int, col:int
--| 1	0	a	1	0
--| 1	0	a	1	1
--| 1	1	b	NULL	1
--| 1	1	b	NULL	1
--| 2	NULL	NULL	NULL	2
--| 2	NULL	NULL	NULL	NULL
--| 3	NULL	NULL	NULL	3
--| 3	NULL	NULL	NULL	NULL
SELECT * FROM explode(collection => array(array(1), array(2, 3))) AS e(xs), LATERAL posexplode(xs);
--= xs:array<int>, pos:int, col:int
--| [1]	0	1
--| [2,3]	0	2
--| [2,3]	1	3
SELECT * FROM stack(2, 'a', 1, 'b') AS s(name, n);
--= name:string, n:int
--| a	1
--| b	NULL
SELECT stack(0, 1);
--! DATATYPE_MISMATCH
SELECT stack(id, 1) FROM t;
--! DATATYPE_MISMATCH
SELECT stack(2, 1, 1L);
--! DATATYPE_MISMATCH
SELECT explode(id) FROM t;
--! DATATYPE_MISMATCH
SELECT inline(xs) FROM t;
--! DATATYPE_MISMATCH
SELECT explode(m) AS entry FROM t;
--! UDTF_ALIAS_NUMBER_MISMATCH
SELECT id AS (p, q) FROM t;
--! MULTI_ALIAS_WITHOUT_GENERATOR
SELECT 1 + explode(xs) FROM t;
--! UNSUPPORTED_GENERATOR
SELECT CAST(explode(xs) AS STRING) FROM t;
--! UNSUPPORTED_GENERATOR
SELECT explode(explode(array(xs))) FROM t;
--! UNSUPPORTED_GENERATOR
SELECT * FROM t WHERE explode(array(true));
--! UNSUPPORTED_GENERATOR
SELECT * FROM t LATERAL VIEW abs(id) v;
--! UNSUPPORTED_GENERATOR
SELECT * FROM t LATERAL VIEW explode(array(max(id))) v;
--! UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT * FROM explode(array(1)) AS e(p, q);
--! NUM_TABLE_VALUE_ALIASES_MISMATCH
SELECT * FROM abs(1);
--! UNRESOLVABLE_TABLE_VALUED_FUNCTION
SELECT explode(CAST(NULL AS ARRAY<INT>));
--= col:int
SELECT inline_outer(CAST(NULL AS ARRAY<STRUCT<a INT>>));
--= a:int
--| NULL
