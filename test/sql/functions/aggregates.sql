CREATE TEMPORARY VIEW m AS VALUES
  (1, 1, 2.5, 'b', true), (1, 4, NULL, 'a', false), (1, NULL, 0.5, NULL, NULL), (1, 4, 1.0, 'a', true),
  (2, 7, 4.0, 'c', true), (3, NULL, NULL, NULL, NULL) t(g, i, d, s, b);

-- Values of one row
SELECT g, first(i), last(i), first(d, true), last(s, true), any_value(s) IGNORE NULLS, last_value(d) RESPECT NULLS FROM m GROUP BY g;
--= g:int, first(i):int, last(i):int, first(d):decimal(2,1), last(s):string, any_value(s):string, last_value(d):decimal(2,1)
--| 1	1	4	2.5	a	b	1.0
--| 2	7	7	4.0	c	c	4.0
--| 3	NULL	NULL	NULL	NULL	NULL	NULL
SELECT g, max_by(s, d), min_by(s, d), min_by(i, d), max_by(array(i), struct(d, s)) FROM m GROUP BY g;
--= g:int, max_by(s, d):string, min_by(s, d):string, min_by(i, d):int, max_by(array(i), struct(d, s)):array<int>
--| 1	b	NULL	NULL	[1]
--| 2	c	c	7	[7]
--| 3	NULL	NULL	NULL	[null]
SELECT mode(i), mode(s), mode(g % 2 + i * 0, true), mode() WITHIN GROUP (ORDER BY d), mode() WITHIN GROUP (ORDER BY d DESC) FROM m;
--= mode(i):int, mode(s):string, mode() WITHIN GROUP (ORDER BY ((g % 2) + (i * 0)) DESC):int, mode() WITHIN GROUP (ORDER BY d DESC):decimal(2,1), mode() WITHIN GROUP (ORDER BY d):decimal(2,1)
--| 4	a	1	0.5	4.0
SELECT min(array(g, i)), max(struct(s, d)), min(b), first(map(g, s)), max(array(array(s))) FROM m;
--= min(array(g, i)):array<int>, max(struct(s, d)):struct<s:string,d:decimal(2,1)>, min(b):boolean, first(map(g, s)):map<int,string>, max(array(array(s))):array<array<string>>
--| [1,null]	{"s":"c","d":4.0}	false	{1:"b"}	[["c"]]
SELECT first(i, b) FROM m;
--! any
SELECT max_by(i, map(1, 1)) FROM m;
--! DATATYPE_MISMATCH
SELECT mode(i) WITHIN GROUP (ORDER BY i) FROM m;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT mode() FROM m;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT mode(DISTINCT i) WITHIN GROUP (ORDER BY i) FROM m;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT sum(i) WITHIN GROUP (ORDER BY i) FROM m;
--! INVALID_SQL_SYNTAX
SELECT sum(i) IGNORE NULLS FROM m;
--! INVALID_SQL_SYNTAX

-- Collections
SELECT g, collect_list(i), array_agg(s), sort_array(collect_set(i)), sort_array(collect_list(DISTINCT s)), count(DISTINCT i) FROM m GROUP BY g;
--= g:int, collect_list(i):array<int>, collect_list(s):array<string>, sort_array(collect_set(i), true):array<int>, sort_array(collect_list(DISTINCT s), true):array<string>, count(DISTINCT i):bigint
--| 1	[1,4,4]	["b","a","a"]	[1,4]	["a","b"]	2
--| 2	[7]	["c"]	[7]	["c"]	1
--| 3	[]	[]	[]	[]	0
SELECT collect_list(i) FILTER (WHERE g > 5), size(collect_set(array(i))), size(collect_set(CAST(s AS BINARY))) FROM m;
--= collect_list(i) FILTER (WHERE (g > 5)):array<int>, size(collect_set(array(i))):int, size(collect_set(CAST(s AS BINARY))):int
--| []	4	3
SELECT collect_set(map(g, i)) FROM m;
--! DATATYPE_MISMATCH
SELECT g, listagg(s), string_agg(s, '-') WITHIN GROUP (ORDER BY d DESC NULLS FIRST, s), listagg(DISTINCT s, ',') WITHIN GROUP (ORDER BY s) FROM m GROUP BY g;
--= g:int, listagg(s, NULL):string, listagg(s, -) WITHIN GROUP (ORDER BY d DESC NULLS FIRST, s ASC NULLS FIRST):string, listagg(DISTINCT s, ,) WITHIN GROUP (ORDER BY s ASC NULLS FIRST):string
--| 1	baa	a-b-a	a,b
--| 2	c	c	c
--| 3	NULL	NULL	NULL
SELECT listagg(i, ';'), hex(listagg(CAST(s AS BINARY), X'00')), listagg(s, NULL) FROM m;
--= listagg(i, ;):string, hex(listagg(CAST(s AS BINARY), X'00')):string, listagg(s, NULL):string
--| 1;4;4;7	62006100610063	baac
SELECT listagg(DISTINCT s) WITHIN GROUP (ORDER BY i) FROM m;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT listagg(s, s) FROM m;
--! DATATYPE_MISMATCH
SELECT listagg(s, X'00') FROM m;
--! DATATYPE_MISMATCH
SELECT listagg(array(s)) FROM m;
--! DATATYPE_MISMATCH

