-- Angles, powers and logarithms
SELECT sin(1), cos(1), tan(1), cot(1), sec(1), csc(1), asin(0.3), acos(0.3), atan(7), atan2(1, -2), atan2(-0D, -1);
--= SIN(1):double, COS(1):double, TAN(1):double, COT(1):double, SEC(1):double, CSC(1):double, ASIN(0.3):double, ACOS(0.3):double, ATAN(7):double, ATAN2(1, -2):double, ATAN2(-0.0, -1):double
--| 0.8414709848078965	0.5403023058681398	1.5574077246549023	0.6420926159343306	1.8508157176809255	1.1883951057781212	0.3046926540153975	1.2661036727794992	1.4288992721907328	2.677945044588987	3.141592653589793
SELECT sinh(1), cosh(1), cosh(-1), tanh(0.4), asinh(-3), asinh(-1e200), acosh(7), acosh(1e200), acosh(0), atanh(0.2), atanh(2);
--= SINH(1):double, COSH(1):double, COSH(-1):double, TANH(0.4):double, ASINH(-3):double, ASINH(-1.0E200):double, ACOSH(7):double, ACOSH(1.0E200):double, ACOSH(0):double, ATANH(0.2):double, ATANH(2):double
--| 1.1752011936438014	1.543080634815244	1.543080634815244	0.3799489622552249	-1.8184464592320657	-461.2101657793691	2.6339157938496336	461.2101657793691	NaN	0.2027325540540822	NaN
SELECT e(), pi(), degrees(1), radians(33), exp(1), exp(-800), exp('2'), expm1(0.001), sin(NULL), cos(double('inf')), cot(0);
--= E():double, PI():double, DEGREES(1):double, RADIANS(33):double, EXP(1):double, EXP(-800):double, EXP(2):double, EXPM1(0.001):double, SIN(NULL):double, COS(inf):double, COT(0):double
--| 2.718281828459045	3.141592653589793	57.29577951308232	0.5759586531581288	2.7182818284590455	0.0	7.38905609893065	0.0010005001667083417	NULL	NaN	Infinity
SELECT ln(7), log(7), log(3, 7), log2(7), log10(7), log1p(7), ln(0), log(-1, 2), log(1, 2), log(2, 0), log1p(-1), ln(double('nan'));
--= ln(7):double, LOG(E(), 7):double, LOG(3, 7):double, LOG2(7):double, LOG10(7):double, LOG1P(7):double, ln(0):double, LOG(-1, 2):double, LOG(1, 2):double, LOG(2, 0):double, LOG1P(-1):double, ln(nan):double
--| 1.9459101490553132	1.9459101490553132	1.7712437491614224	2.807354922057604	0.8450980400142568	2.0794415416798357	NULL	NULL	Infinity	NULL	NULL	NaN
SELECT power(10, -5), pow(10, 23), pow(10, -101), pow(-3, 41), pow(-8, 0.5), pow(0, -1), pow(7, 0), pow(1, double('nan')), pow(-0D, 3);
--= POWER(10, -5):double, pow(10, 23):double, pow(10, -101):double, pow(-3, 41):double, pow(-8, 0.5):double, pow(0, -1):double, pow(7, 0):double, pow(1, nan):double, pow(-0.0, 3):double
--| 9.999999999999999E-6	9.999999999999999E22	1.0E-101	-3.647299637717079E19	NaN	Infinity	1.0	NaN	-0.0
SELECT pow(2, 1024), pow(2, -1074), pow(2, -1075), pow(1e-310, 0.3), pow(1.0000000001D, 3e10), pow(-2, -1), pow(-4, 1e20);
--= pow(2, 1024):double, pow(2, -1074):double, pow(2, -1075):double, pow(1.0E-310, 0.3):double, pow(1.0000000001, 3.0E10):double, pow(-2, -1):double, pow(-4, 1.0E20):double
--| Infinity	4.9E-324	0.0	1.000000000000007E-93	20.085541905829785	-0.5	Infinity
SELECT collect_list(pow(x, y)), collect_list(hypot(x, y)), collect_list(cbrt(y)), collect_list(exp(y)), collect_list(log(x)) FROM (SELECT rand(2) * 30 AS x, randn(5) * 8 AS y FROM range(0, 30, 1, 1));
--= collect_list(pow(x, y)):array<double>, collect_list(HYPOT(x, y)):array<double>, collect_list(CBRT(y)):array<double>, collect_list(EXP(y)):array<double>, collect_list(LOG(E(), x)):array<double>
--| [5.18660683324729E14,75.93350348528492,0.19661279051777328,0.011048323694377268,0.003117013292167362,2.9685321730719527E-4,4.976742611890258,5.242916870293215E-4,1.227885922192566E-4,9.461718039279894E-5,9.5781131120916454E17,2.9825494268096908E-12,0.0037247823338762286,0.25560657457884156,7.000348345388031E-5,3.5380138389726465E-6,7.1300042202684955,7.880212706107035E-7,0.04978767096086359,3.3723993575806E-5,1656323.1945412932,549411.6008935696,6.357586763974823E-6,0.08663253525806541,1205031.941918542,2.0654220016240854E9,7.294439249965917E-16,2.6876088083420326E-4,0.4337619341153766,8.226572538368384]	[20.091502086867298,8.817205851271599,14.84517569062677,13.769379352272765,26.43608077407657,11.44908259852975,13.519967086075807,12.947098389216999,21.359552340388213,11.698269021204753,22.313100404931852,15.086479929398587,6.916611396516594,4.728010121136669,25.737725243070177,12.759781631129798,23.39950718520309,15.4079889593413,4.551040261633791,14.327367066189534,22.36941298877403,13.771474904611027,11.756259364949303,15.946825404895003,13.873514018612623,20.553487084207756,29.943836526267226,19.059407982759975,2.8030301914978932,27.263682273094254]	[2.3045152122535884,1.262847435341534,-0.8448913025245074,-1.1988946862134522,-1.2081498333163143,-1.5030731884389341,0.8510850953298428,-1.4392432258078067,-1.4343006908641074,2.269509917272198,2.448066418672884,-2.3450278816807733,-1.4526207190189744,-0.9613112344280155,-1.434442900625132,-2.318477143682171,0.854131743050708,-1.7388612675171955,-1.293109463660306,-1.577489960694364,1.6680062685288892,1.7314988473884008,-2.250893224847218,-0.959657078948078,1.7655062396084675,1.9358586068451722,-2.186494186297159,-1.4094058682501343,-1.3428460013950696,0.8606846467979069]	[206653.17455162288,7.492993889954798,0.5471029330695425,0.1784887970639426,0.17145285768683013,0.03351418318211929,1.852396021478609,0.05072792491336297,0.05230465660866851,119313.3606260093,2353310.2376841283,2.5088813118832537E-6,0.046645207982398997,0.41132720792510646,0.0522587659910705,3.868691306495743E-6,1.8647447032972682,0.005207330742678676,0.11506595150968273,0.019731406754166153,103.62741864564579,179.681594304849,1.1148604346930568E-5,0.41321459085708956,245.45279138947276,1414.772623071954,2.885875895761927E-5,0.060829591083655175,0.0887912274131084,1.891889951915492]	[2.7684314473588016,2.1499135368083704,2.6968489755312866,2.6145540787938737,3.272499958793301,2.391867874123713,2.6031269769698606,2.533631723482555,3.051865110001026,-0.7926485029927226,2.82206298243495,2.05791829871529,1.8246033166731548,1.53553315106755,3.2413386962342847,1.007169516791799,3.15236026282161,2.6729887839986723,1.3874381507200404,2.6231528387018748,3.0856974514314026,2.545969695811717,1.0492507706744885,2.7677216709955483,2.5443849547152677,2.9565011826769005,3.334346667874289,2.9366540764652007,0.3449393644208035,3.3052819800061104]
SELECT hypot(1e308, 1e308), hypot(1e-310, 3e-310), hypot(0, -2), hypot(double('nan'), double('inf')), cbrt(1e-310), cbrt(-27), cbrt(-0D);
--= HYPOT(1.0E308, 1.0E308):double, HYPOT(1.0E-310, 3.0E-310):double, HYPOT(0, -2):double, HYPOT(nan, inf):double, CBRT(1.0E-310):double, CBRT(-27):double, CBRT(-0.0):double
--| 1.4142135623730951E308	3.1622776601684E-310	2.0	Infinity	4.641588833612774E-104	-3.0	-0.0
SELECT sign(-4), signum(0.0), sign(-0D), sign('3'), sign(double('nan')), sign(INTERVAL -1 YEAR), signum(INTERVAL 0 SECONDS), sign(NULL);
--= sign(-4):double, SIGNUM(0.0):double, sign(-0.0):double, sign(3):double, sign(nan):double, sign(INTERVAL '-1' YEAR):double, SIGNUM(INTERVAL '00' SECOND):double, sign(NULL):double
--| -1.0	0.0	-0.0	1.0	NaN	-1.0	0.0	NULL
SELECT factorial(0), factorial(18), factorial(20), factorial(21), factorial(-1), factorial(3.9), factorial('4');
--= factorial(0):bigint, factorial(18):bigint, factorial(20):bigint, factorial(21):bigint, factorial(-1):bigint, factorial(3.9):bigint, factorial(4):bigint
--| 1	6402373705728000	2432902008176640000	NULL	NULL	6	24
SELECT sin(true);
--! DATATYPE_MISMATCH
SELECT sin('x');
--! CAST_INVALID_INPUT
SELECT log(1, 2, 3);
--! WRONG_NUM_ARGS
SELECT pi(1);
--! WRONG_NUM_ARGS
SELECT sign(make_interval(1));
--! DATATYPE_MISMATCH

