CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  ('north', 'tea', 1, 10), ('north', 'tea', 2, 20), ('north', 'jam', 0, 5), ('south', 'tea', 4, 40), (NULL, 'jam', 3, NULL)
  AS s(region, item, units, amount);
-- Keys
SELECT region, upper(item), sum(units) + 1, count(*) FROM sales GROUP BY ALL;
--= region:string, upper(item):string, (sum(units) + 1):bigint, count(1):bigint
--| NULL	JAM	4	1
--| north	JAM	1	1
--| north	TEA	4	2
--| south	TEA	5	1
SELECT count(*) AS n, n + sum(units) FROM sales WHERE false GROUP BY ALL;
--= n:bigint, (lateralAliasReference(n) + sum(units)):bigint
--| 0	NULL
SELECT units % 2 AS odd, max(amount) FROM sales GROUP BY odd;
--= odd:int, max(amount):int
--| 0	40
--| 1	10
SELECT units % 2 AS units, count(*) FROM sales GROUP BY units;
--= units:int, count(1):bigint
--| 0	1
--| 0	1
--| 0	1
--| 1	1
--| 1	1
SELECT named_struct('r', region) AS place, count(*) FROM sales GROUP BY place;
--= place:struct<r:string>, count(1):bigint
--| {"r":"north"}	3
--| {"r":"south"}	1
--| {"r":null}	1
SELECT 1 + units, amount * units, 2 < units, count(*) FROM sales GROUP BY units + 1, units * amount, units > 2;
--= (1 + units):int, (amount * units):int, (2 < units):boolean, count(1):bigint
--| 1	0	false	1
--| 2	10	false	1
--| 3	40	false	1
--| 4	NULL	true	1
--| 5	160	true	1
SELECT transform(array(item), x -> concat(x, '!')) AS loud, count(*) FROM sales GROUP BY transform(array(item), y -> concat(y, '!'));
--= loud:array<string>, count(1):bigint
--| ["jam!"]	2
--| ["tea!"]	3
SELECT (SELECT max(n) FROM VALUES (1), (2) v(n) WHERE n = units) AS known, count(*) FROM sales GROUP BY (SELECT max(n) FROM VALUES (1), (2) v(n) WHERE n = units);
--= known:int, count(1):bigint
--| 1	1
--| 2	1
--| NULL	3
SELECT m, count(*) FROM VALUES (map(2, 'b', 1, 'a')), (map(1, 'a', 2, 'b')), (map(1, 'b')), (NULL) v(m) GROUP BY m;
--= m:map<int,string>, count(1):bigint
--| NULL	1
--| {1:"a",2:"b"}	2
--| {1:"b"}	1
SELECT s.m[0][1], count(*) FROM VALUES (named_struct('m', array(map(2, 0, 1, 9)))), (named_struct('m', array(map(1, 9, 2, 0)))) v(s) GROUP BY s;
--= s.m[0][1]:int, count(1):bigint
--| 9	2
SELECT item, explode(array(min(units), max(units))) AS edge FROM sales GROUP BY item HAVING edge > 0;
--= item:string, edge:int
--| jam	3
--| tea	1
--| tea	4
SELECT units + count(*) FROM sales GROUP BY ALL;
--! UNRESOLVED_ALL_IN_GROUP_BY
SELECT item, count(*) FROM sales;
--! MISSING_GROUP_BY
SELECT item, count(*) FROM sales GROUP BY region;
--! MISSING_AGGREGATION
SELECT count(*) AS n FROM sales GROUP BY n;
--! GROUP_BY_AGGREGATE
SELECT count(*) FROM sales GROUP BY 1;
--! GROUP_BY_POS_AGGREGATE
SELECT count(*) FROM sales GROUP BY 2;
--! GROUP_BY_POS_OUT_OF_RANGE
SELECT item, rank() OVER (ORDER BY item) FROM sales GROUP BY 1, 2;
--! UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT (SELECT max(n) FROM VALUES (1) v(n) WHERE n = units) FROM sales GROUP BY item;
--! SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
SELECT explode(array(min(units))), explode(array(max(units))) FROM sales;
--! UNSUPPORTED_GENERATOR
SELECT NOT (units IN (SELECT 1)) AS other, count(*) FROM sales GROUP BY units IN (SELECT 1);
--= other:boolean, count(1):bigint
--| false	1
--| true	4
-- HAVING and ORDER BY over groups
SELECT sum(amount) AS units FROM sales GROUP BY units HAVING units > 2;
--= units:bigint
--| 40
--| NULL
SELECT sum(amount) AS units FROM sales GROUP BY item HAVING units > 10;
--= units:bigint
--| 70
SELECT sum(units) AS units FROM sales GROUP BY item HAVING sum(units) > 3;
--= units:bigint
--| 7
SELECT item, sum(units) AS n, n * 2 AS twice FROM sales GROUP BY item HAVING twice > 10;
--= item:string, n:bigint, twice:bigint
--| tea	7	14
SELECT units, 12 / units AS share FROM sales GROUP BY units HAVING units > 0;
--= units:int, share:double
--| 1	12.0
--| 2	6.0
--| 3	4.0
--| 4	3.0
SELECT count(*) FROM sales GROUP BY units + 1 HAVING 1 + units > 3;
--= count(1):bigint
--| 1
--| 1
SELECT item FROM sales GROUP BY item HAVING EXISTS (SELECT 1 FROM VALUES (7) v(n) WHERE n = sum(units));
--= item:string
--| tea
SELECT 1 AS one FROM sales HAVING count(*) = 5;
--= one:int
--| 1
SELECT item FROM sales GROUP BY item ORDER BY sum(amount) DESC;
--< item:string
--| tea
--| jam
SELECT sum(units) FROM sales GROUP BY item HAVING sum(units) > 0 ORDER BY min(amount) DESC;
--< sum(units):bigint
--| 7
--| 3
SELECT sum(units) FROM sales GROUP BY item HAVING min(amount) > 0 ORDER BY item DESC;
--< sum(units):bigint
--| 7
--| 3
SELECT sum(units) FROM sales GROUP BY item HAVING min(amount) > 0 ORDER BY min(amount);
--! UNRESOLVED_COLUMN
SELECT item FROM sales GROUP BY item HAVING units > 1;
--! UNRESOLVED_COLUMN
SELECT item FROM sales GROUP BY item ORDER BY units;
--! UNRESOLVED_COLUMN
-- Windows over groups
SELECT region, sum(units), sum(sum(units)) OVER (), rank() OVER (ORDER BY sum(units)) FROM sales GROUP BY region HAVING count(amount) > 0;
--= region:string, sum(units):bigint, sum(sum(units)) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint, RANK() OVER (ORDER BY sum(units) ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int
--| north	3	7	1
--| south	4	7	2
SELECT sum(count(*)) OVER (ORDER BY item) AS running FROM sales GROUP BY item ORDER BY item DESC;
--< running:bigint
--| 5
--| 2
SELECT units, max(units) OVER (PARTITION BY item) - min(units) OVER (PARTITION BY region) AS gap FROM sales ORDER BY amount;
--< units:int, gap:int
--| 3	0
--| 0	3
--| 1	4
--| 2	4
--| 4	0
SELECT units, sum(row_number() OVER (ORDER BY units)) OVER (ORDER BY units DESC) AS nested FROM sales;
--= units:int, nested:bigint
--| 0	15
--| 1	14
--| 2	12
--| 3	9
--| 4	5
SELECT DISTINCT item, count(*) OVER (PARTITION BY item) AS n FROM sales ORDER BY n;
--< item:string, n:bigint
--| jam	2
--| tea	3
SELECT units, sum((SELECT max(units) FROM sales)) OVER (ORDER BY units) AS running FROM sales;
--= units:int, running:bigint
--| 0	4
--| 1	8
--| 2	12
--| 3	16
--| 4	20
SELECT sum(units) OVER (), sum(amount) FROM sales;
--! MISSING_GROUP_BY
SELECT item FROM sales GROUP BY item HAVING rank() OVER (ORDER BY item) = 1;
--! any
SELECT item, rank() OVER (ORDER BY item) AS place FROM sales GROUP BY item HAVING place = 1;
--! UNRESOLVED_COLUMN
-- Grouping sets
SELECT region, item, sum(amount), grouping(region), grouping(item), grouping_id() FROM sales GROUP BY ROLLUP(region, item);
--= region:string, item:string, sum(amount):bigint, grouping(region):tinyint, grouping(item):tinyint, grouping_id():bigint
--| NULL	NULL	75	1	1	3
--| NULL	NULL	NULL	0	1	1
--| NULL	jam	NULL	0	0	0
--| north	NULL	35	0	1	1
--| north	jam	5	0	0	0
--| north	tea	30	0	0	0
--| south	NULL	40	0	1	1
--| south	tea	40	0	0	0
SELECT region, item, count(item), grouping__id, grouping_id(region, item) FROM sales GROUP BY region, item WITH CUBE;
--= region:string, item:string, count(item):bigint, grouping__id:bigint, grouping_id(region, item):bigint
--| NULL	NULL	1	1	1
--| NULL	NULL	5	3	3
--| NULL	jam	1	0	0
--| NULL	jam	2	2	2
--| NULL	tea	3	2	2
--| north	NULL	3	1	1
--| north	jam	1	0	0
--| north	tea	2	0	0
--| south	NULL	1	1	1
--| south	tea	1	0	0
SELECT region, item, grouping_id(), count(*) FROM sales GROUP BY item, region GROUPING SETS (region, item, ());
--= region:string, item:string, grouping_id():bigint, count(1):bigint
--| NULL	NULL	2	1
--| NULL	NULL	3	5
--| NULL	jam	1	2
--| NULL	tea	1	3
--| north	NULL	2	3
--| south	NULL	2	1
SELECT item, count(*) FROM sales GROUP BY GROUPING SETS (item, item, (), ());
--= item:string, count(1):bigint
--| NULL	5
--| NULL	5
--| jam	2
--| jam	2
--| tea	3
--| tea	3
SELECT item, region, units > 1, count(*) FROM sales WHERE item = 'tea' GROUP BY item, GROUPING SETS (ROLLUP((region, units > 1)), region);
--= item:string, region:string, (units > 1):boolean, count(1):bigint
--| tea	NULL	NULL	3
--| tea	north	NULL	2
--| tea	north	false	1
--| tea	north	true	1
--| tea	south	NULL	1
--| tea	south	true	1
SELECT units, sum(units), count(DISTINCT item), sum(12 / units) FILTER (WHERE units > 0) FROM sales GROUP BY ROLLUP(1);
--= units:int, sum(units):bigint, count(DISTINCT item):bigint, sum((12 / units)) FILTER (WHERE (units > 0)):double
--| 0	0	1	NULL
--| 1	1	1	12.0
--| 2	2	1	6.0
--| 3	3	1	4.0
--| 4	4	1	3.0
--| NULL	10	2	25.0
SELECT upper(item) AS loud, 'all' AS tag, count(*) FROM sales GROUP BY CUBE(loud, tag);
--= loud:string, tag:string, count(1):bigint
--| JAM	NULL	2
--| JAM	all	2
--| NULL	NULL	5
--| NULL	all	5
--| TEA	NULL	3
--| TEA	all	3
SELECT struct(item), array(item), item IS NULL FROM sales GROUP BY ROLLUP(item);
--= struct(item):struct<item:string>, array(item):array<string>, (item IS NULL):boolean
--| {"item":"jam"}	["jam"]	false
--| {"item":"tea"}	["tea"]	false
--| {"item":null}	[null]	true
SELECT m, count(*) FROM VALUES (map(2, 0, 1, 0)), (map(1, 0, 2, 0)) v(m) GROUP BY CUBE(m);
--= m:map<int,int>, count(1):bigint
--| NULL	2
--| {1:0,2:0}	2
SELECT region, sum(units) FROM sales GROUP BY ROLLUP(region) HAVING region IS NULL ORDER BY grouping(region) DESC;
--< region:string, sum(units):bigint
--| NULL	10
--| NULL	3
SELECT item, region FROM sales GROUP BY CUBE(item, region) ORDER BY grouping__id, item, region;
--< item:string, region:string
--| jam	NULL
--| jam	north
--| tea	north
--| tea	south
--| jam	NULL
--| tea	NULL
--| NULL	NULL
--| NULL	north
--| NULL	south
--| NULL	NULL
SELECT item, sum((SELECT min(units) + 1 FROM sales)) AS n FROM sales GROUP BY ROLLUP(item);
--= item:string, n:bigint
--| NULL	5
--| jam	2
--| tea	3
SELECT item, rank() OVER (PARTITION BY grouping(item) ORDER BY sum(units)) AS place FROM sales GROUP BY ROLLUP(item);
--= item:string, place:int
--| NULL	1
--| jam	1
--| tea	2
SELECT item, count(*) FROM sales WHERE false GROUP BY ROLLUP(item);
--= item:string, count(1):bigint
SELECT grouping(item) FROM sales GROUP BY item;
--! UNSUPPORTED_GROUPING_EXPRESSION
SELECT grouping__id FROM sales;
--! UNSUPPORTED_GROUPING_EXPRESSION
SELECT item FROM sales ORDER BY grouping(item);
--! UNSUPPORTED_GROUPING_EXPRESSION
SELECT item FROM sales WHERE grouping(item) = 0 GROUP BY CUBE(item);
--! UNSUPPORTED_GROUPING_EXPRESSION
SELECT grouping(units) FROM sales GROUP BY CUBE(item);
--! GROUPING_COLUMN_MISMATCH
SELECT grouping_id(item, region) FROM sales GROUP BY CUBE(region, item);
--! GROUPING_ID_COLUMN_MISMATCH
SELECT units FROM sales GROUP BY GROUPING SETS (());
--! MISSING_AGGREGATION