-- Booleans and bits
SELECT g, bool_and(b), bool_or(b), every(i > 1), some(i > 5), any(NULL), bit_and(i), bit_or(i), bit_xor(i) FROM m GROUP BY g;
--= g:int, bool_and(b):boolean, bool_or(b):boolean, every((i > 1)):boolean, some((i > 5)):boolean, any(NULL):boolean, bit_and(i):int, bit_or(i):int, bit_xor(i):int
--| 1	false	true	false	false	NULL	0	5	1
--| 2	true	true	true	true	NULL	7	7	7
--| 3	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT bit_and(x), bit_or(x), bit_xor(x) FROM VALUES (-9223372036854775807L), (4294967299L) t(x);
--= bit_and(x):bigint, bit_or(x):bigint, bit_xor(x):bigint
--| 1	-9223372032559808509	-9223372032559808510
SELECT bit_or(d) FROM m;
--! DATATYPE_MISMATCH
SELECT bool_and(i) FROM m;
--! DATATYPE_MISMATCH
SELECT bitmap_count(bitmap_construct_agg(bitmap_bit_position(i))), length(bitmap_or_agg(X'01')), bitmap_count(bitmap_and_agg(X'0F')) FROM m;
--= bitmap_count(bitmap_construct_agg(bitmap_bit_position(i))):bigint, length(bitmap_or_agg(X'01')):int, bitmap_count(bitmap_and_agg(X'0F')):bigint
--| 3	4096	4
SELECT bitmap_bucket_number(x), bitmap_bit_position(x) FROM VALUES (0), (1), (32768), (32769), (-1), (-32768) t(x);
--= bitmap_bucket_number(x):bigint, bitmap_bit_position(x):bigint
--| -1	0
--| 0	0
--| 0	1
--| 1	0
--| 1	32767
--| 2	0

