CREATE TEMPORARY VIEW things AS SELECT * FROM VALUES
  (true, 1Y, -2S, 3, 9223372036854775807, 1.5F, -0D, 1.25, -12345678901234567890.12, 'é', x'ff'),
  (false, -1Y, 0S, -3, -4L, float('nan'), double('nan'), -0.01, 1.28, repeat('xyé', 29), x''),
  (NULL, NULL, 1S, NULL, 0L, -0F, 1E300, NULL, -1.28, repeat('b', 5000), x'0102030405060708090a0b0c0d'),
  (true, 0Y, 1S, 0, -9007199254740993, NULL, NULL, 0.0, 0.0, repeat('a', 32), NULL)
  AS things(b, t, s, i, l, f, d, small, wide, text, bytes);
SELECT hash(b), hash(t), hash(s), hash(i), hash(l), hash(f), hash(d), hash(small), hash(wide), hash(text), hash(bytes), hash(*) AS every FROM things;
--= hash(b):int, hash(t):int, hash(s):int, hash(i):int, hash(l):int, hash(f):int, hash(d):int, hash(small):int, hash(wide):int, hash(text):int, hash(bytes):int, every:int
--| -559580957	-559580957	-1160545675	-1823081949	-1604625029	-221251528	-1670924195	1910520950	333635401	2119106806	1398487324	-1695632282
--| -559580957	933211791	-559580957	933211791	1767315223	42	42	-1670924195	-783713497	-1860574621	42	24656018
--| 42	42	-559580957	42	-1670924195	933211791	-359479591	42	775851899	-752069759	-2142420545	-1255492101
--| 933211791	-1604776387	933211791	-1573329414	-1952150274	-349261430	-1281358385	-939490007	-544401882	-1739941360	142593372	-1662876753
SELECT xxhash64(b), xxhash64(t), xxhash64(i), xxhash64(l), xxhash64(f), xxhash64(d), xxhash64(small), xxhash64(wide), xxhash64(text), xxhash64(bytes), xxhash64(*) AS every FROM things;
--= xxhash64(b):bigint, xxhash64(t):bigint, xxhash64(i):bigint, xxhash64(l):bigint, xxhash64(f):bigint, xxhash64(d):bigint, xxhash64(small):bigint, xxhash64(wide):bigint, xxhash64(text):bigint, xxhash64(bytes):bigint, every:bigint
--| -6698625589789238999	-6698625589789238999	6258084186791473711	-3246596055638297850	6163473420726370430	-5252525462095825812	2287599437899865974	2794727827352827620	2065146811275570100	-4006032525457443936	-1941506409211335384
--| -6698625589789238999	3614696996920510707	3614696996920510707	-3386028330133587821	42	42	-5252525462095825812	-8959994473701255385	4175410394768388789	42	7177689517415690731
--| 3614696996920510707	2017008487422258757	1399955818750051488	-8836581276336043903	2692338816207849720	-3127944061524951246	3858142552250413010	6715097930120473301	-2771066174096169709	-7444071767201028348	5875826727691582636
--| 42	42	42	-5252525462095825812	3614696996920510707	-6660537626403695510	42	-7898411661632158123	6282484302476214489	-3788116164047329251	-8569887583975256386
SELECT hash(array(i, l), struct(text, array(bytes))), xxhash64(array(i, l), struct(text, array(bytes))) FROM things;
--= hash(array(i, l), struct(text, array(bytes))):int, xxhash64(array(i, l), struct(text, array(bytes))):bigint
--| -959296218	229510983382010932
--| 1381625216	7310201613600136564
--| 577225845	3396441948796498577
--| 915539697	2459506265798254745
SELECT hash(DATE '1960-01-01', TIMESTAMP '1960-01-01', INTERVAL 1 DAY, INTERVAL 1 YEAR), hash(NULL), xxhash64(make_interval(1, 2, 3, 4, 5, 6, 7));
--= hash(DATE '1960-01-01', TIMESTAMP '1960-01-01 00:00:00', INTERVAL '1' DAY, INTERVAL '1' YEAR):int, hash(NULL):int, xxhash64(make_interval(1, 2, 3, 4, 5, 6, 7)):bigint
--| -1855498432	42	1783941561417559753
SELECT bit_xor(xxhash64(repeat('ab', id), id * 2654435761)), sum(hash(repeat('é', id))) FROM range(100);
--= bit_xor(xxhash64(repeat(ab, id), (id * 2654435761))):bigint, sum(hash(repeat(é, id))):bigint
--| -3737023317074688057	26349665272
SELECT hash();
--! WRONG_NUM_ARGS
SELECT xxhash64(array(map(1, 2)));
--! DATATYPE_MISMATCH
SELECT md5(text), sha(bytes), sha2(text, 0), crc32(bytes) FROM things;
--= md5(text):string, sha(bytes):string, sha2(text, 0):string, crc32(bytes):bigint
--| 0ba24fccdf0ffe4ab7d0870614dd0cd2	da39a3ee5e6b4b0d3255bfef95601890afd80709	6be8b19b506dc8dc41361a2aa570686b399adea09366658aca750487811f74d2	0
--| 5eca9bd3eb07c006cd43ae48dfde7fd3	NULL	3ba3f5f43b92602683c19aee62a20342b084dd5971ddd33808d81a328879a547	NULL
--| 66ddcd97cfdeabb2f6fb8a999b4bc76f	85e53271e14006f0265921d02d4d736cdc580b0b	4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c	4278190080
--| 76a1af4c6d7236a998f5f9136fd6c6f8	30ef5847cc9d63be597e1ae56ec3868352d54b8d	5026f8e8d3aade594b17674da02e2b077cf7f278d43a8504ad5fc6574060bd6c	3072354701
SELECT sha2('a', 224), sha2('a', 384), sha2('a', 512), sha2('a', 1);
--= sha2(a, 224):string, sha2(a, 384):string, sha2(a, 512):string, sha2(a, 1):string
--| abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5	54a59b9f22b0b80880d8427e548b7c23abd873486e1f035dce9cd697e85175033caa88e6d57bc35efae0b5afd3145f31	1f40fc92da241694750979ee6cf582f2d5d7d28e18335de05abc54d0560e0f5302860c652bf08d560252aa5e74210546f369fbbbce8c12cfc7957b2652fe9a75	NULL
SELECT md5(1);
--! DATATYPE_MISMATCH

