-- Casts.
SELECT string(array(1, NULL)), string(map(1, NULL, 2, array('a'))), string(struct(NULL, 1E10, x'61', struct()));
--= array(1, NULL):string, map(1, NULL, 2, array(a)):string, struct(NULL, 1.0E10, X'61', struct()):string
--| [1, null]	{1 -> null, 2 -> [a]}	{null, 1.0E10, a, {}}
SELECT CAST(array(id, NULL) AS ARRAY<STRING>) AS a, CAST(map('1', id) AS MAP<INT, DOUBLE>) AS m, CAST(struct(id, array('2')) AS STRUCT<x: DECIMAL(3, 1), y: ARRAY<INT>>) AS s FROM range(2);
--= a:array<string>, m:map<int,double>, s:struct<x:decimal(3,1),y:array<int>>
--| ["0",null]	{1:0.0}	{"x":0.0,"y":[2]}
--| ["1",null]	{1:1.0}	{"x":1.0,"y":[2]}
SELECT try_cast(array('1', 'a') AS ARRAY<INT>) AS a, try_cast(struct(300) AS STRUCT<x: TINYINT>) AS s, try_cast(map(1, 'a') AS MAP<BIGINT, INT>) AS m, CAST(array() AS ARRAY<MAP<INT, INT>>) AS e;
--= a:array<int>, s:struct<x:tinyint>, m:map<bigint,int>, e:array<map<int,int>>
--| [1,null]	{"x":null}	{1:null}	[]
SELECT CAST(array('1', 'a') AS ARRAY<INT>);
--! CAST_INVALID_INPUT
SELECT CAST(array(1) AS ARRAY<BINARY>);
--! DATATYPE_MISMATCH
SELECT CAST(struct(1, 2) AS STRUCT<a: INT>);
--! DATATYPE_MISMATCH
SELECT CAST('[1]' AS ARRAY<INT>);
--! DATATYPE_MISMATCH
SELECT try_cast(map('1', 1) AS MAP<INT, INT>);
--! DATATYPE_MISMATCH

-- Comparisons.
SELECT array(id) = array(1), array(1) < array(id, NULL), array(NULL) = array(NULL), struct(id + 0, 'a') >= struct(1D, 'a'), array(id) <=> NULL FROM range(3);
--= (array(id) = array(1)):boolean, (array(1) < array(id, NULL)):boolean, (array(NULL) = array(NULL)):boolean, (struct((id + 0), a) >= struct(1.0, a)):boolean, (array(id) <=> NULL):boolean
--| false	false	true	false	false
--| false	true	true	true	false
--| true	true	true	true	false
SELECT struct(id AS a) = struct(1L AS b), struct(id AS a) IN (struct(0L AS b), struct(2L AS c)), array(id) IN (array(1.0), array(2)) FROM range(3);
--= (struct(id AS a) = struct(1 AS b)):boolean, (struct(id AS a) IN (struct(0 AS b), struct(2 AS c))):boolean, (array(id) IN (array(1.0), array(2))):boolean
--| false	true	false
--| false	true	true
--| true	false	true
SELECT struct(double('nan'), 0D) = struct(double('nan'), -0D), array(x'01') < array(x'ff'), array(DATE '2020-01-01') = array(TIMESTAMP '2020-01-01');
--= (struct(nan, 0.0) = struct(nan, -0.0)):boolean, (array(X'01') < array(X'FF')):boolean, (array(DATE '2020-01-01') = array(TIMESTAMP '2020-01-01 00:00:00')):boolean
--| true	true	true
SELECT struct(1 AS a) = struct(1L AS b);
--! DATATYPE_MISMATCH
SELECT array(1) = array('1');
--! DATATYPE_MISMATCH
SELECT array(1.0) = array(1.00);
--! DATATYPE_MISMATCH
SELECT map(1, 2) = map(1, 2);
--! DATATYPE_MISMATCH
SELECT id > 1.5, id >= 1.5, id < -1.5, id <= 1.5, 1.5 > id, 1.5 >= id, 1.5 < id, 1.5 <= id, id > 1E30BD, -1E30BD < id FROM range(3);
--= (id > 1):boolean, (id >= 2):boolean, (id < -1):boolean, (id <= 1):boolean, (2 > id):boolean, (1 >= id):boolean, (1 < id):boolean, (2 <= id):boolean, false:boolean, true:boolean
--| false	false	false	true	true	true	false	false	false	true
--| false	false	false	true	true	true	false	false	false	true
--| true	true	false	false	false	false	true	true	false	true
SELECT rand(6) BETWEEN 0.3 AND 0.6 AS inside FROM range(0, 12, 1, 1);
--= inside:boolean
--| false
--| false
--| false
--| false
--| false
--| false
--| false
--| false
--| false
--| true
--| true
--| true

-- Common types.
SELECT typeof(coalesce(struct(1 AS a), struct(1L AS A))), typeof(coalesce(map(1, 1), map(1.5, '1'))), typeof(coalesce(array(), array(array(1F)), array(array(1))));
--= typeof(coalesce(struct(1 AS a), struct(1 AS A))):string, typeof(coalesce(map(1, 1), map(1.5, 1))):string, typeof(coalesce(array(), array(array(1.0)), array(array(1)))):string
--| struct<a:bigint>	map<decimal(11,1),bigint>	array<array<double>>
SELECT coalesce(struct(1 AS a), struct(1 AS b));
--! DATATYPE_MISMATCH
SELECT coalesce(map(1, 1), map('1', 1));
--! DATATYPE_MISMATCH
SELECT coalesce(map(1L, 1), map(CAST(1 AS DECIMAL(38, 30)), 1));
--= coalesce(map(1, 1), map(CAST(1 AS DECIMAL(38,30)), 1)):map<decimal(38,18),int>
--| {1.000000000000000000:1}

SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT CAST(array('1', 'a') AS ARRAY<INT>) AS a, string(array(0.00000001)) AS tiny, transform(CAST(array('a') AS ARRAY<INT>), x -> x + 1) AS added;
--= a:array<int>, tiny:string, added:array<int>
--| [1,null]	[1E-8]	[null]
SELECT CAST(map('1', 1) AS MAP<INT, INT>);
--! DATATYPE_MISMATCH
SELECT typeof(coalesce(array(1), array(DATE '2020-01-01'), array('a'))), typeof(coalesce(map(1, 1), map('1', 1)));
--= typeof(coalesce(array(1), array(DATE '2020-01-01'), array(a))):string, typeof(coalesce(map(1, 1), map(1, 1))):string
--| array<string>	map<string,int>
SELECT coalesce('1', make_interval(1));
--! DATATYPE_MISMATCH
