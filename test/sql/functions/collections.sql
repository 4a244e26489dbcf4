SELECT array_position(array('a', 'b', 'b'), NULL);
--= array_position(array(a, b, b), NULL):bigint
--| NULL
CREATE TEMPORARY VIEW bags AS SELECT * FROM VALUES
  (1, array(3, 1, NULL, 3), array(3, 5), map('a', 1, 'b', NULL), named_struct('x', 1.5, 'tags', array('p', 'q'))),
  (2, array(), array(NULL), map(), named_struct('x', NULL, 'tags', NULL)),
  (3, NULL, array(7), NULL, NULL),
  (4, array(8, 2), array(2, 9, 4), map('c', 4), named_struct('x', -2.5, 'tags', array(NULL)))
  AS bags(id, xs, ys, m, s);

-- Construction.
SELECT array(), map(), struct(), map_concat(), arrays_zip(), array(array(), array(1), NULL);
--= array():array<void>, map():map<void,void>, struct():struct<>, map_concat():map<string,string>, arrays_zip():array<struct<>>, array(array(), array(1), NULL):array<array<int>>
--| []	{}	{}	{}	[]	[[],[1],null]
SELECT array(id, '2'), array(id, 2.5F), map(id, xs, -1, ys), struct(id, s.x, id + 1, id AS n) FROM bags;
--= array(id, 2):array<bigint>, array(id, 2.5):array<double>, map(id, xs, -1, ys):map<int,array<int>>, struct(id, s.x, (id + 1), id AS n):struct<id:int,x:decimal(2,1),col3:int,n:int>
--| [1,2]	[1.0,2.5]	{-1:[3,5],1:[3,1,null,3]}	{"id":1,"x":1.5,"col3":2,"n":1}
--| [2,2]	[2.0,2.5]	{-1:[null],2:[]}	{"id":2,"x":null,"col3":3,"n":2}
--| [3,2]	[3.0,2.5]	{-1:[7],3:null}	{"id":3,"x":null,"col3":4,"n":3}
--| [4,2]	[4.0,2.5]	{-1:[2,9,4],4:[8,2]}	{"id":4,"x":-2.5,"col3":5,"n":4}
SELECT named_struct('a' || 'b', id).ab, struct(*).id, map(-0.0D, id) FROM bags;
--= named_struct(concat(a, b), id).ab:int, struct(id, xs, ys, m, s).id:int, map(-0.0, id):map<double,int>
--| 1	1	{0.0:1}
--| 2	2	{0.0:2}
--| 3	3	{0.0:3}
--| 4	4	{0.0:4}
SELECT array(1, true);
--! DATATYPE_MISMATCH
SELECT map(1);
--! WRONG_NUM_ARGS
SELECT map(map(1, 2), 1);
--! DATATYPE_MISMATCH
SELECT map(s.x, 1) FROM bags;
--! NULL_MAP_KEY
SELECT map(id, 1, 4, 2) FROM bags;
--! DUPLICATED_MAP_KEY
SELECT map(double('nan'), 1, double('nan'), 2);
--! DUPLICATED_MAP_KEY
SELECT named_struct(string(id), 1) FROM bags;
--! DATATYPE_MISMATCH

