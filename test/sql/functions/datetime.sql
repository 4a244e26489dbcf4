CREATE TEMPORARY VIEW days AS SELECT date(d) AS d FROM VALUES ('2021-01-03'), ('2024-12-30'), ('2024-02-29'), ('1969-12-28'), ('1582-10-10'), ('-0001-01-01'), (NULL) AS v(d);
CREATE TEMPORARY VIEW moments AS SELECT timestamp(t) AS t FROM VALUES ('2024-11-03 01:30:45.123456-08:00'), ('2024-11-03 01:30:00-07:00'), ('2024-03-09 02:30:00'), ('2024-01-31 23:59:59.999999'), ('1800-05-06 07:08:09.5'), (NULL) AS v(t);
SELECT string(d), dayofyear(d), dayofweek(d), weekday(d), weekofyear(d), quarter(d), dayname(d), monthname(d), extract(YEAROFWEEK FROM d), date_part('dow_iso', d), datepart('doy', d) FROM days;
--= d:string, dayofyear(d):int, dayofweek(d):int, weekday(d):int, weekofyear(d):int, quarter(d):int, dayname(d):string, monthname(d):string, extract(YEAROFWEEK FROM d):int, date_part(dow_iso, d):int, datepart(doy FROM d):int
--| -0001-01-01	1	6	4	53	1	Fri	Jan	-2	5	1
--| 1582-10-10	283	1	6	40	4	Sun	Oct	1582	7	283
--| 1969-12-28	362	1	6	52	4	Sun	Dec	1969	7	362
--| 2021-01-03	3	1	6	53	1	Sun	Jan	2020	7	3
--| 2024-02-29	60	5	3	9	1	Thu	Feb	2024	4	60
--| 2024-12-30	365	2	0	1	4	Mon	Dec	2025	1	365
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT string(d), string(last_day(d)), string(next_day(d, 'su')), string(next_day(d, 'THURSDAY')), string(trunc(d, 'yy')), string(trunc(d, 'Quarter')), string(trunc(d, 'mon')), string(trunc(d, 'week')), string(trunc(d, 'day')), unix_date(d), string(date_from_unix_date(unix_date(d) + 1)) FROM days;
--= d:string, last_day(d):string, next_day(d, su):string, next_day(d, THURSDAY):string, trunc(d, yy):string, trunc(d, Quarter):string, trunc(d, mon):string, trunc(d, week):string, trunc(d, day):string, unix_date(d):int, date_from_unix_date((unix_date(d) + 1)):string
--| -0001-01-01	-0001-01-31	-0001-01-03	-0001-01-07	-0001-01-01	-0001-01-01	-0001-01-01	-0002-12-28	NULL	-719893	-0001-01-02
--| 1582-10-10	1582-10-31	1582-10-17	1582-10-14	1582-01-01	1582-10-01	1582-10-01	1582-10-04	NULL	-141432	1582-10-11
--| 1969-12-28	1969-12-31	1970-01-04	1970-01-01	1969-01-01	1969-10-01	1969-12-01	1969-12-22	NULL	-4	1969-12-29
--| 2021-01-03	2021-01-31	2021-01-10	2021-01-07	2021-01-01	2021-01-01	2021-01-01	2020-12-28	NULL	18630	2021-01-04
--| 2024-02-29	2024-02-29	2024-03-03	2024-03-07	2024-01-01	2024-01-01	2024-02-01	2024-02-26	NULL	19782	2024-03-01
--| 2024-12-30	2024-12-31	2025-01-05	2025-01-02	2024-01-01	2024-10-01	2024-12-01	2024-12-30	NULL	20087	2024-12-31
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT second(t), extract(SECOND FROM t), unix_seconds(t), unix_millis(t), unix_micros(t), unix_timestamp(t) FROM moments;
--= second(t):int, extract(SECOND FROM t):decimal(8,6), unix_seconds(t):bigint, unix_millis(t):bigint, unix_micros(t):bigint, unix_timestamp(t, yyyy-MM-dd HH:mm:ss):bigint
--| 0	0.000000	1709980200	1709980200000	1709980200000000	1709980200
--| 0	0.000000	1730622600	1730622600000	1730622600000000	1730622600
--| 45	45.123456	1730626245	1730626245123	1730626245123456	1730626245
--| 59	59.999999	1706774399	1706774399999	1706774399999999	1706774399
--| 9	9.500000	-5353808333	-5353808332500	-5353808332500000	-5353808332
--| NULL	NULL	NULL	NULL	NULL	NULL
SELECT u, unix_micros(date_trunc(u, t)) FROM moments, VALUES ('year'), ('week'), ('DD'), ('hour'), ('minute'), ('millisecond'), ('era') AS v(u);
--= u:string, unix_micros(date_trunc(u, t)):bigint
--| DD	-5353834022000000
--| DD	1706688000000000
--| DD	1709971200000000
--| DD	1730617200000000
--| DD	1730617200000000
--| DD	NULL
--| era	NULL
--| era	NULL
--| era	NULL
--| era	NULL
--| era	NULL
--| era	NULL
--| hour	-5353808822000000
--| hour	1706770800000000
--| hour	1709978400000000
--| hour	1730620800000000
--| hour	1730624400000000
--| hour	NULL
--| millisecond	-5353808332500000
--| millisecond	1706774399999000
--| millisecond	1709980200000000
--| millisecond	1730622600000000
--| millisecond	1730626245123000
--| millisecond	NULL
--| minute	-5353808342000000
--| minute	1706774340000000
--| minute	1709980200000000
--| minute	1730622600000000
--| minute	1730626200000000
--| minute	NULL
--| week	-5353920422000000
--| week	1706515200000000
--| week	1709539200000000
--| week	1730098800000000
--| week	1730098800000000
--| week	NULL
--| year	-5364634022000000
--| year	1704096000000000
--| year	1704096000000000
--| year	1704096000000000
--| year	1704096000000000
--| year	NULL
SELECT unix_seconds(timestampadd(HOUR, 24, t)), unix_seconds(timestampadd(MINUTE, 60, t)), unix_seconds(timestampadd(DAY, 0, t)), string(timestampadd(DAYOFYEAR, 1, t)), string(timestampadd(MONTH, 1, t)), string(timestampadd(QUARTER, -1, t)), string(timestampadd(WEEK, 1, t)), string(timestampadd(MICROSECOND, 5000000000, t)) FROM moments;
--= unix_seconds(timestampadd(HOUR, 24, t)):bigint, unix_seconds(timestampadd(MINUTE, 60, t)):bigint, unix_seconds(timestampadd(DAY, 0, t)):bigint, timestampadd(DAYOFYEAR, 1, t):string, timestampadd(MONTH, 1, t):string, timestampadd(QUARTER, -1, t):string, timestampadd(WEEK, 1, t):string, timestampadd(MICROSECOND, 5000000000, t):string
--| -5353721933	-5353804733	-5353808333	1800-05-07 07:08:09.5	1800-06-06 07:08:09.5	1800-02-06 07:08:09.5	1800-05-13 07:08:09.5	1800-05-06 08:31:29.5
--| 1706860799	1706777999	1706774399	2024-02-01 23:59:59.999999	2024-02-29 23:59:59.999999	2023-10-31 23:59:59.999999	2024-02-07 23:59:59.999999	2024-02-01 01:23:19.999999
--| 1710066600	1709983800	1709980200	2024-03-10 03:30:00	2024-04-09 02:30:00	2023-12-09 02:30:00	2024-03-16 02:30:00	2024-03-09 03:53:20
--| 1730709000	1730626200	1730622600	2024-11-04 01:30:00	2024-12-03 01:30:00	2024-08-03 01:30:00	2024-11-10 01:30:00	2024-11-03 01:53:20
--| 1730712645	1730629845	1730626245	2024-11-04 01:30:45.123456	2024-12-03 01:30:45.123456	2024-08-03 01:30:45.123456	2024-11-10 01:30:45.123456	2024-11-03 02:54:05.123456
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT timestampdiff(YEAR, t, e), timestampdiff(QUARTER, t, e), timestampdiff(MONTH, t, e), timestampdiff(MONTH, e, t), timestampdiff(WEEK, t, e), timestampdiff(DAY, t, e), timestampdiff(HOUR, t, e), timestampdiff(MICROSECOND, t, e), months_between(t, e), months_between(e, t, false) FROM moments, VALUES (TIMESTAMP '2024-02-29 23:59:59.999999'), (TIMESTAMP '2024-12-03 01:30:10'), (TIMESTAMP '2024-03-10 12:00:00') AS v(e);
--= timestampdiff(YEAR, t, e):bigint, timestampdiff(QUARTER, t, e):bigint, timestampdiff(MONTH, t, e):bigint, timestampdiff(MONTH, e, t):bigint, timestampdiff(WEEK, t, e):bigint, timestampdiff(DAY, t, e):bigint, timestampdiff(HOUR, t, e):bigint, timestampdiff(MICROSECOND, t, e):bigint, months_between(t, e, true):double, months_between(e, t, false):double
--| 0	-2	-7	7	-33	-237	-5701	-20525400000000	7.76142473	-7.761424731182796
--| 0	-2	-7	7	-33	-237	-5701	-20525445123456	7.76278562	-7.76278561827957
--| 0	-2	-8	8	-35	-247	-5929	-21346200000001	8.13104876	-8.131048760454002
--| 0	-2	-8	8	-35	-247	-5929	-21346245123457	8.13240965	-8.132409647550777
--| 0	0	0	0	-1	-8	-194	-700200000001	0.32594123	-0.325941233572282
--| 0	0	0	0	0	1	33	120600000000	-0.0436828	0.043682795698924734
--| 0	0	0	0	4	29	696	2505600000000	-1.0	1.0
--| 0	0	0	0	4	29	719	2591964876544	-1.0	1.0
--| 0	0	1	-1	4	30	720	2592010000000	-1.0	1.0
--| 0	0	1	-1	5	38	924	3326400000001	-1.3051079	1.3051079002389487
--| 0	2	8	-8	38	268	6455	23238010000000	-8.80511126	8.805111260454002
--| 0	3	10	-10	43	306	7345	26443810000001	-10.06653636	10.066536364994025
--| 223	895	2685	-2685	11678	81748	1961968	7063087910499999	-2685.764602	2685.764602001195
--| 223	895	2686	-2686	11679	81758	1962196	7063908710500000	-2686.13422603	2686.134226030466
--| 224	898	2694	-2694	11717	82025	1968618	7087026120500000	-2694.8956545	2694.895654495221
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT string(from_utc_timestamp(t, 'Asia/Kathmandu')), string(to_utc_timestamp(t, 'EST')), convert_timezone('Europe/London', t), convert_timezone('+03', 'UTC', t) FROM moments;
--= from_utc_timestamp(t, Asia/Kathmandu):string, to_utc_timestamp(t, EST):string, convert_timezone(current_timezone(), Europe/London, t):timestamp_ntz, convert_timezone(+03, UTC, t):timestamp_ntz
--| 1800-05-06 12:49:25.5	1800-05-06 12:08:09.5	1800-05-06 14:59:52.5	1800-05-06 04:08:09.5
--| 2024-02-01 05:44:59.999999	2024-02-01 04:59:59.999999	2024-02-01 07:59:59.999999	2024-01-31 20:59:59.999999
--| 2024-03-09 08:15:00	2024-03-09 07:30:00	2024-03-09 10:30:00	2024-03-08 23:30:00
--| 2024-11-03 06:15:00	2024-11-03 05:30:00	2024-11-03 08:30:00	2024-11-02 22:30:00
--| 2024-11-03 07:15:45.123456	2024-11-03 06:30:45.123456	2024-11-03 08:30:45.123456	2024-11-02 22:30:45.123456
--| NULL	NULL	NULL	NULL
SELECT timestampadd(HOUR, 1, TIMESTAMP_NTZ '2024-03-10 01:30'), string(timestampadd(DAY, 1.9, '2020-01-01')), string(timestampadd(DAY, NULL, NULL)), timestampdiff(HOUR, TIMESTAMP_NTZ '2024-03-10 01:00', TIMESTAMP_NTZ '2024-03-10 05:00');
--= timestampadd(HOUR, 1, TIMESTAMP_NTZ '2024-03-10 01:30:00'):timestamp_ntz, timestampadd(DAY, 1.9, 2020-01-01):string, timestampadd(DAY, NULL, NULL):string, timestampdiff(HOUR, TIMESTAMP_NTZ '2024-03-10 01:00:00', TIMESTAMP_NTZ '2024-03-10 05:00:00'):bigint
--| 2024-03-10 02:30:00	2020-01-02 00:00:00	NULL	4
SELECT string(timestamp_seconds(-1)), string(timestamp_seconds(1.000001)), string(timestamp_seconds(1.5D)), string(timestamp_seconds(CAST('NaN' AS DOUBLE))), string(timestamp_millis(-1Y)), string(timestamp_micros(9007199254740993)), string(timestamp_seconds(NULL));
--= timestamp_seconds(-1):string, timestamp_seconds(1.000001):string, timestamp_seconds(1.5):string, timestamp_seconds(CAST(NaN AS DOUBLE)):string, timestamp_millis(-1):string, timestamp_micros(9007199254740993):string, timestamp_seconds(NULL):string
--| 1969-12-31 15:59:59	1969-12-31 16:00:01.000001	1969-12-31 16:00:01.5	NULL	1969-12-31 15:59:59.999	2255-06-05 16:47:34.740993	NULL
SELECT now() = current_timestamp(), curdate() = date(now()), localtimestamp() = CAST(now() AS TIMESTAMP_NTZ), unix_timestamp() = unix_seconds(now());
--= (now() = current_timestamp()):boolean, (current_date() = now()):boolean, (localtimestamp() = CAST(now() AS TIMESTAMP_NTZ)):boolean, (unix_timestamp(current_timestamp(), yyyy-MM-dd HH:mm:ss) = unix_seconds(now())):boolean
--| true	true	true	true
SELECT string(make_date(-1, 2, 3)), string(make_timestamp(2024, 3, 10, 2, 30, 0)), string(make_timestamp(2024, 12, 31, 23, 59, 60, 'UTC')), make_timestamp_ntz('2024', 1.9, 1, 0, 0, 1.2345678), string(make_timestamp_ltz(2024, 1, 1, 0, 0, 0.5D)), string(make_timestamp(DATE '2024-01-01')), make_timestamp_ntz(DATE '2024-01-01', NULL);
--= make_date(-1, 2, 3):string, make_timestamp(2024, 3, 10, 2, 30, 0):string, make_timestamp(2024, 12, 31, 23, 59, 60, UTC):string, make_timestamp_ntz(2024, 1.9, 1, 0, 0, 1.2345678):timestamp_ntz, make_timestamp_ltz(2024, 1, 1, 0, 0, 0.5):string, make_timestamp(DATE '2024-01-01'):string, make_timestamp_ntz(DATE '2024-01-01', NULL):timestamp_ntz
--| -0001-02-03	2024-03-10 03:30:00	2024-12-31 16:00:00	2024-01-01 00:00:01.234568	2024-01-01 00:00:00.5	2024-01-01 00:00:00	NULL
SELECT string(try_make_timestamp(2024, 1, 1, h, m, s)), try_make_timestamp_ntz(2024, 1, 1, h, m, s), string(try_make_timestamp_ltz(2024, 1, 1, h, m, s, 'UTC')) FROM VALUES (24, 0, 0), (0, -1, 0), (0, 0, -0.5), (0, 0, 60.5), (0, 0, 61), (1, 2, 59.999999) AS v(h, m, s);
--= try_make_timestamp(2024, 1, 1, h, m, s):string, try_make_timestamp_ntz(2024, 1, 1, h, m, s):timestamp_ntz, try_make_timestamp_ltz(2024, 1, 1, h, m, s, UTC):string
--| 2024-01-01 01:02:59.999999	2024-01-01 01:02:59.999999	2023-12-31 17:02:59.999999
--| NULL	NULL	NULL
--| NULL	NULL	NULL
--| NULL	NULL	NULL
--| NULL	NULL	NULL
--| NULL	NULL	NULL
SELECT unix_seconds(t + INTERVAL 24 HOURS), unix_seconds(t - INTERVAL '1 01' DAY TO HOUR), unix_seconds(t + make_interval(0, 0, 0, 0, 24)), t - TIMESTAMP '2024-03-01' FROM moments;
--= unix_seconds(t + INTERVAL '24' HOUR):bigint, unix_seconds(t - INTERVAL '1 01' DAY TO HOUR):bigint, unix_seconds(t + make_interval(0, 0, 0, 0, 24, 0, 0.000000)):bigint, (t - TIMESTAMP '2024-03-01 00:00:00'):interval day to second
--| -5353721933	-5353898333	-5353721933	-81748 16:51:50.500000000
--| 1706860799	1706684399	1706860799	-29 00:00:00.000001000
--| 1710066600	1709890200	1710066600	8 02:30:00.000000000
--| 1730712600	1730532600	1730709000	247 01:30:00.000000000
--| 1730712645	1730532645	1730712645	247 01:30:45.123456000
--| NULL	NULL	NULL	NULL
SELECT make_date(2023, 2, 29);
--! DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_date(9999999, 1, 1);
--! ARITHMETIC_OVERFLOW
SELECT make_timestamp(2024, 1, 1, 0, 0, 60.5);
--! INVALID_FRACTION_OF_SECOND
SELECT make_timestamp(2024, 1, 1, 0, 0, 61);
--! DATETIME_FIELD_OUT_OF_BOUNDS
SELECT try_make_timestamp(2024, 1, 1, 0, 0, 0, 'Nowhere');
--! INVALID_TIMEZONE
SELECT try_make_timestamp('x', 1, 1, 0, 0, 0);
--! CAST_INVALID_INPUT
SELECT make_timestamp('2024-01-01');
--! DATATYPE_MISMATCH
SELECT from_utc_timestamp(now(), 'Nowhere');
--! INVALID_TIMEZONE
SELECT next_day(DATE '2024-01-01', 'Mond');
--! ILLEGAL_DAY_OF_WEEK
SELECT timestampadd(YEAR, 1000000, TIMESTAMP '2024-01-01');
--! DATETIME_OVERFLOW
SELECT timestampadd(DAY, 3000000000, TIMESTAMP '2024-01-01');
--! DATETIME_OVERFLOW
SELECT timestampdiff(DAYOFYEAR, DATE '2024-01-01', DATE '2024-01-02');
--! INVALID_PARAMETER_VALUE
SELECT timestamp_seconds(0.1234567);
--! any
SELECT timestamp_millis(92233720368547758);
--! any
SELECT timestamp_seconds('1');
--! DATATYPE_MISMATCH
SELECT unix_seconds(DATE '2024-01-01');
--! DATATYPE_MISMATCH
SELECT extract(epoch FROM DATE '2024-01-01');
--! INVALID_EXTRACT_FIELD
SELECT date_part(f, DATE '2024-01-01') FROM VALUES ('year') AS v(f);
--! NON_FOLDABLE_ARGUMENT
SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT make_date(2023, 2, 29), string(make_timestamp(2024, 1, 1, 0, 0, 60.5)), make_timestamp_ntz(2024, 0, 1, 0, 0, 0), next_day(DATE '2024-01-01', 'Mond'), months_between('x', '2024-01-01'), trunc('x', 'year');
--= make_date(2023, 2, 29):date, make_timestamp(2024, 1, 1, 0, 0, 60.5):string, make_timestamp_ntz(2024, 0, 1, 0, 0, 0):timestamp_ntz, next_day(DATE '2024-01-01', Mond):date, months_between(x, 2024-01-01, true):double, trunc(x, year):date
--| NULL	NULL	NULL	NULL	NULL	NULL