-- Rounding
SELECT rint(0.5), rint(1.5), rint(-0.5), rint(-1.5), rint(-2.5), rint(0.49999999999999994D), rint(1e300), rint(double('nan'));
--= rint(0.5):double, rint(1.5):double, rint(-0.5):double, rint(-1.5):double, rint(-2.5):double, rint(0.49999999999999994):double, rint(1.0E300):double, rint(nan):double
--| 0.0	2.0	-0.0	-2.0	-2.0	0.0	1.0E300	NaN
SELECT bround(0.5), bround(-1.5), bround(2.345, 2), bround(2.355D, 2), bround(2.5F), bround(25Y, -1), bround(35L, -1), bround('4.5'), bround(1.5, NULL), bround(NULL);
--= bround(0.5, 0):decimal(1,0), bround(-1.5, 0):decimal(2,0), bround(2.345, 2):decimal(4,2), bround(2.355, 2):double, bround(2.5, 0):float, bround(25, -1):tinyint, bround(35, -1):bigint, bround(4.5, 0):double, bround(1.5, NULL):decimal(2,0), bround(NULL, 0):double
--| 0	-2	2.34	2.36	2.0	20	40	4.0	NULL	NULL
SELECT round(0.15F, 1), round(2.675F, 2), bround(0.35F, 1), round(-0.4D), round(1e300, -299), round(1.5D, 400), round(1.5D, -400), round(99.5, -3), round(1.23, 9), round(9.99, 1L);
--= round(0.15, 1):float, round(2.675, 2):float, bround(0.35, 1):float, round(-0.4, 0):double, round(1.0E300, -299):double, round(1.5, 400):double, round(1.5, -400):double, round(99.5, -3):decimal(4,0), round(1.23, 9):decimal(4,2), round(9.99, 1):decimal(3,1)
--| 0.2	2.67	0.3	0.0	1.0E300	1.5	0.0	0	1.23	10.0
SELECT bround(127Y, -1);
--! ARITHMETIC_OVERFLOW
SELECT bround(9223372036854775807L, -1);
--! ARITHMETIC_OVERFLOW
SELECT bround(1.5, id) FROM range(1);
--! DATATYPE_MISMATCH
SELECT ceil(1e30), floor(-1e30), ceil(double('nan')), floor(-0.5F), ceil('1.2'), floor(NULL), ceil(2.5D, 0), floor(25Y, -1);
--= CEIL(1.0E30):bigint, FLOOR(-1.0E30):bigint, CEIL(nan):bigint, FLOOR(-0.5):bigint, CEIL(1.2):bigint, FLOOR(NULL):bigint, ceil(2.5, 0):decimal(16,0), floor(25, -1):decimal(4,0)
--| 9223372036854775807	-9223372036854775808	0	-1	2	NULL	3	20