-- Subscripts and fields.
SELECT id, s.x, s['TAGS'], s.tags[0], m['a'], m.c, ys[0], ys[NULL], array(s, NULL).x FROM bags;
--= id:int, x:decimal(2,1), s.TAGS:array<string>, s.tags[0]:string, m[a]:int, c:int, ys[0]:int, ys[NULL]:int, array(s, NULL).x:array<decimal(2,1)>
--| 1	1.5	["p","q"]	p	1	NULL	3	NULL	[1.5,null]
--| 2	NULL	NULL	NULL	NULL	NULL	NULL	NULL	[null,null]
--| 3	NULL	NULL	NULL	NULL	NULL	7	NULL	[null,null]
--| 4	-2.5	[null]	NULL	NULL	4	2	NULL	[-2.5,null]
SELECT map(1, 2)['1'], map('1', 2)[1], map(array(1), 2)[array(1)], map(x'01', 1)[x'01'], map(0D, 1)[-0D];
--= map(1, 2)[1]:int, map(1, 2)[1]:int, map(array(1), 2)[array(1)]:int, map(X'01', 1)[X'01']:int, map(0.0, 1)[-0.0]:int
--| 2	2	2	1	1
SELECT ys[1] FROM bags;
--! INVALID_ARRAY_INDEX
SELECT ys['0'] FROM bags;
--! DATATYPE_MISMATCH
SELECT s.y FROM bags;
--! FIELD_NOT_FOUND
SELECT s[0] FROM bags;
--! INVALID_EXTRACT_FIELD_TYPE
SELECT id.x FROM bags;
--! INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT struct(1 AS a, 2 AS A).a;
--! AMBIGUOUS_REFERENCE_TO_FIELDS
SELECT id, element_at(ys, -1), element_at(m, 'b'), try_element_at(xs, id), get(xs, id - 1), get(xs, -1) FROM bags;
--= id:int, element_at(ys, -1):int, element_at(m, b):int, try_element_at(xs, id):int, get(xs, (id - 1)):int, get(xs, -1):int
--| 1	5	NULL	3	3	NULL
--| 2	NULL	NULL	NULL	NULL	NULL
--| 3	7	NULL	NULL	NULL	NULL
--| 4	4	NULL	NULL	NULL	NULL
SELECT element_at(ys, 2) FROM bags;
--! INVALID_ARRAY_INDEX_IN_ELEMENT_AT
SELECT try_element_at(ys, 0) FROM bags;
--! INVALID_INDEX_OF_ZERO
SELECT element_at(ys, 1L) FROM bags;
--! DATATYPE_MISMATCH
SELECT element_at(map(1, 2), '1');
--! DATATYPE_MISMATCH
SELECT id, size(xs), cardinality(m), array_size(s.tags), size(NULL) FROM bags;
--= id:int, size(xs):int, cardinality(m):int, array_size(s.tags):int, size(NULL):int
--| 1	4	2	2	NULL
--| 2	0	0	NULL	NULL
--| 3	NULL	NULL	NULL	NULL
--| 4	2	1	1	NULL

-- Searching, and arrays as sets.
SELECT id, array_contains(xs, 2), array_contains(ys, 3.0), array_position(xs, 3L), array_remove(xs, 3) FROM bags;
--= id:int, array_contains(xs, 2):boolean, array_contains(ys, 3.0):boolean, array_position(xs, 3):bigint, array_remove(xs, 3):array<int>
--| 1	NULL	true	1	[1,null]
--| 2	false	NULL	0	[]
--| 3	NULL	false	NULL	NULL
--| 4	true	false	0	[8,2]
SELECT array_contains(array(1), NULL);
--! DATATYPE_MISMATCH
SELECT array_contains(array(1), '1');
--! DATATYPE_MISMATCH
SELECT array_position(array(map(1, 2)), map(1, 2));
--! DATATYPE_MISMATCH
SELECT id, array_distinct(xs), array_union(xs, ys), array_intersect(xs, ys), array_except(xs, ys), arrays_overlap(xs, ys) FROM bags;
--= id:int, array_distinct(xs):array<int>, array_union(xs, ys):array<int>, array_intersect(xs, ys):array<int>, array_except(xs, ys):array<int>, arrays_overlap(xs, ys):boolean
--| 1	[3,1,null]	[3,1,null,5]	[3]	[1,null]	true
--| 2	[]	[null]	[]	[]	false
--| 3	NULL	NULL	NULL	NULL	NULL
--| 4	[8,2]	[8,2,9,4]	[2]	[8]	true
SELECT array_distinct(array(-0D, 0D, double('nan'), double('nan'))), array_distinct(array(array(-0F), array(0F))), array_intersect(array(x'01', NULL), array(NULL, x'01')), array_union(array(1), array(9007199254740993, 1)), arrays_overlap(array(1), array(2, NULL));
--= array_distinct(array(-0.0, 0.0, nan, nan)):array<double>, array_distinct(array(array(-0.0), array(0.0))):array<array<float>>, array_intersect(array(X'01', NULL), array(NULL, X'01')):array<binary>, array_union(array(1), array(9007199254740993, 1)):array<bigint>, arrays_overlap(array(1), array(2, NULL)):boolean
--| [0.0,NaN]	[[0.0]]	[\u0001,null]	[1,9007199254740993]	NULL
SELECT array_union(array(1), array(1.5));
--! DATATYPE_MISMATCH

