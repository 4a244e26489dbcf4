CREATE TEMPORARY VIEW a(k, x) AS VALUES (1, 10), (1, 10), (1, 10), (2, 20), (2, 21), (3, NULL), (NULL, 40), (NULL, 40);
CREATE TEMPORARY VIEW b(k, y) AS VALUES (1, 10), (1, 10), (2, 22), (4, 40), (NULL, 40);
SELECT * FROM a INTERSECT SELECT * FROM b;
--= k:int, x:int
--| 1	10
--| NULL	40
SELECT * FROM a INTERSECT ALL SELECT * FROM b;
--= k:int, x:int
--| 1	10
--| 1	10
--| NULL	40
SELECT * FROM a EXCEPT SELECT * FROM b;
--= k:int, x:int
--| 2	20
--| 2	21
--| 3	NULL
SELECT * FROM a EXCEPT ALL SELECT * FROM b;
--= k:int, x:int
--| 1	10
--| 2	20
--| 2	21
--| 3	NULL
--| NULL	40
SELECT k FROM b MINUS ALL SELECT k + 0.0 FROM a;
--= k:decimal(12,1)
--| 4.0
SELECT k FROM a EXCEPT SELECT 1 UNION ALL SELECT 9 INTERSECT SELECT 9L ORDER BY k;
--< k:bigint
--| NULL
--| 2
--| 3
--| 9
SELECT array(k), struct(x AS v) FROM a INTERSECT ALL SELECT array(k), struct(y AS w) FROM b;
--! INCOMPATIBLE_COLUMN_TYPE
SELECT k FROM a EXCEPT ALL SELECT k FROM b WHERE false;
--= k:int
--| 1
--| 1
--| 1
--| 2
--| 2
--| 3
--| NULL
--| NULL
SELECT k FROM a INTERSECT SELECT k, y FROM b;
--! NUM_COLUMNS_MISMATCH
SELECT k FROM a EXCEPT SELECT array(k) FROM b;
--! INCOMPATIBLE_COLUMN_TYPE
SELECT map(1, 2) INTERSECT SELECT map(1, 2);
--! UNSUPPORTED_FEATURE
SELECT array(1) AS v UNION ALL SELECT array(CAST(NULL AS INT)) UNION ALL SELECT array(2.5);
--= v:array<decimal(11,1)>
--| [1.0]
--| [2.5]
--| [null]
SELECT struct(1 AS p) AS v UNION ALL SELECT struct(2 AS q);
--= v:struct<p:int>
--| {"p":1}
--| {"p":2}
SELECT struct(1 AS p) AS v UNION ALL SELECT struct(2L AS q);
--! INCOMPATIBLE_COLUMN_TYPE
SELECT * FROM VALUES (array(1)), (array('1'));
--! INVALID_INLINE_TABLE
SELECT * FROM VALUES (array(1), map('a', 1)), (array(NULL, 2L), map('b', NULL));
--= col1:array<bigint>, col2:map<string,int>
--| [1]	{"a":1}
--| [null,2]	{"b":null}
SELECT * FROM VALUES (rand(1));
--! INVALID_INLINE_TABLE
SELECT * FROM a LIMIT 2147483647 OFFSET 1;
--! SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT
SELECT count(*) FROM (SELECT * FROM a LIMIT ALL OFFSET 3);
--= count(1):bigint
--| 5
SELECT array(k), struct(x AS v) FROM a INTERSECT ALL SELECT array(k), struct(y AS v) FROM b;
--= array(k):array<int>, struct(x AS v):struct<v:int>
--| [1]	{"v":10}
--| [1]	{"v":10}
--| [null]	{"v":40}
WITH twice AS (SELECT k, k FROM b WHERE k = 4 UNION ALL SELECT 1, 2) SELECT k FROM twice;
--= k:int
--| 1
--| 4
