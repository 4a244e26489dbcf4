CREATE TEMP VIEW parcels AS SELECT * FROM VALUES
  (1, 20, named_struct('w', 3, 'dest', named_struct('zip', 10, 'city', 'Oslo')), map('fee', 5), array(named_struct('hop', 1))),
  (2, 10, named_struct('w', 7, 'dest', named_struct('zip', 30, 'city', 'Rome')), map('tax', 2), array(named_struct('hop', 4), named_struct('hop', 5))),
  (3, 10, NULL, NULL, NULL) AS p(id, price, box, extras, route);
-- Fields and elements
SELECT box.w, parcels.box.dest.city, BOX.W + 1, extras.fee, extras.fee * 2, route.hop, size(route.hop) FROM parcels;
--= w:int, city:string, (BOX.W + 1):int, fee:int, (extras[fee] * 2):int, hop:array<int>, size(route.hop):int
--| 3	Oslo	4	5	10	[1]	1
--| 7	Rome	8	NULL	NULL	[4,5]	2
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT box['w'], extras['tax'], route[0].hop, route.hop[0], route['hop'], struct(id).id, (box).w FROM parcels;
--= box.w:int, extras[tax]:int, route[0].hop:int, route.hop[0]:int, route.hop:array<int>, struct(id).id:int, w:int
--| 3	NULL	1	1	[1]	1	3
--| 7	2	4	4	[4,5]	2	7
--| NULL	NULL	NULL	NULL	NULL	3	NULL
SELECT CAST(id AS STRING), CAST(box.w AS STRING), try_cast(price AS BIGINT), CAST(CAST(id AS INT) AS BIGINT) FROM parcels;
--= id:string, CAST(box.w AS STRING):string, price:bigint, CAST(CAST(id AS INT) AS BIGINT):bigint
--| 1	3	20	1
--| 2	7	10	2
--| 3	NULL	10	3
SELECT CAST(array(id) AS ARRAY<STRING>), CAST(map(id, 1) AS MAP<STRING, BIGINT>), CAST(struct(id) AS STRUCT<`a b`: STRING>) FROM parcels;
--= array(id):array<string>, map(id, 1):map<string,bigint>, struct(id):struct<a b:string>
--| ["1"]	{"1":1}	{"a b":"1"}
--| ["2"]	{"2":1}	{"a b":"2"}
--| ["3"]	{"3":1}	{"a b":"3"}
SELECT box.w, box.box.w FROM (SELECT 0 AS w, box FROM parcels) box;
--= w:int, w:int
--| 0	3
--| 0	7
--| 0	NULL
SELECT id.w FROM parcels;
--! INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT box.depth FROM parcels;
--! FIELD_NOT_FOUND
SELECT box.w FROM parcels a, parcels b;
--! AMBIGUOUS_REFERENCE
SELECT shop.parcels.id FROM parcels;
--! UNRESOLVED_COLUMN
SELECT a FROM (SELECT a, a FROM VALUES (5) t(a) UNION ALL SELECT 1, 2);
--= a:int
--| 1
--| 5
-- Stars
SELECT s.*, struct(1 AS `a b`) FROM (SELECT named_struct('f', 1, 'f', 2) AS s);
--= f:int, f:int, struct(1 AS `a b`):struct<a b:int>
--| 1	2	{"a b":1}
SELECT box.*, box.dest.*, parcels.box.* FROM parcels;
--= w:int, dest:struct<zip:int,city:string>, zip:int, city:string, w:int, dest:struct<zip:int,city:string>
--| 3	{"zip":10,"city":"Oslo"}	10	Oslo	3	{"zip":10,"city":"Oslo"}
--| 7	{"zip":30,"city":"Rome"}	30	Rome	7	{"zip":30,"city":"Rome"}
--| NULL	NULL	NULL	NULL	NULL	NULL
SELECT struct(box.dest.*), concat_ws('-', box.dest.*) AS line, array(* EXCEPT (box, extras, route)) FROM parcels;
--= struct(box.dest AS dest.zip AS zip, box.dest AS dest.city AS city):struct<zip:int,city:string>, line:string, array(id, price):array<int>
--| {"zip":10,"city":"Oslo"}	10-Oslo	[1,20]
--| {"zip":30,"city":"Rome"}	30-Rome	[2,10]
--| {"zip":null,"city":null}		[3,10]
SELECT * EXCEPT (route, parcels.extras, box.dest.zip) FROM parcels;
--= id:int, price:int, box:struct<w:int,dest:struct<city:string>>
--| 1	20	{"w":3,"dest":{"city":"Oslo"}}
--| 2	10	{"w":7,"dest":{"city":"Rome"}}
--| 3	10	{"w":null,"dest":{"city":null}}
SELECT box.* EXCEPT (dest.city), w + 1 AS heavier FROM parcels;
--= w:int, dest:struct<zip:int>, heavier:int
--| 3	{"zip":10}	4
--| 7	{"zip":30}	8
--| NULL	{"zip":null}	NULL
SELECT l.* FROM parcels p, LATERAL (SELECT p.id, p.price + 1, p.box.w, box.w * 2, box.dest.*) l;
--= id:int, (outer(p.price) + 1):int, w:int, (outer(p.box).w AS w * 2):int, zip:int, city:string
--| 1	21	3	6	10	Oslo
--| 2	11	7	14	30	Rome
--| 3	11	NULL	NULL	NULL	NULL
SELECT l.* FROM VALUES (1, 2) v(a, b), LATERAL (SELECT v.*, coalesce(v.*) AS first) l;
--= a:int, b:int, first:int
--| 1	2	1
SELECT id.* FROM parcels;
--! any
SELECT nothing.* FROM parcels;
--! CANNOT_RESOLVE_STAR_EXPAND
SELECT * EXCEPT (box, box.w) FROM parcels;
--! EXCEPT_OVERLAPPING_COLUMNS
SELECT * EXCEPT (route.hop) FROM parcels;
--! EXCEPT_NESTED_COLUMN_INVALID_TYPE
SELECT * EXCEPT (box.depth) FROM parcels;
--! FIELD_NOT_FOUND
SELECT * EXCEPT (depth) FROM parcels;
--! UNRESOLVED_COLUMN
SELECT id FROM parcels ORDER BY *;
--! INVALID_USAGE_OF_STAR_OR_REGEX
-- Lateral aliases
SELECT price * 2 AS twice, twice + 1 AS next, next * twice, twice, CAST(next AS STRING) FROM parcels;
--= twice:int, next:int, (lateralAliasReference(next) * lateralAliasReference(twice)):int, twice:int, next:string
--| 20	21	420	20	21
--| 20	21	420	20	21
--| 40	41	1640	40	41
SELECT price + 1 AS price, price + 1 AS other FROM parcels;
--= price:int, other:int
--| 11	11
--| 11	11
--| 21	21
SELECT named_struct('f', id) AS s, s.f, s.f + 1 FROM parcels;
--= s:struct<f:int>, f:int, (lateralAliasReference(f) + 1):int
--| {"f":1}	1	2
--| {"f":2}	2	3
--| {"f":3}	3	4
SELECT r = again AS same FROM (SELECT rand() AS r, r AS again FROM range(3));
--= same:boolean
--| true
--| true
--| true
SELECT price, sum(id) AS total, total * price AS product, product - count(*) FROM parcels GROUP BY price ORDER BY max(id);
--< price:int, total:bigint, product:bigint, (lateralAliasReference(product) - count(1)):bigint
--| 20	1	20	19
--| 10	5	50	48
SELECT rank() OVER (ORDER BY id DESC) AS place, place * 10 AS points FROM parcels;
--= place:int, points:int
--| 1	10
--| 2	20
--| 3	30
SELECT posexplode(array(5, 6)) AS (at, value), at + value, count(*) OVER () AS total;
--= at:int, value:int, (at + value):int, total:bigint
--| 0	5	5	2
--| 1	6	7	2
SELECT (SELECT max(n) FROM (SELECT 100 AS id, id + 1 AS n)) AS inner_first FROM parcels;
--= inner_first:int
--| 101
--| 101
--| 101
SELECT 1 AS n, 2 AS n, n;
--! AMBIGUOUS_LATERAL_COLUMN_ALIAS
SELECT n + 1, 1 AS n;
--! UNRESOLVED_COLUMN
SELECT 1 AS n, (SELECT n);
--! UNRESOLVED_COLUMN
SELECT id AS n, sum(n) FROM parcels GROUP BY id;
--! UNSUPPORTED_FEATURE
SELECT id AS n, sum(n) OVER () FROM parcels;
--! UNSUPPORTED_FEATURE
SELECT id AS n, n + 1 FROM parcels GROUP BY ALL;
--! UNSUPPORTED_FEATURE
SELECT id AS (a, b) FROM parcels;
--! MULTI_ALIAS_WITHOUT_GENERATOR
-- Functions without parentheses
SELECT current_date, current_timestamp, current_user, user, session_user LIMIT 0;
--= current_date():date, current_timestamp():timestamp, current_user():string, current_user():string, current_user():string
SELECT current_date, user FROM VALUES (1, 2) v(current_date, user);
--= current_date:int, user:int
--| 1	2
-- ORDER BY
SELECT price, id FROM parcels ORDER BY ALL DESC;
--< price:int, id:int
--| 20	1
--| 10	3
--| 10	2
SELECT price AS all, -id FROM parcels WHERE id < 3 ORDER BY all;
--< all:int, (- id):int
--| 10	-2
--| 20	-1
SELECT id FROM parcels ORDER BY box.dest.zip DESC NULLS FIRST;
--< id:int
--| 3
--| 2
--| 1
SELECT 'x' AS box, id FROM parcels ORDER BY box.w DESC;
--< box:string, id:int
--| x	2
--| x	1
--| x	3
SELECT -id AS id FROM parcels ORDER BY id;
--< id:int
--| -3
--| -2
--| -1
SELECT id FROM parcels ORDER BY 2, price, 1 DESC;
--! ORDER_BY_POS_OUT_OF_RANGE
SELECT DISTINCT price FROM parcels ORDER BY parcels.price + 1;
--< price:int
--| 10
--| 20
SELECT id FROM parcels SORT BY price, 1;
--= id:int
--| 1
--| 2
--| 3
SELECT id FROM parcels SORT BY ALL;
--! UNRESOLVED_COLUMN
SELECT id FROM parcels ORDER BY 2;
--! ORDER_BY_POS_OUT_OF_RANGE
SELECT id FROM parcels ORDER BY box.depth;
--! UNRESOLVED_COLUMN
SELECT id FROM parcels ORDER BY extras;
--! DATATYPE_MISMATCH
SELECT id FROM parcels ORDER BY max(id);
--! UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT id FROM parcels ORDER BY explode(route);
--! UNSUPPORTED_GENERATOR
SELECT DISTINCT price FROM parcels ORDER BY id;
--! UNRESOLVED_COLUMN
SELECT DISTINCT extras FROM parcels;
--! UNSUPPORTED_FEATURE
-- WHERE
SELECT id FROM parcels WHERE sum(id) > 1;
--! INVALID_WHERE_CONDITION
SELECT id FROM parcels WHERE rank() OVER (ORDER BY id) = 1;
--! any
SELECT id FROM parcels WHERE explode(array(true));
--! UNSUPPORTED_GENERATOR
