CREATE TEMPORARY VIEW sales(shop, item, n) AS VALUES ('n', 'tea', 1), ('n', 'tea', 2), ('n', 'jam', 4), ('s', 'tea', NULL), ('s', NULL, 8);
SELECT * FROM sales PIVOT (count(n) FOR item IN ('tea', 'jam', NULL));
--= shop:string, tea:bigint, jam:bigint, null:bigint
--| n	2	1	NULL
--| s	0	NULL	1
SELECT * FROM sales PIVOT (count(n) AS c, min(item) FOR shop IN ('n' AS north, 'w'));
--= north_c:bigint, north_min(item):string, w_c:bigint, w_min(item):string
--| 3	jam	0	NULL
SELECT * FROM sales PIVOT (sum(n) * 2 + 1, avg(n) AS mean FOR item IN ('tea', 'jam'));
--= shop:string, tea_((sum(n) * 2) + 1):bigint, tea_mean:double, jam_((sum(n) * 2) + 1):bigint, jam_mean:double
--| n	7	1.5	9	4.0
--| s	NULL	NULL	NULL	NULL
SELECT * FROM sales PIVOT (sum(n) FILTER (WHERE n > 1) FOR (shop, item) IN (('n', 'tea'), ('s', NULL) AS other));
--= {n, tea}:bigint, other:bigint
--| 2	8
SELECT sales.shop, `2` FROM sales PIVOT (max(item) FOR n IN ('2', 4.0));
--= shop:string, 2:string
--| n	tea
--| s	NULL
SELECT * FROM sales PIVOT (abs(n) FOR item IN ('tea'));
--! any
SELECT * FROM sales PIVOT (sum(n) FOR item IN (shop));
--! NON_LITERAL_PIVOT_VALUES
SELECT * FROM sales PIVOT (max(item) FOR n IN (array(1)));
--! PIVOT_VALUE_DATA_TYPE_MISMATCH
CREATE TEMPORARY VIEW wide(id, p, q, r, s) AS VALUES (1, 1, 2.5, NULL, 'x'), (2, NULL, NULL, 3L, NULL);
SELECT * FROM wide UNPIVOT (v FOR name IN (P, wide.q, r AS third));
--= id:int, s:string, name:string, v:decimal(21,1)
--| 1	x	P	1.0
--| 1	x	q	2.5
--| 2	NULL	third	3.0
SELECT u.* FROM wide UNPIVOT INCLUDE NULLS (v FOR name IN (p, r)) AS u;
--= id:int, q:decimal(2,1), s:string, name:string, v:bigint
--| 1	2.5	x	p	1
--| 1	2.5	x	r	NULL
--| 2	NULL	NULL	p	NULL
--| 2	NULL	NULL	r	3
SELECT * FROM wide UNPIVOT ((v, w) FOR name IN ((p, q), (r, q) AS second));
--= id:int, s:string, name:string, v:bigint, w:decimal(2,1)
--| 1	x	p_q	1	2.5
--| 1	x	second	NULL	2.5
--| 2	NULL	second	3	NULL
SELECT * FROM wide UNPIVOT (v FOR name IN (p, s));
--! UNPIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM (SELECT struct(p) AS t, r FROM wide) UNPIVOT (v FOR name IN (t.p, r));
--! UNPIVOT_REQUIRES_ATTRIBUTES
