CREATE TEMPORARY VIEW spans AS SELECT make_interval(0, m, 0, d, 0, 0, s) AS i FROM VALUES (14, 3, 90061.5), (-1, -40, -0.000001), (0, 0, 0), (1, 1, 0), (NULL, 0, 0) AS v(m, d, s);
SELECT i, -i, +i, i + i, i - make_interval(1), i * 1.5, 2 * i, i / 7, i * '2', i - NULL, CAST(i AS STRING) AS text FROM spans;
--= i:interval, (- i):interval, (+ i):interval, (i + i):interval, (i - make_interval(1, 0, 0, 0, 0, 0, 0.000000)):interval, multiply_interval(i, 1.5):interval, multiply_interval(i, 2):interval, divide_interval(i, 7):interval, multiply_interval(i, 2):interval, (i - NULL):interval, text:string
--| -1 months -40 days -0.000001 seconds	1 months 40 days 0.000001 seconds	-1 months -40 days -0.000001 seconds	-2 months -80 days -0.000002 seconds	-1 years -1 months -40 days -0.000001 seconds	-1 months -60 days -0.000001 seconds	-2 months -80 days -0.000002 seconds	-5 days -17 hours -8 minutes -34.285714 seconds	-2 months -80 days -0.000002 seconds	NULL	-1 months -40 days -0.000001 seconds
--| 0 seconds	0 seconds	0 seconds	0 seconds	-1 years	0 seconds	0 seconds	0 seconds	0 seconds	NULL	0 seconds
--| 1 months 1 days	-1 months -1 days	1 months 1 days	2 months 2 days	-11 months 1 days	1 months 1 days 12 hours	2 months 2 days	3 hours 25 minutes 42.857143 seconds	2 months 2 days	NULL	1 months 1 days
--| 1 years 2 months 3 days 25 hours 1 minutes 1.5 seconds	-1 years -2 months -3 days -25 hours -1 minutes -1.5 seconds	1 years 2 months 3 days 25 hours 1 minutes 1.5 seconds	2 years 4 months 6 days 50 hours 2 minutes 3 seconds	2 months 3 days 25 hours 1 minutes 1.5 seconds	1 years 9 months 4 days 49 hours 31 minutes 32.25 seconds	2 years 4 months 6 days 50 hours 2 minutes 3 seconds	2 months 13 hours 51 minutes 34.5 seconds	2 years 4 months 6 days 50 hours 2 minutes 3 seconds	NULL	1 years 2 months 3 days 25 hours 1 minutes 1.5 seconds
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT string(TIMESTAMP '2024-02-09 02:30' + i), i + TIMESTAMP_NTZ '2024-01-31 02:30', string(TIMESTAMP '2024-03-31' - i), '2024-01-31' + i, try_add(DATE '2024-01-31', i) FROM spans;
--= TIMESTAMP '2024-02-09 02:30:00' + i:string, TIMESTAMP_NTZ '2024-01-31 02:30:00' + i:timestamp_ntz, TIMESTAMP '2024-03-31 00:00:00' - i:string, 2024-01-31 + i:string, try_add(DATE '2024-01-31', i):date
--| 2023-11-30 02:29:59.999999	2023-11-21 02:29:59.999999	2024-06-09 00:00:00.000001	2023-11-20 23:59:59.999999	NULL
--| 2024-02-09 02:30:00	2024-01-31 02:30:00	2024-03-31 00:00:00	2024-01-31 00:00:00	2024-01-31
--| 2024-03-10 03:30:00	2024-03-01 02:30:00	2024-02-28 00:00:00	2024-03-01 00:00:00	2024-03-01
--| 2025-04-13 03:31:01.5	2025-04-04 03:31:01.5	2023-01-26 22:58:58.5	2025-04-04 01:01:01.5	NULL
--| NULL	NULL	NULL	NULL	NULL
SELECT extract(YEAR FROM i), extract(MONTH FROM i), extract(DAY FROM i), extract(HOUR FROM i), extract(MINUTE FROM i), extract(SECOND FROM i) FROM spans;
--= extract(YEAR FROM i):int, extract(MONTH FROM i):tinyint, extract(DAY FROM i):int, extract(HOUR FROM i):tinyint, extract(MINUTE FROM i):tinyint, extract(SECOND FROM i):decimal(8,6)
--| 0	-1	-40	0	0	-0.000001
--| 0	0	0	0	0	0.000000
--| 0	1	1	0	0	0.000000
--| 1	2	4	1	1	1.500000
--| NULL	NULL	NULL	NULL	NULL	NULL
SELECT s, CAST(s AS INTERVAL) AS i FROM VALUES ('1 year -2 months 3 weeks'), ('INTERVAL 1.5 Seconds'), (' - 2 hour\t+3 milliseconds '), ('.5 second'), ('1. second'), ('1.5 days'), ('1 fortnight'), ('1day'), ('interval'), (''), ('2147483647 days 1 day'), ('0.0000000001 seconds'), ('200000000 years') AS v(s);
--= s:string, i:interval
--| 	NULL
--|  - 2 hour	+3 milliseconds\u0020	-1 hours -59 minutes -59.997 seconds
--| .5 second	0.5 seconds
--| 0.0000000001 seconds	NULL
--| 1 fortnight	NULL
--| 1 year -2 months 3 weeks	10 months 21 days
--| 1. second	1 seconds
--| 1.5 days	NULL
--| 1day	NULL
--| 200000000 years	NULL
--| 2147483647 days 1 day	NULL
--| INTERVAL 1.5 Seconds	1.5 seconds
--| interval	NULL
SELECT make_interval(), make_interval(1, -13), make_interval(0, 0, 1, 1, -1, 1, 1), try_make_interval(1, 2), try_make_interval(0, 0, 400000000), make_ym_interval(), make_ym_interval(1, -13), make_dt_interval(), make_dt_interval(-1, 1, 1, 1.0000005);
--= make_interval(0, 0, 0, 0, 0, 0, 0.000000):interval, make_interval(1, -13, 0, 0, 0, 0, 0.000000):interval, make_interval(0, 0, 1, 1, -1, 1, 1):interval, try_make_interval(1, 2, 0, 0, 0, 0, 0.000000):interval, try_make_interval(0, 0, 400000000, 0, 0, 0, 0.000000):interval, make_ym_interval(0, 0):interval year to month, make_ym_interval(1, -13):interval year to month, make_dt_interval(0, 0, 0, 0.000000):interval day to second, make_dt_interval(-1, 1, 1, 1.0000005):interval day to second
--| 0 seconds	-1 months	8 days -58 minutes -59 seconds	1 years 2 months	NULL	0-0	-0-1	0 00:00:00.000000000	-0 22:58:58.999999000
SELECT extract(YEAR FROM INTERVAL '-3-11' YEAR TO MONTH), extract(MONTH FROM INTERVAL 30 MONTHS), extract(DAY FROM INTERVAL '-106751991 04' DAY TO HOUR), extract(HOUR FROM INTERVAL 30 HOURS), extract(MINUTE FROM INTERVAL '-1:00' HOUR TO MINUTE), extract(SECOND FROM INTERVAL -61.5 SECONDS);
--= extract(YEAR FROM INTERVAL '-3-11' YEAR TO MONTH):int, extract(MONTH FROM INTERVAL '30' MONTH):tinyint, extract(DAY FROM INTERVAL '-106751991 04' DAY TO HOUR):int, extract(HOUR FROM INTERVAL '30' HOUR):tinyint, extract(MINUTE FROM INTERVAL '-01:00' HOUR TO MINUTE):tinyint, extract(SECOND FROM INTERVAL '-61.5' SECOND):decimal(8,6)
--| -3	6	-106751991	6	0	-1.500000
SELECT DATE '2024-01-31' + make_interval(0, 1, 0, 1), make_interval(1) + DATE '2024-02-29', DATE '2024-03-31' - make_interval(0, 1);
--= DATE '2024-01-31' + make_interval(0, 1, 0, 1, 0, 0, 0.000000):date, DATE '2024-02-29' + make_interval(1, 0, 0, 0, 0, 0, 0.000000):date, DATE '2024-03-31' - make_interval(0, 1, 0, 0, 0, 0, 0.000000):date
--| 2024-03-01	2025-02-28	2024-02-29
SELECT DATE '2024-01-01' + make_interval(0, 0, 0, 0, 1);
--! INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION
SELECT make_interval(1) / 0;
--! INTERVAL_DIVIDED_BY_ZERO
SELECT make_interval(0, 2147483647) * 2;
--! ARITHMETIC_OVERFLOW
SELECT make_interval(0, 2147483647) + make_interval(0, 1);
--! ARITHMETIC_OVERFLOW
SELECT -make_interval(0, -2147483648);
--! ARITHMETIC_OVERFLOW
SELECT make_interval(200000000);
--! ARITHMETIC_OVERFLOW
SELECT make_ym_interval(200000000);
--! INTERVAL_ARITHMETIC_OVERFLOW
SELECT make_dt_interval(200000000);
--! INTERVAL_ARITHMETIC_OVERFLOW
SELECT make_interval(1) + INTERVAL 1 DAY;
--! DATATYPE_MISMATCH
SELECT NULL + make_interval(1);
--! DATATYPE_MISMATCH
SELECT NULL - make_interval(1);
--! DATATYPE_MISMATCH
SELECT make_interval(1) + NULL;
--! DATATYPE_MISMATCH
SELECT abs(make_interval(1));
--! DATATYPE_MISMATCH
SELECT extract(HOUR FROM INTERVAL 3 DAYS);
--! INVALID_EXTRACT_FIELD
SELECT extract(WEEK FROM make_interval(1));
--! INVALID_EXTRACT_FIELD
SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM VALUES (2147483647, 1), (-2147483648, 1), (-2147483648, -1), (7, 0), (NULL, 1) AS v(a, b);
--= try_add(a, b):int, try_subtract(a, b):int, try_multiply(a, b):int, try_divide(a, b):double, try_mod(a, b):int
--| -2147483647	NULL	-2147483648	-2.147483648E9	0
--| 7	7	0	NULL	NULL
--| NULL	-2147483647	NULL	2.147483648E9	0
--| NULL	2147483646	2147483647	2.147483647E9	0
--| NULL	NULL	NULL	NULL	NULL
SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_mod(a, b) FROM VALUES (9223372036854775807, 1), (9007199254740991, 2), (4294967296, 4294967296), (7, 0) AS v(a, b);
--= try_add(a, b):bigint, try_subtract(a, b):bigint, try_multiply(a, b):bigint, try_mod(a, b):bigint
--| 7	7	0	NULL
--| 8589934592	0	NULL	0
--| 9007199254740993	9007199254740989	18014398509481982	1
--| NULL	9223372036854775806	9223372036854775807	0
SELECT try_add(a, a), try_multiply(a, a), try_divide(a, b), try_mod(a, b) FROM VALUES (99999999999999999999999999999999999999, 0.1), (3, 0.0) AS v(a, b);
--= try_add(a, a):decimal(38,0), try_multiply(a, a):decimal(38,0), try_divide(a, b):decimal(38,6), try_mod(a, b):decimal(1,1)
--| 6	9	NULL	NULL
--| NULL	NULL	NULL	0.0
SELECT try_add(s, 1), try_divide(s, 2), try_mod(7, s), try_add(s, INTERVAL 1 DAY), try_multiply(INTERVAL 1 DAY, s), try_subtract(s, DATE '2024-01-01') FROM VALUES ('x'), ('0'), ('2025') AS v(s);
--= try_add(s, 1):bigint, try_divide(s, 2):double, try_mod(7, s):bigint, try_add(s, INTERVAL '1' DAY):string, try_multiply(INTERVAL '1' DAY, s):interval day to second, try_subtract(s, DATE '2024-01-01'):interval day
--| 1	0.0	NULL	NULL	0 00:00:00.000000000	NULL
--| 2026	1012.5	7	2025-01-02 00:00:00	2025 00:00:00.000000000	366 00:00:00.000000000
--| NULL	NULL	NULL	NULL	NULL	NULL
SELECT try_add(127Y, 1Y), try_multiply(200S, 200S), try_add(1e308, 1e308), try_mod(1.5D, 0), try_add(NULL, NULL), try_add(DATE '2024-01-01', 1), string(try_add(TIMESTAMP '2024-01-01', INTERVAL 1000000 YEARS)), try_divide(make_interval(1), 0), try_divide(INTERVAL 1 DAY, 0);
--= try_add(127, 1):tinyint, try_multiply(200, 200):smallint, try_add(1.0E308, 1.0E308):double, try_mod(1.5, 0):double, try_add(NULL, NULL):double, try_add(DATE '2024-01-01', 1):date, try_add(TIMESTAMP '2024-01-01 00:00:00', INTERVAL '1000000' YEAR):string, try_divide(make_interval(1, 0, 0, 0, 0, 0, 0.000000), 0):interval, try_divide(INTERVAL '1' DAY, 0):interval day to second
--| NULL	NULL	Infinity	NULL	NULL	2024-01-02	NULL	NULL	NULL
SELECT CAST(80.6 AS INTERVAL MINUTE), CAST(-1.5 AS INTERVAL YEAR), CAST(-0.5 AS INTERVAL DAY), negative(INTERVAL 1 DAY), -(INTERVAL 1 DAY), -(-(1 + 1));
--= CAST(80.6 AS INTERVAL MINUTE):interval minute, CAST(-1.5 AS INTERVAL YEAR):interval year, CAST(-0.5 AS INTERVAL DAY):interval day, negative(INTERVAL '1' DAY):interval day, (- INTERVAL '1' DAY):interval day, (- (- (1 + 1))):int
--| 0 01:20:00.000000000	-1-0	0 00:00:00.000000000	-1 00:00:00.000000000	-1 00:00:00.000000000	2
SELECT try_add(1, 2147483647 + 1);
--! ARITHMETIC_OVERFLOW
SELECT try_add(true, 1);
--! DATATYPE_MISMATCH
SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT DATE '2024-03-10' + i, DATE '2024-03-10' - i, i / 0, 'x' + i FROM spans;
--= DATE '2024-03-10' + i:date, DATE '2024-03-10' - i:date, divide_interval(i, 0):interval, x + i:string
--| 2023-12-31	2024-05-20	NULL	NULL
--| 2024-03-10	2024-03-10	NULL	NULL
--| 2024-04-11	2024-02-09	NULL	NULL
--| 2025-05-14	2023-01-05	NULL	NULL
--| NULL	NULL	NULL	NULL
SELECT make_interval(0, 2147483647) * 2, make_interval(0, 2147483647) + make_interval(0, 1), -make_interval(0, -2147483648), make_interval(200000000), make_interval(0, 0, 0, 1) * 1e30;
--= multiply_interval(make_interval(0, 2147483647, 0, 0, 0, 0, 0.000000), 2):interval, (make_interval(0, 2147483647, 0, 0, 0, 0, 0.000000) + make_interval(0, 1, 0, 0, 0, 0, 0.000000)):interval, (- make_interval(0, -2147483648, 0, 0, 0, 0, 0.000000)):interval, make_interval(200000000, 0, 0, 0, 0, 0, 0.000000):interval, multiply_interval(make_interval(0, 0, 0, 1, 0, 0, 0.000000), 1.0E30):interval
--| 178956970 years 7 months	-178956970 years -8 months	-178956970 years -8 months	NULL	2147483647 days 2562047788 hours 54.775807 seconds
SELECT try_add(2147483647, 1), try_add('1', 1), try_add(1, 2147483647 + 1), try_multiply(4294967296, 4294967296), try_add(DATE '2024-01-01', make_interval(0, 0, 0, 0, 1));
--= try_add(2147483647, 1):int, try_add(1, 1):double, try_add(1, (2147483647 + 1)):int, try_multiply(4294967296, 4294967296):bigint, try_add(DATE '2024-01-01', make_interval(0, 0, 0, 0, 1, 0, 0.000000)):date
--| NULL	2.0	-2147483647	NULL	NULL
