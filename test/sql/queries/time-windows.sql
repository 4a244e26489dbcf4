CREATE TEMPORARY VIEW e AS SELECT k, timestamp_seconds(s) AS t FROM VALUES ('a', -10), ('a', 50), ('a', 110), ('a', 171), ('a', 171), ('b', 100), ('b', NULL) t(k, s);
SELECT window, count(*) FROM e GROUP BY window(t, '1 minute');
--= window:struct<start:timestamp,end:timestamp>, count(1):bigint
--| {"start":1969-12-31 15:59:00,"end":1969-12-31 16:00:00}	1
--| {"start":1969-12-31 16:00:00,"end":1969-12-31 16:01:00}	1
--| {"start":1969-12-31 16:01:00,"end":1969-12-31 16:02:00}	2
--| {"start":1969-12-31 16:02:00,"end":1969-12-31 16:03:00}	2
SELECT k, window.start, count(*) FROM e GROUP BY k, window(t, '2 minutes', '50 seconds', '5 seconds') HAVING count(*) > 1 ORDER BY k, start;
--< k:string, start:timestamp, count(1):bigint
--| a	1969-12-31 15:59:15	2
--| a	1969-12-31 16:00:05	2
--| a	1969-12-31 16:00:55	3
--| a	1969-12-31 16:01:45	3
--| a	1969-12-31 16:02:35	2
SELECT window(t, '1 day'), max(k) FROM e GROUP BY window(t, '1 day');
--= window:struct<start:timestamp,end:timestamp>, max(k):string
--| {"start":1969-12-30 16:00:00,"end":1969-12-31 16:00:00}	a
--| {"start":1969-12-31 16:00:00,"end":1970-01-01 16:00:00}	b
SELECT k, window(t, '1 week') FROM e;
--= k:string, window:struct<start:timestamp,end:timestamp>
--| a	{"start":1969-12-24 16:00:00,"end":1969-12-31 16:00:00}
--| a	{"start":1969-12-31 16:00:00,"end":1970-01-07 16:00:00}
--| a	{"start":1969-12-31 16:00:00,"end":1970-01-07 16:00:00}
--| a	{"start":1969-12-31 16:00:00,"end":1970-01-07 16:00:00}
--| a	{"start":1969-12-31 16:00:00,"end":1970-01-07 16:00:00}
--| b	{"start":1969-12-31 16:00:00,"end":1970-01-07 16:00:00}
SELECT count(*) FROM e GROUP BY window(t, '1 minute', '2 minutes');
--! DATATYPE_MISMATCH
SELECT count(*) FROM e GROUP BY window(t, '0 seconds');
--! DATATYPE_MISMATCH
SELECT count(*) FROM e GROUP BY window(t, 'soon');
--! CANNOT_PARSE_INTERVAL
SELECT k, session_window, count(*) FROM e GROUP BY k, session_window(t, '1 minute');
--= k:string, session_window:struct<start:timestamp,end:timestamp>, count(1):bigint
--| a	{"start":1969-12-31 15:59:50,"end":1969-12-31 16:02:50}	3
--| a	{"start":1969-12-31 16:02:51,"end":1969-12-31 16:03:51}	2
--| b	{"start":1969-12-31 16:01:40,"end":1969-12-31 16:02:40}	1
SELECT session_window.end, count(*) FROM e GROUP BY session_window(t, CASE k WHEN 'a' THEN '10 seconds' ELSE '2 minutes' END), k IS NULL;
--= end:timestamp, count(1):bigint
--| 1969-12-31 16:00:00	1
--| 1969-12-31 16:01:00	1
--| 1969-12-31 16:03:40	4