SELECT hex(aes_encrypt('flint', repeat('k', 16), 'gcm', 'none', repeat('v', 12), 'label')) AS gcm, hex(aes_encrypt('', repeat('k', 24), 'CBC', 'PKCS', repeat('v', 16))) AS cbc, hex(aes_encrypt('flint', repeat('k', 32), 'ECB')) AS ecb;
--= gcm:string, cbc:string, ecb:string
--| 767676767676767676767676FC2460E9ED5BB27840D88B27430AB9971C0F05F521	76767676767676767676767676767676A8F30F672A02807AAD3CC9B04FE55E09	1C52AC94C81278080FAA6EC97E7D990A
SELECT mode, aes_decrypt(aes_encrypt('flint', repeat('k', 16), mode), repeat('k', 16), mode), try_aes_decrypt('flint', repeat('k', 16), mode) FROM VALUES ('GCM'), ('CBC'), ('ECB') AS modes(mode);
--= mode:string, aes_decrypt(aes_encrypt(flint, repeat(k, 16), mode, DEFAULT, , ), repeat(k, 16), mode, DEFAULT, ):binary, try_aes_decrypt(flint, repeat(k, 16), mode, DEFAULT, ):binary
--| CBC	flint	NULL
--| ECB	flint	NULL
--| GCM	flint	NULL
SELECT aes_decrypt(aes_encrypt('flint', repeat('k', 16), 'GCM', 'DEFAULT', '', 'one'), repeat('k', 16), 'GCM', 'DEFAULT', 'other');
--! INVALID_PARAMETER_VALUE
SELECT aes_encrypt('a', 'short');
--! INVALID_PARAMETER_VALUE
SELECT aes_encrypt('a', repeat('k', 16), 'ECB', 'NONE');
--! UNSUPPORTED_FEATURE
SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'PKCS', 'short');
--! INVALID_PARAMETER_VALUE
SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'PKCS', '', 'label');
--! UNSUPPORTED_FEATURE

SELECT id, uuid(-7), spark_partition_id(), monotonically_increasing_id() FROM range(0, 5, 1, 2);
--= id:bigint, uuid():string, SPARK_PARTITION_ID():int, monotonically_increasing_id():bigint
--| 0	f840fc81-94a7-4780-b833-50470b4d74a9	0	0
--| 1	66146566-7af5-4f54-9bb0-28a16bff9c2f	0	1
--| 2	5c5fd112-4ac3-41e5-b44b-4602902e8f1e	1	8589934592
--| 3	4f624c34-ca3a-4717-b2d7-30afcf677577	1	8589934593
--| 4	05e1d14c-2d02-420a-b321-91870982998e	1	8589934594
SELECT count(DISTINCT u) FROM (SELECT uuid() AS u FROM range(0, 50, 1, 3));
--= count(DISTINCT u):bigint
--| 50
SELECT uuid(id) FROM range(1);
--! INVALID_PARAMETER_VALUE
SELECT typeof(NULL), typeof(map(1, struct(1.0 AS a))), current_database(), current_catalog();
--= typeof(NULL):string, typeof(map(1, struct(1.0 AS a))):string, current_schema():string, current_catalog():string
--| void	map<int,struct<a:decimal(2,1)>>	default	spark_catalog
SELECT assert_true(id >= 0), assert_true(id < 2, 'too large'), if(id < 2, id, raise_error('too large')) FROM range(2);
--= assert_true((id >= 0), '(id >= 0)' is not true!):void, assert_true((id < 2), too large):void, (IF((id < 2), id, raise_error(USER_RAISED_EXCEPTION, map(errorMessage, too large)))):bigint
--| NULL	NULL	0
--| NULL	NULL	1
SELECT assert_true(id > 0) FROM range(2);
--! USER_RAISED_EXCEPTION
SELECT raise_error(string(id)) FROM range(1);
--! USER_RAISED_EXCEPTION
SELECT int('1'), string(id), decimal(1.5), binary('a'), boolean(id), date('2020-1-2') FROM range(1);
--= 1:int, id:string, 1.5:decimal(10,0), a:binary, id:boolean, 2020-1-2:date
--| 1	0	2	a	false	2020-01-02