-- Remainders
SELECT pmod(-7, 3), pmod(-7, -3), pmod(7, -3), pmod(-7.5, 3), pmod(-7.5F, 3F), pmod(-6D, 3D), pmod('7', 3), pmod(NULL, NULL), pmod(-100Y, -120Y), pmod(-1e-30, 1);
--= pmod(-7, 3):int, pmod(-7, -3):int, pmod(7, -3):int, pmod(-7.5, 3):decimal(2,1), pmod(-7.5, 3.0):float, pmod(-6.0, 3.0):double, pmod(7, 3):bigint, pmod(NULL, NULL):double, pmod(-100, -120):tinyint, pmod(-1.0E-30, 1):double
--| 2	-1	1	1.5	1.5	-0.0	1	NULL	-100	0.0
SELECT pmod(-1, -2147483648), pmod(-1L, -9223372036854775808L), pmod(-9223372036854775807L, 10), pmod(-12345678901234567890123.5, 7.25), pmod(NULL, 0);
--= pmod(-1, -2147483648):int, pmod(-1, -9223372036854775808):bigint, pmod(-9223372036854775807, 10):bigint, pmod(-12345678901234567890123.5, 7.25):decimal(3,2), pmod(NULL, 0):int
--| 2147483647	9223372036854775807	3	5.00	NULL
SELECT pmod(1, 0);
--! REMAINDER_BY_ZERO
SELECT pmod(1.5D, 0);
--! REMAINDER_BY_ZERO
SELECT pmod(-0.5, 1000);
--! NUMERIC_VALUE_OUT_OF_RANGE
SELECT pmod(INTERVAL 1 DAY, INTERVAL 1 HOUR);
--! DATATYPE_MISMATCH
SELECT pmod(true, 1);
--! DATATYPE_MISMATCH