-- Statistics
SELECT g, round(var_pop(i), 9), round(variance(i), 9), round(std(d), 9), round(stddev_pop(d), 9), round(skewness(d), 9), round(kurtosis(d), 9) FROM m GROUP BY g;
--= g:int, round(var_pop(i), 9):double, round(variance(i), 9):double, round(std(d), 9):double, round(stddev_pop(d), 9):double, round(skewness(d), 9):double, round(kurtosis(d), 9):double
--| 1	2.0	3.0	1.040833	0.849836586	0.528004979	-1.5
--| 2	0.0	NULL	NULL	0.0	NULL	NULL
--| 3	NULL	NULL	NULL	NULL	NULL	NULL
SELECT round(corr(i, d), 9), round(covar_pop(i, d), 9), round(covar_samp(i, d), 9), regr_count(i, d), regr_avgx(i, d), regr_avgy(i, d) FROM m;
--= round(corr(i, d), 9):double, round(covar_pop(i, d), 9):double, round(covar_samp(i, d), 9):double, regr_count(i, d):bigint, regr_avgx(i, d):decimal(6,5), regr_avgy(i, d):double
--| 0.5	1.5	2.25	3	2.50000	4.0
SELECT g, round(regr_slope(i, d), 9), round(regr_intercept(i, d), 9), round(regr_r2(i, d), 9), regr_sxx(i, d), regr_syy(i, d), regr_sxy(i, d) FROM m GROUP BY g;
--= g:int, round(regr_slope(i, d), 9):double, round(regr_intercept(i, d), 9):double, round(regr_r2(i, d), 9):double, regr_sxx(i, d):double, regr_syy(i, d):double, regr_sxy(i, d):double
--| 1	-2.0	6.0	1.0	1.125	4.5	-2.25
--| 2	NULL	NULL	NULL	0.0	0.0	0.0
--| 3	NULL	NULL	NULL	NULL	NULL	NULL
SELECT corr(g, i) FROM m WHERE g = 1;
--! DIVIDE_BY_ZERO
SELECT stddev(i), corr(i, d), regr_count(i, d), median(i), collect_set(i), approx_count_distinct(i), listagg(s) FROM m WHERE g > 5;
--= stddev(i):double, corr(i, d):double, regr_count(i, d):bigint, median(i):double, collect_set(i):array<int>, approx_count_distinct(i):bigint, listagg(s, NULL):string
--| NULL	NULL	0	NULL	[]	0	NULL
SELECT round(skewness(id * id), 6), round(kurtosis(id * id), 6), round(corr(id, id * id), 9) FROM range(0, 1000, 1, 4);
--= round(skewness((id * id)), 6):double, round(kurtosis((id * id)), 6):double, round(corr(id, (id * id)), 9):double
--| 0.639414	-0.856546	0.968185357

-- Percentiles
SELECT g, median(i), percentile(d, 0.3), percentile(i, array(0, 0.5, 1)), percentile(d, 0.5, g) FROM m GROUP BY g;
--= g:int, median(i):double, percentile(d, 0.3, 1):double, percentile(i, array(0, 0.5, 1), 1):array<double>, percentile(d, 0.5, g):double
--| 1	4.0	0.8	[1.0,4.0,4.0]	1.0
--| 2	7.0	4.0	[7.0,7.0,7.0]	4.0
--| 3	NULL	NULL	NULL	NULL
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY d), percentile_cont(0.3) WITHIN GROUP (ORDER BY d DESC), percentile_disc(0.5) WITHIN GROUP (ORDER BY d), percentile_disc(0) WITHIN GROUP (ORDER BY i DESC) FROM m;
--= percentile_cont(0.3) WITHIN GROUP (ORDER BY d):double, percentile_cont(0.3) WITHIN GROUP (ORDER BY d DESC):double, percentile_disc(0.5) WITHIN GROUP (ORDER BY d):double, percentile_disc(0) WITHIN GROUP (ORDER BY i DESC):double
--| 0.95	2.6500000000000004	1.0	7.0
SELECT median(INTERVAL 1 MONTH * i), percentile(INTERVAL '1' SECOND * d, 0.25), median(CAST(i AS STRING)) FROM m;
--= median((INTERVAL '1' MONTH * i)):interval year to month, percentile((INTERVAL '01' SECOND * d), 0.25, 1):interval day to second, median(CAST(i AS STRING)):double
--| 0-4	0 00:00:00.875000000	4.0
SELECT percentile(i, 1.5) FROM m;
--! DATATYPE_MISMATCH
SELECT percentile(i, d) FROM m;
--! DATATYPE_MISMATCH
SELECT percentile(i, NULL) FROM m;
--! DATATYPE_MISMATCH
SELECT percentile(i, 0.5, -1) FROM m;
--! NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION
SELECT percentile_cont(0.5) FROM m;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY i, d) FROM m;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT percentile_approx(i, 0.5), approx_percentile(d, array(0, 0.5, 0.75, 1), 100), percentile_approx(date_add(DATE '2020-01-01', i), 0.9) FROM m;
--= percentile_approx(i, 0.5, 10000):int, approx_percentile(d, array(0, 0.5, 0.75, 1), 100):array<decimal(2,1)>, percentile_approx(date_add(DATE '2020-01-01', i), 0.9, 10000):date
--| 4	[0.5,1.0,2.5,4.0]	2020-01-08
SELECT abs(percentile_approx(id, 0.5, 100) - 50000) <= 1000 FROM range(0, 100000, 1, 3);
--= (abs((percentile_approx(id, 0.5, 100) - 50000)) <= 1000):boolean
--| true
SELECT percentile_approx(i, 0.5, 0) FROM m;
--! DATATYPE_MISMATCH
SELECT approx_count_distinct(i), approx_count_distinct(s, 0.01), approx_count_distinct(array(g)) FROM m;
--= approx_count_distinct(i):bigint, approx_count_distinct(s):bigint, approx_count_distinct(array(g)):bigint
--| 3	3	3
SELECT approx_count_distinct(id % 300), abs(approx_count_distinct(id) - 50000) < 7500 FROM range(0, 50000, 1, 3);
--= approx_count_distinct((id % 300)):bigint, (abs((approx_count_distinct(id) - 50000)) < 7500):boolean
--| 296	true
SELECT histogram_numeric(i, 5), histogram_numeric(CAST(d AS DOUBLE), 3), histogram_numeric(d, 9) FROM m;
--= histogram_numeric(i, 5):array<struct<x:int,y:double>>, histogram_numeric(CAST(d AS DOUBLE), 3):array<struct<x:double,y:double>>, histogram_numeric(d, 9):array<struct<x:decimal(2,1),y:double>>
--| [{"x":1,"y":1.0},{"x":4,"y":2.0},{"x":7,"y":1.0}]	[{"x":0.75,"y":2.0},{"x":2.5,"y":1.0},{"x":4.0,"y":1.0}]	[{"x":0.5,"y":1.0},{"x":1.0,"y":1.0},{"x":2.5,"y":1.0},{"x":4.0,"y":1.0}]
SELECT histogram_numeric(i, 1) FROM m;
--! DATATYPE_MISMATCH