-- Reshaping.
SELECT id, array_append(xs, 0L), array_prepend(xs, NULL), array_compact(xs), array_repeat(s.x, id - 2) FROM bags;
--= id:int, array_append(xs, 0):array<bigint>, array_prepend(xs, NULL):array<int>, array_compact(xs):array<int>, array_repeat(s.x, (id - 2)):array<decimal(2,1)>
--| 1	[3,1,null,3,0]	[null,3,1,null,3]	[3,1,3]	[]
--| 2	[0]	[null]	[]	[]
--| 3	NULL	NULL	NULL	[null]
--| 4	[8,2,0]	[null,8,2]	[8,2]	[-2.5,-2.5]
SELECT id, array_insert(xs, id, 0), array_insert(xs, -id, 0), array_insert(ys, 4, NULL) FROM bags;
--= id:int, array_insert(xs, id, 0):array<int>, array_insert(xs, (- id), 0):array<int>, array_insert(ys, 4, NULL):array<int>
--| 1	[0,3,1,null,3]	[3,1,null,3,0]	[3,5,null,null]
--| 2	[null,0]	[0,null]	[null,null,null,null]
--| 3	NULL	NULL	[7,null,null,null]
--| 4	[8,2,null,0]	[0,null,8,2]	[2,9,4,null]
SELECT array_insert(array(1), 0, 1);
--! INVALID_INDEX_OF_ZERO
SELECT array_insert(array(1), 2147483647, 1);
--! COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT array_repeat(1, 2L);
--! DATATYPE_MISMATCH
SELECT id, slice(xs, id, 2), slice(xs, -3, 2), slice(ys, '2', 9), reverse(xs), xs || ys, flatten(array(xs, ys)) FROM bags;
--= id:int, slice(xs, id, 2):array<int>, slice(xs, -3, 2):array<int>, slice(ys, 2, 9):array<int>, reverse(xs):array<int>, concat(xs, ys):array<int>, flatten(array(xs, ys)):array<int>
--| 1	[3,1]	[1,null]	[5]	[3,null,1,3]	[3,1,null,3,3,5]	[3,1,null,3,3,5]
--| 2	[]	[]	[]	[]	[null]	[null]
--| 3	NULL	NULL	[]	NULL	NULL	NULL
--| 4	[]	[]	[9,4]	[2,8]	[8,2,2,9,4]	[8,2,2,9,4]
SELECT slice(array(1), 0, 1);
--! INVALID_PARAMETER_VALUE
SELECT slice(array(1), 1, -1);
--! INVALID_PARAMETER_VALUE
SELECT flatten(array(1));
--! DATATYPE_MISMATCH
SELECT concat(array(1), NULL);
--! DATATYPE_MISMATCH
SELECT concat(), concat(x'61', x'62'), concat(x'61', 1), concat(array(1), array(2.5)), reverse('a😀b'), reverse(120);
--= concat():string, concat(X'61', X'62'):binary, concat(X'61', 1):string, concat(array(1), array(2.5)):array<decimal(11,1)>, reverse(a😀b):string, reverse(120):string
--| 	ab	a1	[1.0,2.5]	b😀a	021
SELECT id, arrays_zip(xs, s.tags, array(id)), array_join(xs, '+'), array_join(xs, '', '?') FROM bags;
--= id:int, arrays_zip(xs, s.tags, array(id)):array<struct<xs:int,tags:string,2:int>>, array_join(xs, +):string, array_join(xs, , ?):string
--| 1	[{"xs":3,"tags":"p","2":1},{"xs":1,"tags":"q","2":null},{"xs":null,"tags":null,"2":null},{"xs":3,"tags":null,"2":null}]	3+1+3	31?3
--| 2	NULL		
--| 3	NULL	NULL	NULL
--| 4	[{"xs":8,"tags":null,"2":4},{"xs":2,"tags":null,"2":null}]	8+2	82