-- Bases
SELECT bin(0), bin(37), bin(-2), bin(1.9), bin('12'), bin(9223372036854775807L), bin(NULL);
--= bin(0):string, bin(37):string, bin(-2):string, bin(1.9):string, bin(12):string, bin(9223372036854775807):string, bin(NULL):string
--| 0	100101	1111111111111111111111111111111111111111111111111111111111111110	1	1100	111111111111111111111111111111111111111111111111111111111111111	NULL
SELECT conv('zz', 36, 2), conv(255, 10, 16), conv('-10', 16, -10), conv('-10', 16, 10), conv('ffffffffffffffff', 16, -10), conv('-ffffffffffffffff', 16, 10), conv('-8000000000000000', 16, -10);
--= conv(zz, 36, 2):string, conv(255, 10, 16):string, conv(-10, 16, -10):string, conv(-10, 16, 10):string, conv(ffffffffffffffff, 16, -10):string, conv(-ffffffffffffffff, 16, 10):string, conv(-8000000000000000, 16, -10):string
--| 10100001111	FF	-16	18446744073709551600	-1	18446744073709551615	-9223372036854775808
SELECT conv('', 2, 10), conv(' 11z1 ', 2, 10), conv('z', 2, 10), conv('1', 1, 10), conv('1', -10, 10), conv('1', 10, 37), conv('-', 10, 10), conv('-0', 10, -10), conv('+1', 10, 10), conv('1é', 36, 10);
--= conv(, 2, 10):string, conv( 11z1 , 2, 10):string, conv(z, 2, 10):string, conv(1, 1, 10):string, conv(1, -10, 10):string, conv(1, 10, 37):string, conv(-, 10, 10):string, conv(-0, 10, -10):string, conv(+1, 10, 10):string, conv(1é, 36, 10):string
--| NULL	3	0	NULL	NULL	NULL	0	-0	0	1
SELECT conv('10000000000000000', 16, 10);
--! ARITHMETIC_OVERFLOW

-- Buckets
SELECT v, width_bucket(v, 0, 10, 4), width_bucket(v, 10, 0, 4) FROM VALUES (-1D), (0D), (2.5D), (9.99D), (10D), (11D), (double('inf')), (double('nan')), (NULL) AS t(v);
--= v:double, width_bucket(v, 0, 10, 4):bigint, width_bucket(v, 10, 0, 4):bigint
--| -1.0	0	5
--| 0.0	1	5
--| 10.0	5	1
--| 11.0	5	0
--| 2.5	2	4
--| 9.99	4	1
--| Infinity	5	0
--| NULL	NULL	NULL
--| NaN	NULL	NULL
SELECT width_bucket(5, 0, 10, 0), width_bucket(5, 1, 1, 4), width_bucket(5, 0, double('inf'), 4), width_bucket(5, 0, 10, 9223372036854775807), width_bucket(5, 0, 10, 9223372036854775806), width_bucket('5', 0, 10, 2.9);
--= width_bucket(5, 0, 10, 0):bigint, width_bucket(5, 1, 1, 4):bigint, width_bucket(5, 0, inf, 4):bigint, width_bucket(5, 0, 10, 9223372036854775807):bigint, width_bucket(5, 0, 10, 9223372036854775806):bigint, width_bucket(5, 0, 10, 2.9):bigint
--| NULL	NULL	NULL	NULL	4611686018427387905	2
SELECT width_bucket(INTERVAL 13 MONTHS, INTERVAL 0 YEARS, INTERVAL 10 YEARS, 10), width_bucket(INTERVAL 30 HOURS, INTERVAL 0 DAYS, INTERVAL 10 DAYS, 10);
--= width_bucket(INTERVAL '13' MONTH, INTERVAL '0' YEAR, INTERVAL '10' YEAR, 10):bigint, width_bucket(INTERVAL '30' HOUR, INTERVAL '0' DAY, INTERVAL '10' DAY, 10):bigint
--| 2	2
SELECT width_bucket(1, INTERVAL 0 YEARS, INTERVAL 10 YEARS, 10);
--! DATATYPE_MISMATCH
SELECT width_bucket(INTERVAL 1 DAY, INTERVAL 0 YEARS, INTERVAL 10 YEARS, 10);
--! DATATYPE_MISMATCH
SELECT width_bucket(true, 0, 1, 1);
--! DATATYPE_MISMATCH

-- Bits
SELECT shiftleft(1, 31), 1 << 33, 1Y << 9, -8 >> 1, -8 >>> 1, -1 >>> 0, shiftright(1.5, 0), shiftrightunsigned('8', 2L), shiftleft(NULL, 1), 1 << 1 + 1, 1 << -1;
--= shiftleft(1, 31):int, (1 << 33):int, (1 << 9):int, (-8 >> 1):int, (-8 >>> 1):int, (-1 >>> 0):int, shiftright(1.5, 0):int, shiftrightunsigned(8, 2):int, shiftleft(NULL, 1):int, (1 << (1 + 1)):int, (1 << -1):int
--| -2147483648	2	512	-4	2147483644	-1	1	2	NULL	4	-2147483648
SELECT n, v << n, v >> n, v >>> n FROM VALUES (-81985529216486895L), (5L), (-1L) AS a(v), VALUES (0), (1), (31), (32), (33), (63), (64), (-3) AS b(n);
--= n:int, (v << n):bigint, (v >> n):bigint, (v >>> n):bigint
--| -3	-2305843009213693952	-1	7
--| -3	-6917529027641081856	0	0
--| -3	2305843009213693952	-1	7
--| 0	-1	-1	-1
--| 0	-81985529216486895	-81985529216486895	-81985529216486895
--| 0	5	5	5
--| 1	-163971058432973790	-40992764608243448	9182379272246532360
--| 1	-2	-1	9223372036854775807
--| 1	10	2	2
--| 31	-2147483648	-1	8589934591
--| 31	10737418240	0	0
--| 31	4263247521557512192	-38177488	8551757104
--| 32	-4294967296	-1	4294967295
--| 32	21474836480	0	0
--| 32	8526495043115024384	-19088744	4275878552
--| 33	-1393753987479502848	-9544372	2137939276
--| 33	-8589934592	-1	2147483647
--| 33	42949672960	0	0
--| 63	-9223372036854775808	-1	1
--| 63	-9223372036854775808	-1	1
--| 63	-9223372036854775808	0	0
--| 64	-1	-1	-1
--| 64	-81985529216486895	-81985529216486895	-81985529216486895
--| 64	5	5	5
SELECT bit_count(0), bit_count(255), bit_count(-1Y), bit_count(true), bit_count(false), bit_count(NULL), bit_count(-9223372036854775808L), bit_count(81985529216486895L);
--= bit_count(0):int, bit_count(255):int, bit_count(-1):int, bit_count(true):int, bit_count(false):int, bit_count(NULL):int, bit_count(-9223372036854775808):int, bit_count(81985529216486895):int
--| 0	8	64	1	0	NULL	1	32
SELECT bit_get(5, 0), getbit(5, 1), bit_get(-1Y, 7), bit_get(-9223372036854775808L, 63), bit_get(4294967296L, 32), bit_get(NULL, 1), bit_get(2, '1');
--= bit_get(5, 0):tinyint, getbit(5, 1):tinyint, bit_get(-1, 7):tinyint, bit_get(-9223372036854775808, 63):tinyint, bit_get(4294967296, 32):tinyint, bit_get(NULL, 1):tinyint, bit_get(2, 1):tinyint
--| 1	0	1	1	1	NULL	1
SELECT bit_get(1Y, 8);
--! INVALID_PARAMETER_VALUE
SELECT getbit(1, -1);
--! INVALID_PARAMETER_VALUE
SELECT bit_get('1', 0);
--! DATATYPE_MISMATCH
SELECT bit_count(1.0);
--! DATATYPE_MISMATCH
SELECT true << 1;
--! DATATYPE_MISMATCH

-- Random numbers
SELECT rand(1), random(1L), rand(NULL), rand(1 + 1), randn(1), randn(NULL), rand(-9223372036854775808L);
--= rand(1):double, rand(1):double, rand(NULL):double, rand((1 + 1)):double, randn(1):double, randn(NULL):double, rand(-9223372036854775808):double
--| 0.6363787615254752	0.6363787615254752	0.7604953758285915	0.5311207224659675	1.6845611254444919	1.6034991609278433	0.18084965112285223
SELECT id, rand(7), rand(7), randn(7), uniform(0, 100, 7) FROM range(0, 6, 1, 2);
--= id:bigint, rand(7):double, rand(7):double, randn(7):double, uniform(0, 100, 7):int
--| 0	0.28188121484885875	0.28188121484885875	-1.773755556110447	28
--| 1	0.45998819035056326	0.45998819035056326	-0.32537852999017897	45
--| 2	0.7690971666031955	0.7690971666031955	1.1637571325924414	76
--| 3	0.4836508543933039	0.4836508543933039	-0.12108592338857035	48
--| 4	0.734216416644485	0.734216416644485	1.7346662488921807	73
--| 5	0.25330679322428096	0.25330679322428096	-1.5758974095572422	25
SELECT count(DISTINCT r), min(r) >= 0, max(r) < 1, count_if(r = s) FROM (SELECT rand() AS r, rand() AS s FROM range(500));
--= count(DISTINCT r):bigint, (min(r) >= 0):boolean, (max(r) < 1):boolean, count_if((r = s)):bigint
--| 500	true	true	0
SELECT uniform(1.5, 10, 3), uniform(1Y, 10S, 3), uniform(1L, 10, 3), uniform(1F, 10.5, 3), uniform(1, 10D, 3), uniform(10.5, 100.25, 3), uniform(100, 1, 3), uniform(-100, -1, 3), uniform(NULL, 1, 3), uniform(1, 5, NULL);
--= uniform(1.5, 10, 3):decimal(2,1), uniform(1, 10, 3):smallint, uniform(1, 10, 3):bigint, uniform(1.0, 10.5, 3):float, uniform(1, 10.0, 3):double, uniform(10.5, 100.25, 3):decimal(5,2), uniform(100, 1, 3):int, uniform(-100, -1, 3):int, uniform(NULL, 1, 3):double, uniform(1, 5, NULL):int
--| 3.7	3	3	3.4451237	3.3164329155366055	33.60	74	-74	NULL	4
SELECT rand('1');
--! DATATYPE_MISMATCH
SELECT rand(1Y);
--! DATATYPE_MISMATCH
SELECT randn(id) FROM range(1);
--! SEED_EXPRESSION_IS_UNFOLDABLE
SELECT rand(1, 2);
--! WRONG_NUM_ARGS
SELECT uniform(id, 1, 1) FROM range(1);
--! DATATYPE_MISMATCH
SELECT uniform(0, 1, id) FROM range(1);
--! DATATYPE_MISMATCH
SELECT uniform('0', 10, 1);
--! DATATYPE_MISMATCH
SELECT uniform(0, 10, 1.5);
--! DATATYPE_MISMATCH
SELECT uniform(1);
--! WRONG_NUM_ARGS

-- An operand that is used twice is drawn once
SELECT id, nullif(int(rand(3) * 3), 0), nanvl(sqrt(randn(5)), -1) FROM range(0, 12, 1, 1);
--= id:bigint, nullif((rand(3) * 3), 0):int, nanvl(SQRT(randn(5)), -1):double
--| 0	NULL	1.236870909886841
--| 1	2	0.5017430163873828
--| 10	1	1.3542218017526668
--| 11	2	-1.0
--| 2	2	-1.0
--| 3	2	-1.0
--| 4	NULL	-1.0
--| 5	NULL	-1.0
--| 6	2	0.27759681821311033
--| 7	2	-1.0
--| 8	1	-1.0
--| 9	2	1.208796332806481

-- Choosing among values
SELECT greatest(1, 2.5, 3F), least(1, 2L), greatest(NULL, NULL), least(NULL, 1, NULL), greatest(0D, -0D), least(1, double('nan')), greatest(1, double('nan')), greatest('a', 'B'), least(true, false);
--= greatest(1, 2.5, 3.0):double, least(1, 2):bigint, greatest(NULL, NULL):void, least(NULL, 1, NULL):int, greatest(0.0, -0.0):double, least(1, nan):double, greatest(1, nan):double, greatest(a, B):string, least(true, false):boolean
--| 3.0	1	NULL	1	0.0	1.0	NaN	a	false
SELECT greatest(array(1, 2), array(2L)), least(struct(1, 'b'), struct(1, 'a')), greatest(DATE '2024-01-02', TIMESTAMP_NTZ '2024-01-01 10:00:00'), least(X'02', X'0100'), least(INTERVAL 1 DAY, INTERVAL 3 HOURS);
--= greatest(array(1, 2), array(2)):array<bigint>, least(struct(1, b), struct(1, a)):struct<col1:int,col2:string>, greatest(DATE '2024-01-02', TIMESTAMP_NTZ '2024-01-01 10:00:00'):timestamp_ntz, least(X'02', X'0100'):binary, least(INTERVAL '1' DAY, INTERVAL '03' HOUR):interval day to hour
--| [2]	{"col1":1,"col2":"a"}	2024-01-02 00:00:00	\u0001\u0000	0 03:00:00.000000000
SELECT greatest(a, b), least(a, b), greatest(a, 2), least(id, 1), greatest(id, 9223372036854775807L) FROM VALUES (1, 3), (NULL, 1), (4, NULL), (NULL, NULL) AS t(a, b), range(1, 2);
--= greatest(a, b):int, least(a, b):int, greatest(a, 2):int, least(id, 1):bigint, greatest(id, 9223372036854775807):bigint
--| 1	1	2	1	9223372036854775807
--| 3	1	2	1	9223372036854775807
--| 4	4	4	1	9223372036854775807
--| NULL	NULL	2	1	9223372036854775807
SELECT greatest(1);
--! WRONG_NUM_ARGS
SELECT greatest(1, '2');
--! DATATYPE_MISMATCH
SELECT least(1, true);
--! DATATYPE_MISMATCH
SELECT least(map(1, 1), map(1, 2));
--! DATATYPE_MISMATCH
SELECT nvl2(NULL, 1, 2.5), nvl2(array(), 'a', 'b'), nvl2(1, 2, 1 / 0), nullifzero(0), nullifzero(0.5), nullifzero(NULL), zeroifnull(1.5), zeroifnull(NULL), zeroifnull('7');
--= nvl2(NULL, 1, 2.5):decimal(11,1), nvl2(array(), a, b):string, nvl2(1, 2, (1 / 0)):double, nullifzero(0):int, nullifzero(0.5):decimal(1,1), nullifzero(NULL):void, zeroifnull(1.5):decimal(11,1), zeroifnull(NULL):int, zeroifnull(7):bigint
--| 2.5	a	2.0	NULL	0.5	NULL	1.5	0	7
SELECT nanvl(1, 2), nanvl(float('nan'), 2F), nanvl(1F, 2), nanvl(1F, NULL), nanvl(NULL, 1F), nanvl(double('nan'), NULL), nanvl(1, 1 / 0), nanvl('nan', 3);
--= nanvl(1, 2):double, nanvl(nan, 2.0):float, nanvl(1.0, 2):double, nanvl(1.0, NULL):float, nanvl(NULL, 1.0):double, nanvl(nan, NULL):double, nanvl(1, (1 / 0)):double, nanvl(nan, 3):double
--| 1.0	2.0	1.0	1.0	NULL	NULL	1.0	3.0
SELECT isnan(1), isnan(NULL), isnan('nan'), isnan(float('nan')), equal_null(1, 1.0), equal_null(NULL, 1), equal_null(NULL, NULL), equal_null(1, '1');
--= isnan(1):boolean, isnan(NULL):boolean, isnan(nan):boolean, isnan(nan):boolean, equal_null(1, 1.0):boolean, equal_null(NULL, 1):boolean, equal_null(NULL, NULL):boolean, equal_null(1, 1):boolean
--| false	false	true	true	true	false	true	true
SELECT nullifzero('abc');
--! CAST_INVALID_INPUT
SELECT zeroifnull(DATE '2024-01-01');
--! DATATYPE_MISMATCH
SELECT nvl2(1, 1, true);
--! DATATYPE_MISMATCH
SELECT isnan(true);
--! DATATYPE_MISMATCH
SELECT equal_null(1, array(1));
--! DATATYPE_MISMATCH

