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