-- Order.
SELECT id, sort_array(xs), sort_array(xs, false), array_sort(xs), array_min(xs), array_max(xs) FROM bags;
--= id:int, sort_array(xs, true):array<int>, sort_array(xs, false):array<int>, array_sort(xs, lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<int>, array_min(xs):int, array_max(xs):int
--| 1	[null,1,3,3]	[3,3,1,null]	[1,3,3,null]	1	3
--| 2	[]	[]	[]	NULL	NULL
--| 3	NULL	NULL	NULL	NULL	NULL
--| 4	[2,8]	[8,2]	[2,8]	2	8
SELECT sort_array(array(double('nan'), 1, NULL, double('-inf'))), array_max(array(array(1), array(1, NULL))), sort_array(array('😀', '\uffff', 'Z'));
--= sort_array(array(nan, 1, NULL, -inf), true):array<double>, array_max(array(array(1), array(1, NULL))):array<int>, sort_array(array(😀, ￿, Z), true):array<string>
--| [null,-Infinity,1.0,NaN]	[1,null]	["Z","￿","😀"]
SELECT array_sort(array('bb', 'c', 'aa', 'a'), (l, r) -> length(l) - length(r));
--= array_sort(array(bb, c, aa, a), lambdafunction((length(namedlambdavariable()) - length(namedlambdavariable())), namedlambdavariable(), namedlambdavariable())):array<string>
--| ["c","a","bb","aa"]
SELECT array_sort(xs, (l, r) -> l < r) FROM bags;
--! DATATYPE_MISMATCH
SELECT sort_array(array(map(1, 2)));
--! DATATYPE_MISMATCH
SELECT shuffle(array(1, 2, 3, 4, 5, 6, 7, 8, 9), 3), shuffle(array(1, 2, 3), -5000000000) FROM range(0, 4, 1, 2);
--= shuffle(array(1, 2, 3, 4, 5, 6, 7, 8, 9)):array<int>, shuffle(array(1, 2, 3)):array<int>
--| [2,9,4,1,6,5,3,7,8]	[1,2,3]
--| [4,1,8,9,2,7,5,3,6]	[1,2,3]
--| [6,2,4,3,1,5,7,8,9]	[2,1,3]
--| [7,6,4,8,2,5,3,1,9]	[1,3,2]

-- Maps.
SELECT id, map_keys(m), map_values(m), map_entries(m), map_contains_key(m, 'b'), map_concat(m, map('z', 0.5)) FROM bags;
--= id:int, map_keys(m):array<string>, map_values(m):array<int>, map_entries(m):array<struct<key:string,value:int>>, map_contains_key(m, b):boolean, map_concat(m, map(z, 0.5)):map<string,decimal(11,1)>
--| 1	["a","b"]	[1,null]	[{"key":"a","value":1},{"key":"b","value":null}]	true	{"a":1.0,"b":null,"z":0.5}
--| 2	[]	[]	[]	false	{"z":0.5}
--| 3	NULL	NULL	NULL	NULL	NULL
--| 4	["c"]	[4]	[{"key":"c","value":4}]	false	{"c":4.0,"z":0.5}
SELECT id, map_from_entries(map_entries(m)), map_from_arrays(map_keys(m), map_keys(m)), map_from_entries(array(s)) FROM bags WHERE id <> 2;
--= id:int, map_from_entries(map_entries(m)):map<string,int>, map_from_arrays(map_keys(m), map_keys(m)):map<string,string>, map_from_entries(array(s)):map<decimal(2,1),array<string>>
--| 1	{"a":1,"b":null}	{"a":"a","b":"b"}	{1.5:["p","q"]}
--| 3	NULL	NULL	NULL
--| 4	{"c":4}	{"c":"c"}	{-2.5:[null]}
SELECT map_concat(m, m) FROM bags;
--! DUPLICATED_MAP_KEY
SELECT map_from_arrays(array(1), array());
--! any
SELECT map_from_entries(array(1));
--! DATATYPE_MISMATCH
SELECT str_to_map('a:1,b,c:2:3'), str_to_map('a1b22c', '[0-9]+'), str_to_map('ab,cde', ',', ''), str_to_map('');
--= str_to_map(a:1,b,c:2:3, ,, :):map<string,string>, str_to_map(a1b22c, [0-9]+, :):map<string,string>, str_to_map(ab,cde, ,, ):map<string,string>, str_to_map(, ,, :):map<string,string>
--| {"a":"1","b":null,"c":"2:3"}	{"a":null,"b":null,"c":null}	{"a":"b","c":"de"}	{"":null}
SELECT str_to_map('a,a');
--! DUPLICATED_MAP_KEY

-- Lambdas.
SELECT id, transform(xs, x -> x * id), transform(xs, (x, i) -> struct(i, x)), transform(xs, id) FROM bags;
--= id:int, transform(xs, lambdafunction((namedlambdavariable() * id), namedlambdavariable())):array<int>, transform(xs, lambdafunction(struct(namedlambdavariable(), namedlambdavariable()), namedlambdavariable(), namedlambdavariable())):array<struct<i:int,x:int>>, transform(xs, lambdafunction(id, namedlambdavariable())):array<int>
--| 1	[3,1,null,3]	[{"i":0,"x":3},{"i":1,"x":1},{"i":2,"x":null},{"i":3,"x":3}]	[1,1,1,1]
--| 2	[]	[]	[]
--| 3	NULL	NULL	NULL
--| 4	[32,8]	[{"i":0,"x":8},{"i":1,"x":2}]	[4,4]
SELECT id, filter(xs, x -> x > 2), filter(xs, (x, i) -> i > 0), exists(xs, x -> x = 2), forall(xs, x -> x > 0) FROM bags;
--= id:int, filter(xs, lambdafunction((namedlambdavariable() > 2), namedlambdavariable())):array<int>, filter(xs, lambdafunction((namedlambdavariable() > 0), namedlambdavariable(), namedlambdavariable())):array<int>, exists(xs, lambdafunction((namedlambdavariable() = 2), namedlambdavariable())):boolean, forall(xs, lambdafunction((namedlambdavariable() > 0), namedlambdavariable())):boolean
--| 1	[3,3]	[1,null,3]	NULL	NULL
--| 2	[]	[]	false	true
--| 3	NULL	NULL	NULL	NULL
--| 4	[8]	[2]	true	true
SELECT id, transform(ys, y -> filter(xs, x -> x >= y)), zip_with(xs, ys, (x, y) -> nvl(x, 0) + y) FROM bags;
--= id:int, transform(ys, lambdafunction(filter(xs, lambdafunction((namedlambdavariable() >= namedlambdavariable()), namedlambdavariable())), namedlambdavariable())):array<array<int>>, zip_with(xs, ys, lambdafunction((nvl(namedlambdavariable(), 0) + namedlambdavariable()), namedlambdavariable(), namedlambdavariable())):array<int>
--| 1	[[3,3],[]]	[6,6,null,null]
--| 2	[[]]	[null]
--| 3	[null]	NULL
--| 4	[[8,2],[],[8]]	[10,11,4]
SELECT id, aggregate(xs, 0, (a, x) -> a + x), reduce(ys, struct(0 AS n, 0L AS t), (a, y) -> struct(a.n + 1, a.t + y), a -> a.t / a.n) FROM bags;
--= id:int, aggregate(xs, 0, lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())):int, reduce(ys, struct(0 AS n, 0 AS t), lambdafunction(struct((namedlambdavariable().n + 1), (namedlambdavariable().t + namedlambdavariable())), namedlambdavariable(), namedlambdavariable()), lambdafunction((namedlambdavariable().t / namedlambdavariable().n), namedlambdavariable())):double
--| 1	NULL	4.0
--| 2	0	NULL
--| 3	NULL	7.0
--| 4	10	5.0
SELECT id, transform_keys(m, (k, v) -> k || id), transform_values(m, (k, v) -> array(v)), map_filter(m, (k, v) -> v > 1) FROM bags;
--= id:int, transform_keys(m, lambdafunction(concat(namedlambdavariable(), id), namedlambdavariable(), namedlambdavariable())):map<string,int>, transform_values(m, lambdafunction(array(namedlambdavariable()), namedlambdavariable(), namedlambdavariable())):map<string,array<int>>, map_filter(m, lambdafunction((namedlambdavariable() > 1), namedlambdavariable(), namedlambdavariable())):map<string,int>
--| 1	{"a1":1,"b1":null}	{"a":[1],"b":[null]}	{}
--| 2	{}	{}	{}
--| 3	NULL	NULL	NULL
--| 4	{"c4":4}	{"c":[4]}	{"c":4}
SELECT id, map_zip_with(m, map('c', 'x', 'd', 'y'), (k, l, r) -> k || l || r), map_zip_with(map(1, 1), map(1.5, 2), (k, l, r) -> k) FROM bags;
--= id:int, map_zip_with(m, map(c, x, d, y), lambdafunction(concat(concat(namedlambdavariable(), namedlambdavariable()), namedlambdavariable()), namedlambdavariable(), namedlambdavariable(), namedlambdavariable())):map<string,string>, map_zip_with(map(1, 1), map(1.5, 2), lambdafunction(namedlambdavariable(), namedlambdavariable(), namedlambdavariable(), namedlambdavariable())):map<decimal(11,1),decimal(11,1)>
--| 1	{"a":null,"b":null,"c":null,"d":null}	{1.0:1.0,1.5:1.5}
--| 2	{"c":null,"d":null}	{1.0:1.0,1.5:1.5}
--| 3	NULL	{1.0:1.0,1.5:1.5}
--| 4	{"c":"c4x","d":null}	{1.0:1.0,1.5:1.5}
SELECT transform_keys(m, (k, v) -> 'same') FROM bags;
--! DUPLICATED_MAP_KEY
SELECT transform_keys(m, (k, v) -> v) FROM bags;
--! NULL_MAP_KEY
SELECT transform(NULL, x -> x);
--! DATATYPE_MISMATCH
SELECT transform(array(1), (a, b, c) -> a);
--! INVALID_LAMBDA_FUNCTION_CALL
SELECT transform(array(1), x -> x, y -> y);
--! WRONG_NUM_ARGS
SELECT filter(array(1), x -> x);
--! DATATYPE_MISMATCH
SELECT aggregate(array(1), 0, (a, x) -> a + 1.5);
--! DATATYPE_MISMATCH
SELECT map_zip_with(map(1, 1), map('1', 1), (k, l, r) -> l);
--! DATATYPE_MISMATCH

-- A null inside a value survives, wherever it comes from.
SELECT id, explode(if(id = 1, array(1), array(NULL))), coalesce(if(id = 1, struct(1), NULL), struct(int(NULL))).col1 FROM range(2);
--= id:bigint, col:int, coalesce((IF((id = 1), struct(1), NULL)), struct(NULL)).col1:int
--| 0	NULL	NULL
--| 1	1	1

-- Sequences.
SELECT id, sequence(id, 2), sequence(0, id, 3), sequence(1Y, 2Y), sequence(id, id, 0), sequence(1, s.x::int) FROM bags;
--= id:int, sequence(id, 2):array<int>, sequence(0, id, 3):array<int>, sequence(1, 2):array<tinyint>, sequence(id, id, 0):array<int>, sequence(1, CAST(s.x AS INT)):array<int>
--| 1	[1,2]	[0]	[1,2]	[1]	[1]
--| 2	[2]	[0]	[1,2]	[2]	NULL
--| 3	[3,2]	[0,3]	[1,2]	[3]	NULL
--| 4	[4,3,2]	[0,3]	[1,2]	[4]	[1,0,-1,-2]
SELECT sequence(-9223372036854775808, 9223372036854775807, 9223372036854775807);
--= sequence(-9223372036854775808, 9223372036854775807, 9223372036854775807):array<bigint>
--| [-9223372036854775808,-1,9223372036854775806]
SELECT sequence(DATE '2020-01-31', DATE '2019-11-01', INTERVAL -1 MONTH), sequence(DATE '2020-01-03', DATE '2020-01-01'), sequence(DATE '2020-01-01', DATE '2020-01-06', INTERVAL 36 HOURS), sequence(DATE '2020-01-01', DATE '2020-04-01', make_interval(0, 1, 0, 1));
--= sequence(DATE '2020-01-31', DATE '2019-11-01', INTERVAL '-1' MONTH):array<date>, sequence(DATE '2020-01-03', DATE '2020-01-01'):array<date>, sequence(DATE '2020-01-01', DATE '2020-01-06', INTERVAL '36' HOUR):array<date>, sequence(DATE '2020-01-01', DATE '2020-04-01', make_interval(0, 1, 0, 1, 0, 0, 0.000000)):array<date>
--| [2020-01-31,2019-12-31,2019-11-30]	[2020-01-03,2020-01-02,2020-01-01]	[2020-01-01,2020-01-02,2020-01-04,2020-01-05]	[2020-01-01,2020-02-02,2020-03-03]
SELECT string(sequence(TIMESTAMP '2020-03-07 02:30:00', TIMESTAMP '2020-03-10 00:00:00')) AS days, string(sequence(TIMESTAMP '2020-03-08 01:00:00', TIMESTAMP '2020-03-08 04:00:00', INTERVAL 1 HOUR)) AS hours, sequence(TIMESTAMP_NTZ '2020-03-07 02:30:00', DATE '2020-03-10', INTERVAL 25 HOURS) AS local;
--= days:string, hours:string, local:array<timestamp_ntz>
--| [2020-03-07 02:30:00, 2020-03-08 03:30:00, 2020-03-09 02:30:00]	[2020-03-08 01:00:00, 2020-03-08 03:00:00, 2020-03-08 04:00:00]	[2020-03-07 02:30:00,2020-03-08 03:30:00,2020-03-09 04:30:00]
SELECT sequence(1, 3, -1);
--! any
SELECT sequence(1.0, 2);
--! DATATYPE_MISMATCH
SELECT sequence(1, 2147483647);
--! COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT sequence(DATE '2020-01-01', DATE '2020-01-02', INTERVAL 12 HOURS);
--! any

SET spark.sql.mapKeyDedupPolicy=LAST_WIN;
--= key:string, value:string
--| spark.sql.mapKeyDedupPolicy	LAST_WIN
SELECT map_entries(map(1, 'a', 2, 'b', 1, 'c')), str_to_map('a:1,a:2'), map_concat(m, map('a', 9)), transform_keys(m, (k, v) -> 0) FROM bags;
--= map_entries(map(1, a, 2, b, 1, c)):array<struct<key:int,value:string>>, str_to_map(a:1,a:2, ,, :):map<string,string>, map_concat(m, map(a, 9)):map<string,int>, transform_keys(m, lambdafunction(0, namedlambdavariable(), namedlambdavariable())):map<int,int>
--| [{"key":1,"value":"c"},{"key":2,"value":"b"}]	{"a":"2"}	NULL	NULL
--| [{"key":1,"value":"c"},{"key":2,"value":"b"}]	{"a":"2"}	{"a":9,"b":null}	{0:null}
--| [{"key":1,"value":"c"},{"key":2,"value":"b"}]	{"a":"2"}	{"a":9,"c":4}	{0:4}
--| [{"key":1,"value":"c"},{"key":2,"value":"b"}]	{"a":"2"}	{"a":9}	{}

SET spark.sql.ansi.enabled=false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
SELECT id, ys[1], ys[-1], element_at(ys, 2), size(xs), cardinality(m), array_size(xs), array(id, 'x') FROM bags;
--= id:int, ys[1]:int, ys[-1]:int, element_at(ys, 2):int, size(xs):int, cardinality(m):int, array_size(xs):int, array(id, x):array<string>
--| 1	5	NULL	5	4	2	4	["1","x"]
--| 2	NULL	NULL	NULL	0	0	0	["2","x"]
--| 3	NULL	NULL	NULL	-1	-1	NULL	["3","x"]
--| 4	9	NULL	9	2	1	2	["4","x"]
SELECT element_at(ys, 0) FROM bags;
--! INVALID_INDEX_OF_ZERO
SELECT map_zip_with(map(1, 1), map('1', 1), (k, l, r) -> l), concat(array(1), array('x'));
--= map_zip_with(map(1, 1), map(1, 1), lambdafunction(namedlambdavariable(), namedlambdavariable(), namedlambdavariable(), namedlambdavariable())):map<string,int>, concat(array(1), array(x)):array<string>
--| {"1":1}	["1","x"]