-- With ANSI mode off
SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT pmod(1, 0), pmod(1.5D, 0), pmod(-0.5, 1000), pmod('-7', 3), bround(127Y, -1), bround(9223372036854775807L, -1), sin('x'), factorial(1e20), 'x' << 1;
--= pmod(1, 0):int, pmod(1.5, 0):double, pmod(-0.5, 1000):decimal(1,1), pmod(-7, 3):double, bround(127, -1):tinyint, bround(9223372036854775807, -1):bigint, SIN(x):double, factorial(1.0E20):bigint, (x << 1):int
--| NULL	NULL	NULL	2.0	-126	-9223372036854775806	NULL	NULL	NULL
SELECT conv('10000000000000000', 16, 10), conv('10000000000000000', 16, -10), conv('-10000000000000000', 16, 10);
--= conv(10000000000000000, 16, 10):string, conv(10000000000000000, 16, -10):string, conv(-10000000000000000, 16, 10):string
--| 18446744073709551615	-1	18446744073709551615
SELECT greatest(1, 2.5, 3F), least(1, 2F), nvl2(1, 2, 'a'), nullifzero('abc'), nullifzero(false), zeroifnull('abc'), nanvl(1F, 2), nanvl('x', 1), isnan('x'), uniform(1.5, 1000, 1);
--= greatest(1, 2.5, 3.0):double, least(1, 2.0):float, nvl2(1, 2, a):string, nullifzero(abc):string, nullifzero(false):boolean, zeroifnull(abc):string, nanvl(1.0, 2):double, nanvl(x, 1):double, isnan(x):boolean, uniform(1.5, 1000, 1):decimal(2,1)
--| 3.0	1.0	2	abc	NULL	abc	1.0	NULL	false	NULL
SELECT greatest(1, '2');
--! DATATYPE_MISMATCH
