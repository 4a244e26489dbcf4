CREATE TEMPORARY VIEW amounts AS SELECT * FROM VALUES (0), (0.5), (-0.5), (12), (-123.45), (1234.5), (99999), (NULL) t(n);
SELECT n, to_char(n, '9999'), to_char(n, '9,999.99'), to_char(n, '0G000D00'), to_char(n, 'S999.99'), to_char(n, 'MI$999.99'), to_char(n, '9999.99PR'), to_char(n, '999.S'), to_varchar(n, '9,099.9mi'), to_char(n, '.9') FROM amounts;
--= n:decimal(12,2), to_char(n, 9999):string, to_char(n, 9,999.99):string, to_char(n, 0G000D00):string, to_char(n, S999.99):string, to_char(n, MI$999.99):string, to_char(n, 9999.99PR):string, to_char(n, 999.S):string, to_char(n, 9,099.9mi):string, to_char(n, .9):string
--| -0.50	####	    0.50	0,000.50	   -.50	-$  0.50	    <.50>	###-\u0020	  000.5-	.5
--| -123.45	####	  123.45	0,123.45	-123.45	-$123.45	 <123.45>	###-\u0020	# ###.#-	.#
--| 0.00	   \u0020	    0.00	0,000.00	   +.00	 $  0.00	   0.00 \u0020	  0+\u0020	  000.0\u0020	.0
--| 0.50	####	    0.50	0,000.50	   +.50	 $  0.50	   0.50 \u0020	###+\u0020	  000.5\u0020	.5
--| 12.00	  12	   12.00	0,012.00	 +12.00	 $ 12.00	  12.00 \u0020	 12+\u0020	  012.0\u0020	.#
--| 1234.50	####	1,234.50	1,234.50	+###.##	 $###.##	1234.50 \u0020	###+\u0020	1,234.5\u0020	.#
--| 99999.00	####	# ###.##	# ###.##	+###.##	 $###.##	####.## \u0020	###+\u0020	# ###.#\u0020	.#
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT to_char(1.5D, '9.9'), to_char('12', 999), to_char(1, NULL), to_char(x'6F6B', 'HEX'), to_char(x'6F6B', 'base64'), to_char(x'6F6B', 'utf-8'), to_varchar(x'6F6B', 'hex');
--= to_char(1.5, 9.9):string, to_char(12, 999):string, to_char(1, NULL):string, hex(X'6F6B'):string, base64(X'6F6B'):string, decode(X'6F6B', utf-8):string, to_varchar(X'6F6B'):string
--| 1.5	 12	NULL	6F6B	b2s=	ok	6F6B
SELECT to_char(DATE '2021-03-04', 'd MMM y'), to_varchar(TIMESTAMP '2021-03-04 05:06:07', 'HH:mm'), to_char(TIMESTAMP_NTZ '2021-03-04 05:06:07', 'ss');
--= date_format(DATE '2021-03-04', d MMM y):string, date_format(TIMESTAMP '2021-03-04 05:06:07', HH:mm):string, date_format(TIMESTAMP_NTZ '2021-03-04 05:06:07', ss):string
--| 4 Mar 2021	05:06	07
SELECT to_char(x'41', 'octal');
--! INVALID_PARAMETER_VALUE
SELECT to_char(x'41', CAST(n AS STRING)) FROM amounts;
--! NON_FOLDABLE_ARGUMENT
SELECT to_char(1, CAST(n AS STRING)) FROM amounts;
--! DATATYPE_MISMATCH
SELECT s, try_to_number(s, '999'), try_to_number(s, '000'), try_to_number(s, 'S9,999.99'), try_to_number(s, '$9.9MI'), try_to_number(s, '99.9PR') FROM VALUES (''), ('7'), ('007'), (' 1 2'), ('1234'), ('-1,234.5'), ('+.5'), ('1.'), ('1.234'), ('$1.5-'), ('<1.5>'), ('<1'), ('1>'), (',1') t(s);
--= s:string, try_to_number(s, 999):decimal(3,0), try_to_number(s, 000):decimal(3,0), try_to_number(s, S9,999.99):decimal(6,2), try_to_number(s, $9.9MI):decimal(2,1), try_to_number(s, 99.9PR):decimal(3,1)
--| 	NULL	NULL	NULL	NULL	NULL
--|  1 2	12	NULL	12.00	NULL	12.0
--| $1.5-	NULL	NULL	NULL	-1.5	NULL
--| +.5	NULL	NULL	0.50	NULL	NULL
--| ,1	NULL	NULL	1.00	NULL	NULL
--| -1,234.5	NULL	NULL	-1234.50	NULL	NULL
--| 007	7	7	7.00	NULL	NULL
--| 1.	NULL	NULL	1.00	NULL	1.0
--| 1.234	NULL	NULL	NULL	NULL	NULL
--| 1234	NULL	NULL	NULL	NULL	NULL
--| 1>	NULL	NULL	NULL	NULL	NULL
--| 7	7	NULL	7.00	NULL	7.0
--| <1	NULL	NULL	NULL	NULL	NULL
--| <1.5>	NULL	NULL	NULL	NULL	-1.5
SELECT to_number('99999999999999999999.5', '99999999999999999999D9'), to_number('1', NULL), to_number(NULL, '9');
--= to_number(99999999999999999999.5, 99999999999999999999D9):decimal(21,1), to_number(1, NULL):decimal(10,0), to_number(NULL, 9):decimal(1,0)
--| 99999999999999999999.5	NULL	NULL
SELECT to_number('12', '9');
--! INVALID_FORMAT
SELECT to_number('1', '');
--! INVALID_FORMAT
SELECT to_number('1', '9x');
--! INVALID_FORMAT
SELECT to_number('1', 'S');
--! INVALID_FORMAT
SELECT to_number('1', '9$');
--! INVALID_FORMAT
SELECT to_number('1', '9,,9');
--! INVALID_FORMAT
SELECT to_number('1', '9.9,9');
--! INVALID_FORMAT
SELECT to_char(1, 'S9S');
--! INVALID_FORMAT
SELECT to_char(1, '9S.9');
--! INVALID_FORMAT
SELECT to_number('1', repeat('9', 39));
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT n, format_number(n, 0), format_number(n, 1), format_number(n, -1), format_number(n, ''), format_number(n, '#.##'), format_number(n, '$#,##0.00;(#)'), format_number(n, '0.0%'), format_number(n, '##0.0E0') FROM amounts;
--= n:decimal(12,2), format_number(n, 0):string, format_number(n, 1):string, format_number(n, -1):string, format_number(n, ):string, format_number(n, #.##):string, format_number(n, $#,##0.00;(#)):string, format_number(n, 0.0%):string, format_number(n, ##0.0E0):string
--| -0.50	-0	-0.5	NULL	-0	-0.5	(0.50)	-50.0%	-500E-3
--| -123.45	-123	-123.4	NULL	-123	-123.45	(123.45)	-12345.0%	-123.4E0
--| 0.00	0	0.0	NULL	0	0	$0.00	0.0%	0.0E0
--| 0.50	0	0.5	NULL	0	0.5	$0.50	50.0%	500E-3
--| 12.00	12	12.0	NULL	12	12	$12.00	1200.0%	12E0
--| 1234.50	1,234	1,234.5	NULL	1,234	1234.5	$1,234.50	123450.0%	1.234E3
--| 99999.00	99,999	99,999.0	NULL	99,999	99999	$99,999.00	9999900.0%	100E3
--| NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT format_number(x, 1), format_number(x, '0.00E00') FROM VALUES (0.15D), (0.25D), (0.35D), (-0.01D), (1e20D), (CAST('NaN' AS DOUBLE)), (CAST('-Infinity' AS DOUBLE)) t(x);
--= format_number(x, 1):string, format_number(x, 0.00E00):string
--| -0.0	-1.00E-02
--| -∞	-∞
--| 0.1	1.50E-01
--| 0.2	2.50E-01
--| 0.3	3.50E-01
--| 100,000,000,000,000,000,000.0	1.00E20
--| NaN	NaN
SELECT format_number(9223372036854775807, 2), format_number(1.1F, 9), format_number(NULL, 1), format_number(1, NULL);
--= format_number(9223372036854775807, 2):string, format_number(1.1, 9):string, format_number(NULL, 1):string, format_number(1, NULL):string
--| 9,223,372,036,854,775,807.00	1.100000024	NULL	NULL
SELECT format_number('1', 1);
--! DATATYPE_MISMATCH
SELECT format_number(1, 1L);
--! DATATYPE_MISMATCH
SELECT format_string('%s|%5s|%-5s|%.2S|%b|%b|%c|%%|%n', 1.50, 'é', NULL, 'abc', false, 0, 233), printf('%2$s %1$s %<s %s', 'a', 'b'), format_string(NULL, 1), format_string(1);
--= format_string(%s|%5s|%-5s|%.2S|%b|%b|%c|%%|%n, 1.50, é, NULL, abc, false, 0, 233):string, printf(%2$s %1$s %<s %s, a, b):string, format_string(NULL, 1):string, format_string(1):string
--| 1.50|    é|null |AB|false|true|é|%|\n	b a a a	NULL	1
SELECT format_string('%d|%+d|% d|%05d|%,d|%(d|%x|%#X|%o', 1, 2, 3, -4, 1234567890123, -6, -1Y, 255, 8), format_string('%s %d %s', DATE '1970-01-11', DATE '1970-01-11', 1.1F);
--= format_string(%d|%+d|% d|%05d|%,d|%(d|%x|%#X|%o, 1, 2, 3, -4, 1234567890123, -6, -1, 255, 8):string, format_string(%s %d %s, DATE '1970-01-11', DATE '1970-01-11', 1.1):string
--| 1|+2| 3|-0004|1,234,567,890,123|(6)|ff|0XFF|10	10 10 1.1
SELECT format_string('%1$f|%1$.1f|%1$,012.2f|%1$e|%1$.0E|%1$g|%1$(.3g|%1$s', x) FROM VALUES (0D), (0.25D), (-1234.5678D), (9.9999999e-5D), (1e21D), (CAST('NaN' AS DOUBLE)), (NULL) t(x);
--= format_string(%1$f|%1$.1f|%1$,012.2f|%1$e|%1$.0E|%1$g|%1$(.3g|%1$s, x):string
--| -1234.567800|-1234.6|-0001,234.57|-1.234568e+03|-1E+03|-1234.57|(1.23e+03)|-1234.5678
--| 0.000000|0.0|000000000.00|0.000000e+00|0E+00|0.00000|0.00|0.0
--| 0.000100|0.0|000000000.00|1.000000e-04|1E-04|0.000100000|0.000100|9.9999999E-5
--| 0.250000|0.3|000000000.25|2.500000e-01|3E-01|0.250000|0.250|0.25
--| 1000000000000000000000.000000|1000000000000000000000.0|1,000,000,000,000,000,000,000.00|1.000000e+21|1E+21|1.00000e+21|1.00e+21|1.0E21
--| NaN|NaN|         NaN|NaN|NAN|NaN|NaN|NaN
--| null|n|          nu|null||null|nul|null
SELECT format_string('%0$s', 1);
--! INVALID_PARAMETER_VALUE
SELECT format_string('%d', 'a');
--! any
SELECT format_string('%s');
--! any
