CREATE TEMPORARY VIEW moments AS SELECT timestamp(t) AS t FROM VALUES ('2024-02-29 00:05:09.012345'), ('2023-07-04 12:00:00'), ('1969-12-31 23:59:59.9'), ('0987-10-13 13:07:00'), ('-0044-03-15 09:30:00'), ('12345-06-07 18:00:00'), (NULL) AS v(t);
SELECT date_format(t, 'y|yy|yyy|yyyy|yyyyy'), date_format(t, 'G GGGG y yy yyyy'), date_format(t, 'Q QQ QQQ QQQQ q qqq') FROM moments;
--= date_format(t, y|yy|yyy|yyyy|yyyyy):string, date_format(t, G GGGG y yy yyyy):string, date_format(t, Q QQ QQQ QQQQ q qqq):string
--| -44|44|-044|-0044|-00044	BC Before Christ 45 45 0045	1 01 Q1 1st quarter 1 Q1
--| 12345|45|12345|+12345|12345	AD Anno Domini 12345 45 +12345	2 02 Q2 2nd quarter 2 Q2
--| 1969|69|1969|1969|01969	AD Anno Domini 1969 69 1969	4 04 Q4 4th quarter 4 Q4
--| 2023|23|2023|2023|02023	AD Anno Domini 2023 23 2023	3 03 Q3 3rd quarter 3 Q3
--| 2024|24|2024|2024|02024	AD Anno Domini 2024 24 2024	1 01 Q1 1st quarter 1 Q1
--| 987|87|987|0987|00987	AD Anno Domini 987 87 0987	4 04 Q4 4th quarter 4 Q4
--| NULL	NULL	NULL
SELECT date_format(t, 'M MM MMM MMMM L LL LLL LLLL'), date_format(t, 'd dd D DD DDD E EEEE') FROM moments;
--= date_format(t, M MM MMM MMMM L LL LLL LLLL):string, date_format(t, d dd D DD DDD E EEEE):string
--| 10 10 Oct October 10 10 Oct October	13 13 286 286 286 Sat Saturday
--| 12 12 Dec December 12 12 Dec December	31 31 365 365 365 Wed Wednesday
--| 2 02 Feb February 2 02 Feb February	29 29 60 60 060 Thu Thursday
--| 3 03 Mar March 3 03 Mar March	15 15 75 75 075 Thu Thursday
--| 6 06 Jun June 6 06 Jun June	7 07 158 158 158 Thu Thursday
--| 7 07 Jul July 7 07 Jul July	4 04 185 185 185 Tue Tuesday
--| NULL	NULL
SELECT date_format(t, 'H HH k kk K KK h hh a m mm s ss'), date_format(t, 'S SS SSS SSSSSS SSSSSSSSS') FROM moments;
--= date_format(t, H HH k kk K KK h hh a m mm s ss):string, date_format(t, S SS SSS SSSSSS SSSSSSSSS):string
--| 0 00 24 24 0 00 12 12 AM 5 05 9 09	0 01 012 012345 012345000
--| 12 12 12 12 0 00 12 12 PM 0 00 0 00	0 00 000 000000 000000000
--| 13 13 13 13 1 01 1 01 PM 7 07 0 00	0 00 000 000000 000000000
--| 18 18 18 18 6 06 6 06 PM 0 00 0 00	0 00 000 000000 000000000
--| 23 23 23 23 11 11 11 11 PM 59 59 59 59	9 90 900 900000 900000000
--| 9 09 9 09 9 09 9 09 AM 30 30 0 00	0 00 000 000000 000000000
--| NULL	NULL
SELECT date_format(t, 'X XX XXX XXXX XXXXX x xxx'), date_format(t, 'Z ZZZZ ZZZZZ O OOOO'), date_format(t, 'VV z zzzz') FROM moments;
--= date_format(t, X XX XXX XXXX XXXXX x xxx):string, date_format(t, Z ZZZZ ZZZZZ O OOOO):string, date_format(t, VV z zzzz):string
--| -07 -0700 -07:00 -0700 -07:00 -07 -07:00	-0700 GMT-07:00 -07:00 GMT-7 GMT-07:00	America/Los_Angeles PDT Pacific Daylight Time
--| -07 -0700 -07:00 -0700 -07:00 -07 -07:00	-0700 GMT-07:00 -07:00 GMT-7 GMT-07:00	America/Los_Angeles PDT Pacific Daylight Time
--| -0752 -0752 -07:52 -075258 -07:52:58 -0752 -07:52	-0752 GMT-07:52:58 -07:52:58 GMT-7:52:58 GMT-07:52:58	America/Los_Angeles PST Pacific Standard Time
--| -0752 -0752 -07:52 -075258 -07:52:58 -0752 -07:52	-0752 GMT-07:52:58 -07:52:58 GMT-7:52:58 GMT-07:52:58	America/Los_Angeles PST Pacific Standard Time
--| -08 -0800 -08:00 -0800 -08:00 -08 -08:00	-0800 GMT-08:00 -08:00 GMT-8 GMT-08:00	America/Los_Angeles PST Pacific Standard Time
--| -08 -0800 -08:00 -0800 -08:00 -08 -08:00	-0800 GMT-08:00 -08:00 GMT-8 GMT-08:00	America/Los_Angeles PST Pacific Standard Time
--| NULL	NULL	NULL
SELECT date_format(DATE '2024-03-01', p) FROM VALUES ("'o''clock' H"), ("''yy''"), ('[yyyy[-MM]] d'), ('[d'), ('yyyy年M月'), (''), ("''''"), (NULL) AS v(p);
--= date_format(DATE '2024-03-01', p):string
--|
--| '
--| '24'
--| 1
--| 2024-03 1
--| 2024年3月
--| NULL
--| o'clock 0
SELECT from_unixtime(n), from_unixtime(n, 'D/yy') FROM VALUES (0), (-1), (1720000000), (253402300800), (NULL) AS v(n);
--= from_unixtime(n, yyyy-MM-dd HH:mm:ss):string, from_unixtime(n, D/yy):string
--| 1969-12-31 15:59:59	365/69
--| 1969-12-31 16:00:00	365/69
--| 2024-07-03 02:46:40	185/24
--| 9999-12-31 16:00:00	365/99
--| NULL	NULL
SELECT string(try_to_timestamp(s, 'yyyy-MM-dd')) FROM VALUES ('2024-02-29'), ('2023-02-29'), ('2024-2-29'), ('24-02-29'), ('+12024-02-01'), ('12024-02-01'), ('+2024-02-01'), ('-2024-02-01'), ('-0000-01-01'), ('0000-01-01'), (' 2024-02-01'), ('2024-02-01 '), ('') AS v(s);
--= try_to_timestamp(s, yyyy-MM-dd):string
--| +12024-02-01 00:00:00
--| -2024-02-01 00:00:00
--| 0000-01-01 00:00:00
--| 2024-02-29 00:00:00
--| NULL
--| NULL
--| NULL
--| NULL
--| NULL
--| NULL
--| NULL
--| NULL
--| NULL
SELECT s, p, string(try_to_timestamp(s, p)) FROM VALUES ('20240229', 'yyyyMMdd'), ('240229', 'yyMMdd'), ('29022024', 'ddMMyyyy'), ('2024229', 'yyyyMd'), ('9245', 'Hmm'), ('945', 'Hmm'), ('20240229131415123', 'yyyyMMddHHmmssSSS'), ('202402291314151', 'yyyyMMddHHmmssS'), ('2024060', 'yyyyDDD'), ('1202', 'Myy'), ('2024022913', 'yyyyMMddH'), ('2024Feb29', 'yyyyMMMdd'), ('003', 'd'), ('+3', 'd'), ('-5', 'y') AS v(s, p);
--= s:string, p:string, try_to_timestamp(s, p):string
--| +3	d	NULL
--| -5	y	-0005-01-01 00:00:00
--| 003	d	1970-01-03 00:00:00
--| 1202	Myy	2002-12-01 00:00:00
--| 20240229	yyyyMMdd	2024-02-29 00:00:00
--| 2024022913	yyyyMMddH	NULL
--| 202402291314151	yyyyMMddHHmmssS	2024-02-29 13:14:15.1
--| 20240229131415123	yyyyMMddHHmmssSSS	NULL
--| 2024060	yyyyDDD	2024-02-29 00:00:00
--| 2024229	yyyyMd	NULL
--| 2024Feb29	yyyyMMMdd	2024-02-29 00:00:00
--| 240229	yyMMdd	2024-02-29 00:00:00
--| 29022024	ddMMyyyy	2024-02-29 00:00:00
--| 9245	Hmm	NULL
--| 945	Hmm	1970-01-01 09:45:00
SELECT s, p, string(try_to_timestamp(s, p)) FROM VALUES ('12 am', 'hh a'), ('12 PM', 'hh a'), ('12', 'hh'), ('0', 'h'), ('13', 'h'), ('11 PM', 'K a'), ('12', 'K'), ('24', 'k'), ('0', 'k'), ('24', 'H'), ('PM', 'a'), ('13 AM', 'HH a'), ('13 PM', 'HH a'), ('13 01', 'HH hh'), ('13 02', 'HH hh'), ('60', 'mm'), ('59', 'ss'), ('23:59:60', 'HH:mm:ss'), ('5 7', 'H s'), ('123456789', 'SSSSSSSSS') AS v(s, p);
--= s:string, p:string, try_to_timestamp(s, p):string
--| 0	h	NULL
--| 0	k	NULL
--| 11 PM	K a	1970-01-01 23:00:00
--| 12	K	NULL
--| 12	hh	1970-01-01 00:00:00
--| 12 PM	hh a	1970-01-01 12:00:00
--| 12 am	hh a	1970-01-01 00:00:00
--| 123456789	SSSSSSSSS	1970-01-01 00:00:00.123456
--| 13	h	NULL
--| 13 01	HH hh	1970-01-01 13:00:00
--| 13 02	HH hh	NULL
--| 13 AM	HH a	NULL
--| 13 PM	HH a	1970-01-01 13:00:00
--| 23:59:60	HH:mm:ss	NULL
--| 24	H	NULL
--| 24	k	1970-01-01 00:00:00
--| 5 7	H s	1970-01-01 05:00:07
--| 59	ss	1970-01-01 00:00:59
--| 60	mm	NULL
--| PM	a	1970-01-01 12:00:00
SELECT s, p, string(try_to_timestamp(s, p)) FROM VALUES ('FEB', 'MMM'), ('february', 'MMMM'), ('February', 'MMM'), ('Feb', 'MMMM'), ('Sep', 'LLL'), ('44 BC', 'y G'), ('44 anno domini', 'y GGGG'), ('0 AD', 'y G'), ('44', 'y[ G]'), ('BC', 'G'), ('3 3', 'M L'), ('3 4', 'M M'), ('1t2', "d'T'H"), ('2024', 'yyyy[-MM[-dd]]'), ('2024-03', 'yyyy[-MM[-dd]]'), ('2024-03', 'yyyy[-MM-dd]'), ('2024-03x', "yyyy[-MM'y'][-dd'x']"), ('', '') AS v(s, p);
--= s:string, p:string, try_to_timestamp(s, p):string
--| 		1970-01-01 00:00:00
--| 0 AD	y G	NULL
--| 1t2	d'T'H	1970-01-01 02:00:00
--| 2024	yyyy[-MM[-dd]]	2024-01-01 00:00:00
--| 2024-03	yyyy[-MM-dd]	NULL
--| 2024-03	yyyy[-MM[-dd]]	2024-03-01 00:00:00
--| 2024-03x	yyyy[-MM'y'][-dd'x']	2024-01-03 00:00:00
--| 3 3	M L	1970-03-01 00:00:00
--| 3 4	M M	NULL
--| 44	y[ G]	1970-01-01 00:00:00
--| 44 BC	y G	-0043-01-01 00:00:00
--| 44 anno domini	y GGGG	0044-01-01 00:00:00
--| BC	G	1970-01-01 00:00:00
--| FEB	MMM	1970-02-01 00:00:00
--| Feb	MMMM	NULL
--| February	MMM	NULL
--| Sep	LLL	1970-09-01 00:00:00
--| february	MMMM	1970-02-01 00:00:00
SELECT s, p, string(try_to_timestamp(s, p)) FROM VALUES ('Z', 'X'), ('z', 'XXX'), ('+01', 'X'), ('+0130', 'X'), ('+01', 'XX'), ('-01:30', 'XXX'), ('-0130', 'XXX'), ('+01:30:15', 'XXXXX'), ('+013015', 'XXXX'), ('Z', 'x'), ('+00', 'x'), ('+0100', 'Z'), ('Z', 'Z'), ('GMT+01:00', 'ZZZZ'), ('GMT', 'O'), ('GMT+1', 'O'), ('GMT-1:30', 'O'), ('GMT+1', 'OOOO'), ('+19', 'X'), ('+01:60', 'XXX') AS v(s, p);
--= s:string, p:string, try_to_timestamp(s, p):string
--| +00	x	1969-12-31 16:00:00
--| +01	X	1969-12-31 15:00:00
--| +01	XX	NULL
--| +0100	Z	1969-12-31 15:00:00
--| +0130	X	1969-12-31 14:30:00
--| +013015	XXXX	1969-12-31 14:29:45
--| +01:30:15	XXXXX	1969-12-31 14:29:45
--| +01:60	XXX	NULL
--| +19	X	NULL
--| -0130	XXX	NULL
--| -01:30	XXX	1969-12-31 17:30:00
--| GMT	O	1969-12-31 16:00:00
--| GMT+01:00	ZZZZ	1969-12-31 15:00:00
--| GMT+1	O	1969-12-31 15:00:00
--| GMT+1	OOOO	NULL
--| GMT-1:30	O	1969-12-31 17:30:00
--| Z	X	1969-12-31 16:00:00
--| Z	Z	NULL
--| Z	x	NULL
--| z	XXX	1969-12-31 16:00:00
SELECT s, string(try_to_timestamp('2024-07-01 ' || s, 'yyyy-MM-dd z')), string(try_to_timestamp('2024-07-01 ' || s, 'yyyy-MM-dd VV')) FROM VALUES ('UTC'), ('GMT'), ('Z'), ('UT'), ('UTC+02:00'), ('GMT-03:30'), ('+02:00'), ('+02'), ('Asia/Tokyo'), ('Mars/Olympus'), ('PST'), ('PDT'), ('pst'), ('EDT'), ('CST'), ('CET'), ('CEST'), ('EET'), ('JST'), ('AEST'), ('MSK'), ('KST'), ('HKT'), ('SGT'), ('NZDT'), ('AKST'), ('EST5EDT') AS v(s);
--= s:string, try_to_timestamp(concat(2024-07-01 , s), yyyy-MM-dd z):string, try_to_timestamp(concat(2024-07-01 , s), yyyy-MM-dd VV):string
--| +02	NULL	NULL
--| +02:00	2024-06-30 15:00:00	2024-06-30 15:00:00
--| AEST	2024-06-30 07:00:00	NULL
--| AKST	2024-07-01 01:00:00	NULL
--| Asia/Tokyo	2024-06-30 08:00:00	2024-06-30 08:00:00
--| CEST	2024-06-30 15:00:00	NULL
--| CET	2024-06-30 15:00:00	2024-06-30 15:00:00
--| CST	2024-06-30 22:00:00	NULL
--| EDT	2024-06-30 21:00:00	NULL
--| EET	2024-06-30 14:00:00	2024-06-30 14:00:00
--| EST5EDT	2024-06-30 21:00:00	2024-06-30 21:00:00
--| GMT	2024-06-30 17:00:00	2024-06-30 17:00:00
--| GMT-03:30	2024-06-30 20:30:00	2024-06-30 20:30:00
--| HKT	2024-06-30 09:00:00	NULL
--| JST	2024-06-30 08:00:00	NULL
--| KST	2024-06-30 08:00:00	NULL
--| MSK	2024-06-30 14:00:00	NULL
--| Mars/Olympus	NULL	NULL
--| NZDT	2024-06-30 05:00:00	NULL
--| PDT	2024-07-01 00:00:00	NULL
--| PST	2024-07-01 00:00:00	NULL
--| SGT	2024-06-30 09:00:00	NULL
--| UT	2024-06-30 17:00:00	2024-06-30 17:00:00
--| UTC	2024-06-30 17:00:00	2024-06-30 17:00:00
--| UTC+02:00	2024-06-30 15:00:00	2024-06-30 15:00:00
--| Z	2024-06-30 17:00:00	2024-06-30 17:00:00
--| pst	2024-07-01 00:00:00	NULL
SELECT s, string(try_to_timestamp('2024-07-01 ' || s, 'yyyy-MM-dd z')) FROM VALUES ('EST'), ('MST'), ('HST'), ('AST'), ('NST'), ('WET'), ('BRT'), ('SAST'), ('EAT'), ('PKT'), ('AWST') AS v(s);
--= s:string, try_to_timestamp(concat(2024-07-01 , s), yyyy-MM-dd z):string
--| AST	2024-06-30 20:00:00
--| AWST	2024-06-30 09:00:00
--| BRT	2024-06-30 20:00:00
--| EAT	2024-06-30 14:00:00
--| EST	2024-06-30 21:00:00
--| HST	2024-07-01 03:00:00
--| MST	2024-06-30 23:00:00
--| NST	2024-06-30 19:30:00
--| PKT	2024-06-30 12:00:00
--| SAST	2024-06-30 15:00:00
--| WET	2024-06-30 16:00:00
SELECT string(try_to_timestamp(s, 'zzzz')) FROM VALUES ('Pacific Standard Time'), ('Japan Standard Time'), ('Coordinated Universal Time'), ('Europe/Rome') AS v(s);
--= try_to_timestamp(s, zzzz):string
--| 1969-12-31 07:00:00
--| 1969-12-31 15:00:00
--| 1969-12-31 16:00:00
--| 1970-01-01 00:00:00
SELECT string(to_timestamp('2024-03-10 02:30', 'yyyy-MM-dd HH:mm')), unix_timestamp('2024-11-03 01:30:00'), to_timestamp_ntz('2024-03-10 02:30 +09', 'yyyy-MM-dd HH:mm X'), to_date('2024-03-10 02:30 +09', 'yyyy-MM-dd HH:mm X'), to_unix_timestamp('1969-12-31 15:59:59.5', 'yyyy-MM-dd HH:mm:ss.S');
--= to_timestamp(2024-03-10 02:30, yyyy-MM-dd HH:mm):string, unix_timestamp(2024-11-03 01:30:00, yyyy-MM-dd HH:mm:ss):bigint, to_timestamp_ntz(2024-03-10 02:30 +09, yyyy-MM-dd HH:mm X):timestamp_ntz, to_date(2024-03-10 02:30 +09, yyyy-MM-dd HH:mm X):date, to_unix_timestamp(1969-12-31 15:59:59.5, yyyy-MM-dd HH:mm:ss.S):bigint
--| 2024-03-10 03:30:00	1730622600	2024-03-10 02:30:00	2024-03-09	0
SELECT string(to_timestamp(TIMESTAMP_NTZ '2020-01-01', 'yyyy')), to_date(TIMESTAMP_NTZ '2020-01-01', 'yyyy'), to_timestamp_ntz(TIMESTAMP '2020-01-01', 'yyyy'), unix_timestamp(TIMESTAMP_NTZ '1970-01-01'), unix_timestamp(DATE '1970-01-01'), string(to_timestamp(DATE '2020-01-01', 'H'));
--= to_timestamp(TIMESTAMP_NTZ '2020-01-01 00:00:00', yyyy):string, to_date(TIMESTAMP_NTZ '2020-01-01 00:00:00', yyyy):date, to_timestamp_ntz(TIMESTAMP '2020-01-01 00:00:00', yyyy):timestamp_ntz, unix_timestamp(TIMESTAMP_NTZ '1970-01-01 00:00:00', yyyy-MM-dd HH:mm:ss):bigint, unix_timestamp(DATE '1970-01-01', yyyy-MM-dd HH:mm:ss):bigint, to_timestamp(DATE '2020-01-01', H):string
--| 2019-12-31 16:00:00	2019-12-31	2020-01-01 08:00:00	0	28800	2020-01-01 00:00:00
SELECT to_date(20200102, 'yyyyMMdd'), to_date(2020), to_timestamp_ntz(2020), string(to_timestamp(1.5)), string(to_timestamp_ltz('epoch')), to_date('2020', NULL), try_to_date('2020-13'), date('2020-1-2'), string(timestamp(86400));
--= to_date(20200102, yyyyMMdd):date, to_date(2020):date, to_timestamp_ntz(2020):timestamp_ntz, to_timestamp(1.5):string, to_timestamp_ltz(epoch):string, to_date(2020, NULL):date, try_to_date(2020-13):date, 2020-1-2:date, 86400:string
--| 2020-01-02	2020-01-01	2020-01-01 00:00:00	1969-12-31 16:00:01.5	1969-12-31 16:00:00	NULL	NULL	2020-01-02	1970-01-01 16:00:00
SELECT unix_timestamp(2020, 'yyyy');
--! DATATYPE_MISMATCH
SELECT to_date('2024-13-01', 'yyyy-MM-dd');
--! CANNOT_PARSE_TIMESTAMP
SELECT to_date('2024-13-01');
--! CAST_INVALID_INPUT
SELECT to_date('Mon', 'E');
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT to_date('1', 'Q');
--! INVALID_DATETIME_PATTERN
SELECT try_to_timestamp('1', 'YYYY');
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT date_format(DATE '2024-01-01', 'e');
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT date_format(DATE '2024-01-01', 'yyyy-MM-ddTHH');
--! INVALID_DATETIME_PATTERN
SELECT date_format(DATE '2024-01-01', "yyyy'");
--! INVALID_DATETIME_PATTERN
SELECT date_format(DATE '2024-01-01', 'yyyy]');
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT date_format(DATE '2024-01-01', '{yyyy}');
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT date_format(DATE '2024-01-01', 'V');
--! INVALID_DATETIME_PATTERN
SELECT date_format(DATE '2024-01-01', 'OO');
--! INVALID_DATETIME_PATTERN
SET spark.sql.session.timeZone=Europe/Paris;
--= key:string, value:string
--| spark.sql.session.timeZone	Europe/Paris
SELECT date_format(t, 'VV z zzzz X O') FROM VALUES (TIMESTAMP '2024-01-01'), (TIMESTAMP '2024-07-01') AS v(t);
--= date_format(t, VV z zzzz X O):string
--| Europe/Paris CEST Central European Summer Time +02 GMT+2
--| Europe/Paris CET Central European Standard Time +01 GMT+1
SET spark.sql.session.timeZone=Australia/Sydney;
--= key:string, value:string
--| spark.sql.session.timeZone	Australia/Sydney
SELECT date_format(t, 'z zzzz') FROM VALUES (TIMESTAMP '2024-01-01'), (TIMESTAMP '2024-07-01') AS v(t);
--= date_format(t, z zzzz):string
--| AEDT Australian Eastern Daylight Time
--| AEST Australian Eastern Standard Time
SET spark.sql.session.timeZone=IST;
--= key:string, value:string
--| spark.sql.session.timeZone	IST
SELECT date_format(TIMESTAMP '2024-01-01', 'VV z zzzz X x O'), current_timezone();
--= date_format(TIMESTAMP '2024-01-01 00:00:00', VV z zzzz X x O):string, current_timezone():string
--| Asia/Kolkata IST India Standard Time +0530 +0530 GMT+5:30	IST
SET spark.sql.session.timeZone=GMT+8;
--= key:string, value:string
--| spark.sql.session.timeZone	GMT+8
SELECT date_format(TIMESTAMP '2024-01-01', 'VV z zzzz X x O'), current_timezone();
--= date_format(TIMESTAMP '2024-01-01 00:00:00', VV z zzzz X x O):string, current_timezone():string
--| GMT+08:00 GMT+08:00 GMT+08:00 +08 +08 GMT+8	GMT+8
SET spark.sql.session.timeZone=UTC;
--= key:string, value:string
--| spark.sql.session.timeZone	UTC
SELECT date_format(TIMESTAMP '2024-01-01', 'VV z zzzz X XXX x xx xxx Z ZZZZ ZZZZZ O'), current_timezone();
--= date_format(TIMESTAMP '2024-01-01 00:00:00', VV z zzzz X XXX x xx xxx Z ZZZZ ZZZZZ O):string, current_timezone():string
--| UTC UTC Coordinated Universal Time Z Z +00 +0000 +00:00 +0000 GMT Z GMT	UTC
SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT to_date('x'), to_date('x', 'yyyy'), string(to_timestamp('x')), to_timestamp_ntz('x', 'yyyy'), unix_timestamp('2024-01-01'), date('x'), date_format('x', 'y');
--= to_date(x):date, to_date(x, yyyy):date, to_timestamp(x):string, to_timestamp_ntz(x, yyyy):timestamp_ntz, unix_timestamp(2024-01-01, yyyy-MM-dd HH:mm:ss):bigint, x:date, date_format(x, y):string
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL
