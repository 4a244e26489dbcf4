SELECT from_json('{"a": 9007199254740993, "b": "x", "c": [1, {"d": 1.50}], "e": "NaN", "f": 1.255}', 'a BIGINT, b INT, c STRING, e DOUBLE, f DECIMAL(4, 2)');
--= from_json({"a": 9007199254740993, "b": "x", "c": [1, {"d": 1.50}], "e": "NaN", "f": 1.255}):struct<a:bigint,b:int,c:string,e:double,f:decimal(4,2)>
--| {"a":9007199254740993,"b":null,"c":"[1,{"d":1.5}]","e":NaN,"f":1.26}
SELECT from_json(j, 'a INT, _corrupt_record STRING') FROM VALUES ('{"a": 1}'), ('{"a": 1.5}'), ('{a: 1}'), ('[{"a": 1}]'), (''), ('null'), (NULL), ('{\'a\': 2} x'), ('{"a": 01}'), ('{"a": 1,}') t(j);
--= from_json(j):struct<a:int,_corrupt_record:string>
--| NULL
--| NULL
--| {"a":1,"_corrupt_record":null}
--| {"a":2,"_corrupt_record":null}
--| {"a":null,"_corrupt_record":"[{"a": 1}]"}
--| {"a":null,"_corrupt_record":"null"}
--| {"a":null,"_corrupt_record":"{"a": 01}"}
--| {"a":null,"_corrupt_record":"{"a": 1,}"}
--| {"a":null,"_corrupt_record":"{"a": 1.5}"}
--| {"a":null,"_corrupt_record":"{a: 1}"}
SELECT from_json('{"s": {"a": "x", "b": 2}, "l": [1, "y"], "m": {"k": [true]}, "z": "QUI="}', 's STRUCT<a: INT, b: INT>, l ARRAY<INT>, m MAP<STRING, ARRAY<BOOLEAN>>, z BINARY');
--= from_json({"s": {"a": "x", "b": 2}, "l": [1, "y"], "m": {"k": [true]}, "z": "QUI="}):struct<s:struct<a:int,b:int>,l:array<int>,m:map<string,array<boolean>>,z:binary>
--| {"s":{"a":null,"b":2},"l":null,"m":{"k":[true]},"z":AB}
SELECT from_json('{"d": "2020-02-29", "t": "2020-02-29T01:02:03Z", "n": "2020-02-29 01:02:03", "s": 86400}', 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ, s TIMESTAMP');
--= from_json({"d": "2020-02-29", "t": "2020-02-29T01:02:03Z", "n": "2020-02-29 01:02:03", "s": 86400}):struct<d:date,t:timestamp,n:timestamp_ntz,s:timestamp>
--| {"d":2020-02-29,"t":2020-02-28 17:02:03,"n":2020-02-29 01:02:03,"s":1970-01-01 16:00:00}
SELECT from_json('{"t": "29.02.2020 10"}', 't TIMESTAMP', map('timestampFormat', 'dd.MM.yyyy HH', 'timeZone', 'UTC')), from_json('{a: 007 /* c */}', 'a INT', map('allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true', 'allowComments', 'true'));
--= from_json({"t": "29.02.2020 10"}):struct<t:timestamp>, from_json({a: 007 /* c */}):struct<a:int>
--| {"t":2020-02-29 02:00:00}	{"a":7}
SELECT from_json('{"a": 1}', 'ARRAY<STRUCT<a: INT>>'), from_json('[{"a": "x"}, {"a": 2}]', 'ARRAY<STRUCT<a: INT>>'), from_json('{"a": 1, "b": null}', 'MAP<STRING, INT>'), from_json('[1', 'ARRAY<INT>');
--= from_json({"a": 1}):array<struct<a:int>>, from_json([{"a": "x"}, {"a": 2}]):array<struct<a:int>>, entries:map<string,int>, from_json([1):array<int>
--| [{"a":1}]	[{"a":null},{"a":2}]	{"a":1,"b":null}	NULL
SELECT from_json('{"a": "x"}', 'a INT', map('mode', 'FAILFAST'));
--! MALFORMED_RECORD_IN_PARSING
SELECT from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'));
--! PARSE_MODE_UNSUPPORTED
SELECT from_json('1', 'INT');
--! DATATYPE_MISMATCH
SELECT from_json('{}', 'MAP<INT, INT>');
--! DATATYPE_MISMATCH
SELECT from_json('{}', j) FROM VALUES ('a INT') t(j);
--! INVALID_SCHEMA
SELECT from_json('{}', 'a Unknown');
--! PARSE_SYNTAX_ERROR

SELECT to_json(named_struct('s', 'a"\n\u001fé', 'n', NULL, 'd', 1e10, 'f', float('nan'), 'x', 1.50, 'b', X'4142', 'l', array(NULL, 1)));
--= to_json(named_struct(s, a"\n\u001fé, n, NULL, d, 1.0E10, f, nan, x, 1.50, b, X'4142', l, array(NULL, 1))):string
--| {"s":"a\\"\\n\\u001Fé","d":1.0E10,"f":"NaN","x":1.50,"b":"QUI=","l":[null,1]}
SELECT to_json(named_struct('d', DATE '2020-02-29', 't', TIMESTAMP '2020-02-29 01:02:03.4567', 'n', TIMESTAMP_NTZ '2020-02-29 01:02:03', 'i', INTERVAL '1-2' YEAR TO MONTH));
--= to_json(named_struct(d, DATE '2020-02-29', t, TIMESTAMP '2020-02-29 01:02:03.4567', n, TIMESTAMP_NTZ '2020-02-29 01:02:03', i, INTERVAL '1-2' YEAR TO MONTH)):string
--| {"d":"2020-02-29","t":"2020-02-29T01:02:03.456-08:00","n":"2020-02-29T01:02:03.000","i":"INTERVAL '1-2' YEAR TO MONTH"}
SELECT to_json(named_struct('n', NULL, 'd', DATE '2020-02-29'), map('ignoreNullFields', 'false', 'dateFormat', 'd MMM yy')), to_json(map(1, NULL)), to_json(map(DATE '1970-01-03', 1));
--= to_json(named_struct(n, NULL, d, DATE '2020-02-29')):string, to_json(map(1, NULL)):string, to_json(map(DATE '1970-01-03', 1)):string
--| {"n":null,"d":"29 Feb 20"}	{"1":null}	{"2":1}
SELECT to_json(1);
--! DATATYPE_MISMATCH

SELECT schema_of_json('{"b": [1, 2.5], "a b": {"x": null, "y": {}}, "c": 12345678901234567890, "d": [], "e": [1, "s"]}'), schema_of_json('[]'), schema_of_json('true'), schema_of_json('[{"a": 1}, {"b": 0.25}]', map('prefersDecimal', 'true'));
--= schema_of_json({"b": [1, 2.5], "a b": {"x": null, "y": {}}, "c": 12345678901234567890, "d": [], "e": [1, "s"]}):string, schema_of_json([]):string, schema_of_json(true):string, schema_of_json([{"a": 1}, {"b": 0.25}]):string
--| STRUCT<`a b`: STRUCT<x: STRING>, b: ARRAY<DOUBLE>, c: DECIMAL(20,0), d: ARRAY<STRING>, e: ARRAY<STRING>>	ARRAY<STRING>	BOOLEAN	ARRAY<STRUCT<a: BIGINT, b: DECIMAL(2,2)>>
SELECT schema_of_json(NULL);
--! DATATYPE_MISMATCH

SELECT p, get_json_object('{"a": [{"b": 1.10, "c": [1, 2]}, {"b": "x", "c": [[3]]}, {}], "n": null, "o": {"k l": "v"}}', p) FROM VALUES
  ('$'), ('$.a[0].b'), ('$.a[*].b'), ('$.a[*].c'), ('$.a[*].c[*]'), ('$.a[1].c[*][*]'), ('$.a[1].c[0][*]'), ('$.n'), ('$.o[\'k l\']'), ('$.o.k l'), ('$.a[9]'), ('a'), ('$.*'), ('$..a'), ('$.a.b') t(p);
--= p:string, get_json_object({"a": [{"b": 1.10, "c": [1, 2]}, {"b": "x", "c": [[3]]}, {}], "n": null, "o": {"k l": "v"}}, p):string
--| $	{"a":[{"b":1.1,"c":[1,2]},{"b":"x","c":[[3]]},{}],"n":null,"o":{"k l":"v"}}
--| $.*	NULL
--| $..a	NULL
--| $.a.b	NULL
--| $.a[*].b	[1.1,"x"]
--| $.a[*].c	[[1,2],[[3]]]
--| $.a[*].c[*]	[[1,2],[[3]]]
--| $.a[0].b	1.1
--| $.a[1].c[*][*]	[3]
--| $.a[1].c[0][*]	[3]
--| $.a[9]	NULL
--| $.n	NULL
--| $.o.k l	v
--| $.o['k l']	v
--| a	NULL
SELECT get_json_object('[{"a": "x"}]', '$[*].a'), get_json_object('{"a": 1', '$.a'), get_json_object('[null]', '$[0]'), json_array_length('[[], {}]'), json_array_length('{}'), json_object_keys('{"a": 1, "a": 2}'), json_object_keys('[]');
--= get_json_object([{"a": "x"}], $[*].a):string, get_json_object({"a": 1, $.a):string, get_json_object([null], $[0]):string, json_array_length([[], {}]):int, json_array_length({}):int, json_object_keys({"a": 1, "a": 2}):array<string>, json_object_keys([]):array<string>
--| "x"	NULL	null	2	NULL	["a","a"]	NULL
SELECT json_tuple(j, 'a', 'b', CAST(NULL AS STRING)) FROM VALUES ('{"a": {"x": 1}, "b": "s"}'), ('{"a": null, "b": 2.50}'), ('['), (NULL) t(j);
--= c0:string, c1:string, c2:string
--| NULL	2.5	NULL
--| NULL	NULL	NULL
--| NULL	NULL	NULL
--| {"x":1}	s	NULL
SELECT json_tuple('{}', 1);
--! DATATYPE_MISMATCH

SELECT from_csv(c, 'a INT, b STRING, c DOUBLE') FROM VALUES ('1,"x,\\"y",2.5'), ('x,,'), ('1'), ('1,b,2,3'), (''), (NULL), ('1,"",2') t(c);
--= from_csv(c):struct<a:int,b:string,c:double>
--| NULL
--| {"a":1,"b":"b","c":2.0}
--| {"a":1,"b":"x,"y","c":2.5}
--| {"a":1,"b":null,"c":2.0}
--| {"a":1,"b":null,"c":null}
--| {"a":null,"b":null,"c":null}
--| {"a":null,"b":null,"c":null}
SELECT from_csv('29.02.20|NA', 'd DATE, s STRING', map('sep', '|', 'dateFormat', 'dd.MM.yy', 'nullValue', 'NA')), from_csv('x', 'a INT, _corrupt_record STRING');
--= from_csv(29.02.20|NA):struct<d:date,s:string>, from_csv(x):struct<a:int,_corrupt_record:string>
--| {"d":2020-02-29,"s":null}	{"a":null,"_corrupt_record":"x"}
SELECT from_csv('x', 'a INT', map('mode', 'FAILFAST'));
--! MALFORMED_RECORD_IN_PARSING
SELECT from_csv('1', 'a ARRAY<INT>');
--! UNSUPPORTED_DATATYPE
SELECT to_csv(struct(1, NULL, '', ' a ', 'b,c', 'd"e', 1.50, DATE '2020-02-29', TIMESTAMP '2020-02-29 01:02:03', array(1, 2), true)), to_csv(struct('a', NULL), map('sep', ';', 'nullValue', 'NA'));
--= to_csv(struct(1, NULL, ,  a , b,c, d"e, 1.50, DATE '2020-02-29', TIMESTAMP '2020-02-29 01:02:03', array(1, 2), true)):string, to_csv(struct(a, NULL)):string
--| 1,,"",a,"b,c","d\\"e",1.50,2020-02-29,2020-02-29T01:02:03.000-08:00,"[1, 2]",true	a;NA
SELECT to_csv(1);
--! DATATYPE_MISMATCH
SELECT schema_of_csv('1,9999999999,1.5,true,2020-02-29,2020-02-29 01:02:03,x,');
--= schema_of_csv(1,9999999999,1.5,true,2020-02-29,2020-02-29 01:02:03,x,):string
--| STRUCT<_c0: INT, _c1: BIGINT, _c2: DOUBLE, _c3: BOOLEAN, _c4: DATE, _c5: TIMESTAMP, _c6: STRING, _c7: STRING>
SELECT from_json('{"a":"1","b":"1.5","c":"true","d":"1.5", "e":" 1.5"}', 'a INT, b DOUBLE, c BOOLEAN, d DECIMAL(5,2), e DECIMAL(5,2)');
--= from_json({"a":"1","b":"1.5","c":"true","d":"1.5", "e":" 1.5"}):struct<a:int,b:double,c:boolean,d:decimal(5,2),e:decimal(5,2)>
--| {"a":null,"b":null,"c":null,"d":1.50,"e":null}
SELECT from_json('{"e":"2020-01-02T03:04:05+01:00","f":"2020-01-02","g":1}', 'e TIMESTAMP_NTZ, f TIMESTAMP_NTZ, g TIMESTAMP_NTZ');
--= from_json({"e":"2020-01-02T03:04:05+01:00","f":"2020-01-02","g":1}):struct<e:timestamp_ntz,f:timestamp_ntz,g:timestamp_ntz>
--| {"e":null,"f":2020-01-02 00:00:00,"g":null}
SELECT from_json('{"a":1}', '{"type":"struct","fields":[{"name":"a","type":"integer","nullable":true,"metadata":{}}]}');
--= from_json({"a":1}):struct<a:int>
--| {"a":1}
SELECT from_json('[1]', '{"type":"array","elementType":"long","containsNull":true}');
--= from_json([1]):array<bigint>
--| [1]
SELECT from_json('{"a":1}', 'a INT, _corrupt_record INT');
--! INVALID_CORRUPT_RECORD_TYPE
SELECT from_json('{"a":1, "_corrupt_record":"x"}', 'a INT, _corrupt_record STRING');
--= from_json({"a":1, "_corrupt_record":"x"}):struct<a:int,_corrupt_record:string>
--| {"a":1,"_corrupt_record":null}
SELECT from_json(1, 'a INT');
--! DATATYPE_MISMATCH
SELECT from_json('{"a":NaN,"b":"NaN","c":Infinity,"d":"+INF","e":1e400}', 'a DOUBLE, b DOUBLE, c FLOAT, d FLOAT, e DOUBLE'), from_json('{"b":"NaN"}', 'b DOUBLE', map('allowNonNumericNumbers','false'));
--= from_json({"a":NaN,"b":"NaN","c":Infinity,"d":"+INF","e":1e400}):struct<a:double,b:double,c:float,d:float,e:double>, from_json({"b":"NaN"}):struct<b:double>
--| {"a":NaN,"b":NaN,"c":Infinity,"d":Infinity,"e":Infinity}	{"b":null}
SELECT from_json('{"a":-0,"b":-0.0,"c":-0, "d":16777217.000000001}', 'a DOUBLE, b DOUBLE, c INT, d FLOAT');
--= from_json({"a":-0,"b":-0.0,"c":-0, "d":16777217.000000001}):struct<a:double,b:double,c:int,d:float>
--| {"a":0.0,"b":-0.0,"c":0,"d":1.6777218E7}
SELECT to_json(named_struct('a',1E10,'b',1e-7,'c',0.00000001BD,'d',CAST(1e20 AS DECIMAL(30,2)),'e',1.5F,'f',double('nan'),'g',X'00ff', 'h', CAST(0 AS DECIMAL(20,10))));
--= to_json(named_struct(a, 1.0E10, b, 1.0E-7, c, 1E-8, d, CAST(1.0E20 AS DECIMAL(30,2)), e, 1.5, f, nan, g, X'00FF', h, CAST(0 AS DECIMAL(20,10)))):string
--| {"a":1.0E10,"b":1.0E-7,"c":1E-8,"d":100000000000000000000.00,"e":1.5,"f":"NaN","g":"AP8=","h":0E-10}
SELECT to_json(named_struct('a',DATE'2020-01-02','b',TIMESTAMP'2020-01-02 03:04:05.123456','c',TIMESTAMP_NTZ'2020-01-02 03:04:05.1','d',INTERVAL 1 DAY,'e',INTERVAL 14 MONTH,'f',make_interval(1,2,3), 'g', TIMESTAMP'1800-01-01', 'h', DATE'-0044-01-01', 'i', DATE'+12020-01-01'));
--= to_json(named_struct(a, DATE '2020-01-02', b, TIMESTAMP '2020-01-02 03:04:05.123456', c, TIMESTAMP_NTZ '2020-01-02 03:04:05.1', d, INTERVAL '1' DAY, e, INTERVAL '14' MONTH, f, make_interval(1, 2, 3, 0, 0, 0, 0.000000), g, TIMESTAMP '1800-01-01 00:00:00', h, DATE '-0044-01-01', i, DATE '+12020-01-01')):string
--| {"a":"2020-01-02","b":"2020-01-02T03:04:05.123-08:00","c":"2020-01-02T03:04:05.100","d":"INTERVAL '1' DAY","e":"INTERVAL '14' MONTH","f":"1 years 2 months 21 days","g":"1800-01-01T00:00:00.000-07:52:58","h":"-0044-01-01","i":"+12020-01-01"}
SELECT to_json(map(INTERVAL 1 DAY,1)), to_json(map(1e10,1)), to_json(map(0.00000001,1));
--= to_json(map(INTERVAL '1' DAY, 1)):string, to_json(map(1.0E10, 1)):string, to_json(map(1E-8, 1)):string
--| {"86400000000":1}	{"1.0E10":1}	{"1E-8":1}
SELECT to_json(named_struct('a',array(1,2),'b',map('x',1),'c',array(), 'd', struct(), 'e', array(struct(1), struct(2))), map('pretty','true'));
--= to_json(named_struct(a, array(1, 2), b, map(x, 1), c, array(), d, struct(), e, array(struct(1), struct(2)))):string
--| {\n  "a" : [ 1, 2 ],\n  "b" : {\n    "x" : 1\n  },\n  "c" : [ ],\n  "d" : { },\n  "e" : [ {\n    "col1" : 1\n  }, {\n    "col1" : 2\n  } ]\n}
SELECT to_json(NULL);
--= to_json(NULL):string
--| NULL
SELECT to_json(array('é😀'), map('writeNonAsciiCharacterAsCodePoint','true'));
--= to_json(array(é😀)):string
--| ["\\u00E9\\uD83D\\uDE00"]
SELECT schema_of_json('{"a":"2020-01-02 03:04:05"}', map('inferTimestamp','true'));
--= schema_of_json({"a":"2020-01-02 03:04:05"}):string
--| STRUCT<a: TIMESTAMP>
SELECT schema_of_json('{"a":null,"b":[],"c":1}', map('dropFieldIfAllNull','true'));
--= schema_of_json({"a":null,"b":[],"c":1}):string
--| STRUCT<c: BIGINT>
SELECT schema_of_json('[12345678901234567890,1]'), schema_of_json('[12345678901234567890,1.5]'), schema_of_json('[true,1]'), schema_of_json('[NaN]'), schema_of_json('{"a":[{}],"b":1}'), schema_of_json('[[{}]]');
--= schema_of_json([12345678901234567890,1]):string, schema_of_json([12345678901234567890,1.5]):string, schema_of_json([true,1]):string, schema_of_json([NaN]):string, schema_of_json({"a":[{}],"b":1}):string, schema_of_json([[{}]]):string
--| ARRAY<DECIMAL(20,0)>	ARRAY<DOUBLE>	ARRAY<STRING>	ARRAY<DOUBLE>	STRUCT<b: BIGINT>	STRING
SELECT get_json_object('{"a":1,"b":','$.a'), get_json_object('{"a":1} x','$.a'), get_json_object('{"a":1}','$.*'), get_json_object('{"a":{"b":1}}','$..b'), get_json_object('{"a b":1}','$.a b'), get_json_object('{"a":1}','$["a"]'), get_json_object('{"a":1}',' $.a'), get_json_object('{"a":1}','$. a'), get_json_object('[1]','$[ 0 ]'), get_json_object('{"a":1}','$.a '), get_json_object('{"a?":1}','$[\'a?\']');
--= get_json_object({"a":1,"b":, $.a):string, get_json_object({"a":1} x, $.a):string, get_json_object({"a":1}, $.*):string, get_json_object({"a":{"b":1}}, $..b):string, get_json_object({"a b":1}, $.a b):string, get_json_object({"a":1}, $["a"]):string, get_json_object({"a":1},  $.a):string, get_json_object({"a":1}, $. a):string, get_json_object([1], $[ 0 ]):string, get_json_object({"a":1}, $.a ):string, get_json_object({"a?":1}, $['a?']):string
--| NULL	1	NULL	NULL	1	NULL	NULL	1	NULL	NULL	1
SELECT get_json_object('[{"a":1},{"a":2}]','$.a'), get_json_object('[[1,2],[3]]','$[*][0]'), get_json_object('[[1,2],[3]]','$[*][*]'), get_json_object('[[1,2],[3]]','$[0][*]'), get_json_object('["x"]','$[*]'), get_json_object('[]','$[*]'), get_json_object('[{"a":[{"b":1}]},{"a":[]}]','$[*].a[*].b'), get_json_object('[{"a":["x"]}]','$[*].a[*]'), get_json_object('[1]','$[-1]'), get_json_object('[[1]]','$[*][*][*]');
--= get_json_object([{"a":1},{"a":2}], $.a):string, get_json_object([[1,2],[3]], $[*][0]):string, get_json_object([[1,2],[3]], $[*][*]):string, get_json_object([[1,2],[3]], $[0][*]):string, get_json_object(["x"], $[*]):string, get_json_object([], $[*]):string, get_json_object([{"a":[{"b":1}]},{"a":[]}], $[*].a[*].b):string, get_json_object([{"a":["x"]}], $[*].a[*]):string, get_json_object([1], $[-1]):string, get_json_object([[1]], $[*][*][*]):string
--| NULL	[1,3]	[1,2,3]	[1,2]	"x"	NULL	[1],[]	["x"]	NULL	[1]
SELECT get_json_object(1,'$'), get_json_object('','$'), get_json_object('{"a":"x\\ny"}','$'), get_json_object('{"a":"😀"}','$'), get_json_object('{"a":"😀"}','$.a'), get_json_object('{"a":-0}','$.a');
--! DATATYPE_MISMATCH
SELECT from_csv(' 1 , b ', 'a INT, b STRING', map('ignoreLeadingWhiteSpace','true','ignoreTrailingWhiteSpace','true'));
--= from_csv( 1 , b ):struct<a:int,b:string>
--| {"a":1,"b":"b"}
SELECT from_csv('"a,b', 'a STRING, b STRING'), from_csv('"a"b,c', 'a STRING, b STRING'), from_csv('a"b,c', 'a STRING, b STRING'), from_csv('"a""b",c', 'a STRING, b STRING'), from_csv('"a\\"b",c', 'a STRING, b STRING'), from_csv(' "a,b",c', 'a STRING, b STRING'), from_csv('"a" ,c', 'a STRING, b STRING'), from_csv('"a\\nb",c', 'a STRING, b STRING'), from_csv('x,"a,b', 'a STRING, b STRING');
--= from_csv("a,b):struct<a:string,b:string>, from_csv("a"b,c):struct<a:string,b:string>, from_csv(a"b,c):struct<a:string,b:string>, from_csv("a""b",c):struct<a:string,b:string>, from_csv("a\\"b",c):struct<a:string,b:string>, from_csv( "a,b",c):struct<a:string,b:string>, from_csv("a" ,c):struct<a:string,b:string>, from_csv("a\\nb",c):struct<a:string,b:string>, from_csv(x,"a,b):struct<a:string,b:string>
--| {"a":"a,b","b":null}	{"a":""a"b","b":"c"}	{"a":"a"b","b":"c"}	{"a":""a""b"","b":"c"}	{"a":"a"b","b":"c"}	{"a":" "a","b":"b""}	{"a":"a","b":"c"}	{"a":"a\\nb","b":"c"}	{"a":"x","b":"a,b"}
SELECT from_csv('NA,,""', 'a STRING, b STRING, c STRING', map('nullValue','NA')), from_csv('NA,,1', 'a INT, b INT, c INT', map('nullValue','NA'));
--= from_csv(NA,,""):struct<a:string,b:string,c:string>, from_csv(NA,,1):struct<a:int,b:int,c:int>
--| {"a":null,"b":null,"c":""}	{"a":null,"b":null,"c":1}
SELECT from_csv('"",', 'a STRING, b STRING', map('emptyValue','E'));
--= from_csv("",):struct<a:string,b:string>
--| {"a":"E","b":null}
SELECT from_csv('x,y,z', 'a DOUBLE, b DOUBLE, c FLOAT', map('nanValue','x','positiveInf','y','negativeInf','z'));
--= from_csv(x,y,z):struct<a:double,b:double,c:float>
--| {"a":NaN,"b":Infinity,"c":-Infinity}
SELECT from_csv('1', 'a VOID');
--! UNSUPPORTED_DATATYPE
SELECT to_csv(struct(' a ','','a"b','a\\b','a\\"b',NULL,'#x','a\tb')), to_csv(struct('#x',1)), to_csv(struct(NULL)), to_csv(struct('')), to_csv(struct(' ', 1)), to_csv(struct('\u00a0a', '"a'));
--= to_csv(struct( a , , a"b, a\\b, a\\"b, NULL, #x, a\tb)):string, to_csv(struct(#x, 1)):string, to_csv(struct(NULL)):string, to_csv(struct()):string, to_csv(struct( , 1)):string, to_csv(struct( a, "a)):string
--| a,"","a\\"b",a\\b,"a\\\\\\"b",,#x,a	b	"#x",1	NULL	""	"",1	 a,"\\"a"
SELECT to_csv(struct(array(1,NULL),map('a',NULL),struct(NULL,'x'), array(DATE'2020-01-02'), array(TIMESTAMP'2020-01-02')));
--= to_csv(struct(array(1, NULL), map(a, NULL), struct(NULL, x), array(DATE '2020-01-02'), array(TIMESTAMP '2020-01-02 00:00:00'))):string
--| "[1,]",{a ->},"{, x}",[2020-01-02],[2020-01-02T00:00:00.000-08:00]
SELECT to_csv(struct(' a ',''), map('ignoreLeadingWhiteSpace','false','ignoreTrailingWhiteSpace','false','emptyValue','E'));
--= to_csv(struct( a , )):string
--|  a ,E
SELECT to_csv(struct('a"b'), map('escapeQuotes','false'));
--= to_csv(struct(a"b)):string
--| a"b
SELECT schema_of_csv('26/08/2015|1', map('sep','|','dateFormat','dd/MM/yyyy')), schema_of_csv('26/08/2015 10', map('timestampFormat','dd/MM/yyyy HH'));
--= schema_of_csv(26/08/2015|1):string, schema_of_csv(26/08/2015 10):string
--| STRUCT<_c0: DATE, _c1: INT>	STRUCT<_c0: TIMESTAMP>
SELECT schema_of_csv('2020-01-02', map('preferDate','false'));
--= schema_of_csv(2020-01-02):string
--| STRUCT<_c0: TIMESTAMP>
SELECT get_json_object('{"a":1}', 1);
--! DATATYPE_MISMATCH
SELECT get_json_object('[{"a":[{"b":1}]},{"a":[{"b":2}]}]','$[*].a[*].b'), get_json_object('[{"a":[]},{"a":[{"b":1}]},{"a":[{"b":1},{"b":2}]}]','$[*].a[*].b'), get_json_object('[{"a":[{"c":1}]}]','$[*].a[*].b'), get_json_object('{"a":1,"a":2}','$.a'), get_json_object('[{"a":1},{"b":1}]','$[*].a'), get_json_object('[[[1,2]],[[3]]]','$[*][*][0]'), get_json_object('[[],[]]','$[*][*]'), get_json_object('[[{"a":"x"}]]','$[*][*].a'), get_json_object('[["x"]]','$[0][*]'), get_json_object('{" a":1,"a":2}','$[\' a\']'), get_json_object('{"a":[{"b":[]},{"b":[1]}]}','$.a[*].b[*]');
--= get_json_object([{"a":[{"b":1}]},{"a":[{"b":2}]}], $[*].a[*].b):string, get_json_object([{"a":[]},{"a":[{"b":1}]},{"a":[{"b":1},{"b":2}]}], $[*].a[*].b):string, get_json_object([{"a":[{"c":1}]}], $[*].a[*].b):string, get_json_object({"a":1,"a":2}, $.a):string, get_json_object([{"a":1},{"b":1}], $[*].a):string, get_json_object([[[1,2]],[[3]]], $[*][*][0]):string, get_json_object([[],[]], $[*][*]):string, get_json_object([[{"a":"x"}]], $[*][*].a):string, get_json_object([["x"]], $[0][*]):string, get_json_object({" a":1,"a":2}, $[' a']):string, get_json_object({"a":[{"b":[]},{"b":[1]}]}, $.a[*].b[*]):string
--| [[1],[2]]	[[],[1],[1,2]]	NULL	1	1	[1,2,3]	NULL	NULL	["x"]	2	[],[1]
SELECT to_csv(NULL);
--= to_csv(NULL):string
--| NULL
SELECT from_csv(1, 'a INT');
--! DATATYPE_MISMATCH
SELECT from_csv('1,2', 'a INT, _corrupt_record INT');
--! INVALID_CORRUPT_RECORD_TYPE
SELECT from_csv('1', '{"type":"struct","fields":[{"name":"a","type":"integer","nullable":true,"metadata":{}}]}');
--= from_csv(1):struct<a:int>
--| {"a":1}
SELECT from_json('{"a":1.5,"m":{"k":[1]}}', '{"type":"struct","fields":[{"name":"a","type":"decimal(3,1)","nullable":false,"metadata":{}},{"name":"m","type":{"type":"map","keyType":"string","valueType":{"type":"array","elementType":"short","containsNull":false},"valueContainsNull":true},"nullable":true,"metadata":{}}]}');
--= from_json({"a":1.5,"m":{"k":[1]}}):struct<a:decimal(3,1),m:map<string,array<smallint>>>
--| {"a":1.5,"m":{"k":[1]}}
SELECT from_json('{"a":1}', '{"type":"nope"}');
--! PARSE_SYNTAX_ERROR
SELECT to_csv(struct(array(1,NULL), array(NULL,1), map('a',NULL), struct(NULL,'x',NULL), array(X'41'), array(array(0.00000001))), map('nullValue','N')), to_csv(struct(array(NULL,NULL,1), struct(1,NULL,2), map(1,NULL,2,3)));
--= to_csv(struct(array(1, NULL), array(NULL, 1), map(a, NULL), struct(NULL, x, NULL), array(X'41'), array(array(1E-8)))):string, to_csv(struct(array(NULL, NULL, 1), struct(1, NULL, 2), map(1, NULL, 2, 3))):string
--| "[1, N]","[ N, 1]",{a -> N},"{ N, x, N}",[A],[[1E-8]]	"[,, 1]","{1,, 2}","{1 ->, 2 -> 3}"
SELECT from_csv('"a"b,c', 'a STRING, b STRING'), from_csv('"a""b",c', 'a STRING, b STRING'), from_csv('"a""b",c', 'a STRING, b STRING', map('escape','"')), from_csv('"a"b"c,d",e', 'a STRING, b STRING, c STRING'), from_csv('"a" b,c', 'a STRING, b STRING'), from_csv('"a\\"b"c,d', 'a STRING, b STRING'), from_csv('"a"",c', 'a STRING, b STRING'), from_csv('"a\\', 'a STRING'), from_csv('"', 'a STRING'), from_csv('"""a""",b', 'a STRING, b STRING'), from_csv('"a,b"c,d', 'a STRING, b STRING'), from_csv('"a" ', 'a STRING'), from_csv('"a""', 'a STRING'), from_csv('""a,b', 'a STRING, b STRING');
--= from_csv("a"b,c):struct<a:string,b:string>, from_csv("a""b",c):struct<a:string,b:string>, from_csv("a""b",c):struct<a:string,b:string>, from_csv("a"b"c,d",e):struct<a:string,b:string,c:string>, from_csv("a" b,c):struct<a:string,b:string>, from_csv("a\\"b"c,d):struct<a:string,b:string>, from_csv("a"",c):struct<a:string,b:string>, from_csv("a\\):struct<a:string>, from_csv("):struct<a:string>, from_csv("""a""",b):struct<a:string,b:string>, from_csv("a,b"c,d):struct<a:string,b:string>, from_csv("a" ):struct<a:string>, from_csv("a""):struct<a:string>, from_csv(""a,b):struct<a:string,b:string>
--| {"a":""a"b","b":"c"}	{"a":""a""b"","b":"c"}	{"a":"a"b","b":"c"}	{"a":""a"b"c","b":"d"","c":"e"}	{"a":""a" b","b":"c"}	{"a":""a"b"c","b":"d"}	{"a":"a"","b":"c"}	{"a":"a"}	{"a":"""}	{"a":""""a"""","b":"b"}	{"a":""a,b"c","b":"d"}	{"a":"a"}	{"a":"a""}	{"a":"""a","b":"b"}
SELECT schema_of_csv('x,"",2020-01-02', map('nanValue','x','dateFormat','dd/MM/yyyy')), schema_of_csv('2020-01-02 03:04:05,2020-01-02', map('timestampFormat','dd/MM/yyyy HH'));
--= schema_of_csv(x,"",2020-01-02):string, schema_of_csv(2020-01-02 03:04:05,2020-01-02):string
--| STRUCT<_c0: DOUBLE, _c1: STRING, _c2: TIMESTAMP>	STRUCT<_c0: STRING, _c1: DATE>
SELECT schema_of_json('["2020-01-02 03:04:05","2020-01-02"]', map('inferTimestamp','true')), schema_of_json('{"a":"12","b":"2020","c":"x", "d":"26/08/2015"}', map('inferTimestamp','true')), schema_of_json('{"d":"26/08/2015"}', map('inferTimestamp','true','timestampFormat','dd/MM/yyyy')), schema_of_json('["2020-01-02","x"]', map('inferTimestamp','true'));
--= schema_of_json(["2020-01-02 03:04:05","2020-01-02"]):string, schema_of_json({"a":"12","b":"2020","c":"x", "d":"26/08/2015"}):string, schema_of_json({"d":"26/08/2015"}):string, schema_of_json(["2020-01-02","x"]):string
--| ARRAY<TIMESTAMP>	STRUCT<a: STRING, b: TIMESTAMP, c: STRING, d: STRING>	STRUCT<d: TIMESTAMP>	ARRAY<STRING>
SELECT schema_of_json('{"a":"1.5","b":1.50,"d":0.001, "e":"1,000"}', map('prefersDecimal','true')), schema_of_json('[null]', map('dropFieldIfAllNull','true')), schema_of_json('{"a":{"b":null},"c":"","d":[null]}', map('dropFieldIfAllNull','true')), schema_of_json('null', map('dropFieldIfAllNull','true')), schema_of_json('[{}]'), schema_of_json('[]');
--= schema_of_json({"a":"1.5","b":1.50,"d":0.001, "e":"1,000"}):string, schema_of_json([null]):string, schema_of_json({"a":{"b":null},"c":"","d":[null]}):string, schema_of_json(null):string, schema_of_json([{}]):string, schema_of_json([]):string
--| STRUCT<a: DECIMAL(2,1), b: DECIMAL(3,2), d: DECIMAL(3,3), e: DECIMAL(4,0)>	STRING	STRUCT<>	STRING	ARRAY<STRUCT<>>	ARRAY<STRING>
SELECT to_csv(struct(' a ','','a"b','a\\b','a\\"b',NULL,'#x','a\tb')), to_csv(struct('#x',1)), to_csv(struct(NULL)), to_csv(struct('')), to_csv(struct(' ', 1)), to_csv(struct('\u00a0a', '"a'));
--= to_csv(struct( a , , a"b, a\\b, a\\"b, NULL, #x, a\tb)):string, to_csv(struct(#x, 1)):string, to_csv(struct(NULL)):string, to_csv(struct()):string, to_csv(struct( , 1)):string, to_csv(struct( a, "a)):string
--| a,"","a\\"b",a\\b,"a\\\\\\"b",,#x,a	b	"#x",1	NULL	""	"",1	 a,"\\"a"
SELECT to_csv(struct(1e10,0.00000001,1.5F,true,X'4142',DATE'2020-01-02',TIMESTAMP'2020-01-02 03:04:05.123456',TIMESTAMP_NTZ'2020-01-02 03:04:05',INTERVAL 1 DAY, double('inf')));
--= to_csv(struct(1.0E10, 1E-8, 1.5, true, X'4142', DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.123456', TIMESTAMP_NTZ '2020-01-02 03:04:05', INTERVAL '1' DAY, inf)):string
--| 1.0E10,1E-8,1.5,true,AB,2020-01-02,2020-01-02T03:04:05.123-08:00,2020-01-02T03:04:05.000,INTERVAL '1' DAY,Infinity