-- Overflow
SELECT try_sum(x), try_avg(x), try_sum(CAST(x AS DECIMAL(38, 19))), try_sum(CAST(x AS DOUBLE)), try_sum(x % 7) FROM VALUES (9223372036854775807L), (9223372036854775806L) t(x);
--= try_sum(x):bigint, try_avg(x):double, try_sum(CAST(x AS DECIMAL(38,19))):decimal(38,19), try_sum(CAST(x AS DOUBLE)):double, try_sum((x % 7)):bigint
--| NULL	9.223372036854776E18	NULL	1.8446744073709552E19	6
SELECT try_sum(x), try_avg(x), try_avg(y), try_sum(y) FROM VALUES (INTERVAL '2147483647' MONTH, INTERVAL '1' DAY), (INTERVAL '1' MONTH, INTERVAL '2' DAY) t(x, y);
--= try_sum(x):interval month, try_avg(x):interval year to month, try_avg(y):interval day to second, try_sum(y):interval day
--| NULL	NULL	1 12:00:00.000000000	3 00:00:00.000000000

-- Nested keys
SELECT k, count(*) FROM VALUES (array(1, NULL)), (array(1, NULL)), (array()), (NULL), (array(1)) t(k) GROUP BY k ORDER BY k;
--< k:array<int>, count(1):bigint
--| NULL	1
--| []	1
--| [1]	1
--| [1,null]	2
SELECT DISTINCT k FROM VALUES (struct(0.0D, 'a\u0000')), (struct(-0.0D, 'a\u0000')), (struct(double('NaN'), '')), (struct(-1.5D, NULL)) t(k) ORDER BY k DESC;
--! INVALID_INLINE_TABLE
SELECT count(*) FROM VALUES (map(1, 'a', 2, 'b')), (map(2, 'b', 1, 'a')), (map(1, 'a')) t(k) GROUP BY k;
--= count(1):bigint
--| 1
--| 2
SELECT a.k, b.n FROM VALUES (array(1.5, NULL)), (array(2.5)), (NULL) a(k) LEFT JOIN VALUES (array(1.5, NULL), 1), (NULL, 2) b(k, n) ON a.k = b.k;
--= k:array<decimal(2,1)>, n:int
--| NULL	NULL
--| [1.5,null]	1
--| [2.5]	NULL

SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT corr(g, i) FROM m WHERE g = 1;
--= corr(g, i):double
--| NULL
