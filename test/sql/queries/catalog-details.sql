-- Catalogs and databases.
SHOW CATALOGS;
--= catalog:string
--| spark_catalog
SHOW CATALOGS LIKE 'other*';
--= catalog:string
SET CATALOG other;
--! CATALOG_NOT_FOUND
SET CATALOG spark_catalog;
SHOW CURRENT NAMESPACE;
--= catalog:string, namespace:string
--| spark_catalog	default
DESCRIBE DATABASE nowhere;
--! SCHEMA_NOT_FOUND
ALTER DATABASE nowhere SET DBPROPERTIES (a = 'b');
--! SCHEMA_NOT_FOUND
CREATE DATABASE orchard;

-- SHOW CREATE TABLE.
CREATE TABLE orchard.trees (id INT COMMENT 'the tree\'s', kind VARCHAR(5) DEFAULT 'pear', `two words` STRUCT<x: INT, y: ARRAY<STRING>>, planted DATE, bears BOOLEAN, height DOUBLE, price DECIMAL(5,2), field STRING) USING json OPTIONS (timeZone = 'UTC') PARTITIONED BY (field) COMMENT 'Trees' TBLPROPERTIES (k = 'v', password = 'x');
SHOW CREATE TABLE orchard.trees;
--= createtab_stmt:string
--| CREATE TABLE spark_catalog.orchard.trees (\n  id INT COMMENT 'the tree\\'s',\n  kind VARCHAR(5) DEFAULT 'pear',\n  `two words` STRUCT<x: INT, y: ARRAY<STRING>>,\n  planted DATE,\n  bears BOOLEAN,\n  height DOUBLE,\n  price DECIMAL(5,2),\n  field STRING)\nUSING json\nOPTIONS (\n  'timeZone' = 'UTC')\nPARTITIONED BY (field)\nCOMMENT 'Trees'\nTBLPROPERTIES (\n  'k' = 'v',\n  'password' = '*********(redacted)')\n
CREATE TABLE orchard.crates (a INT, b MAP<STRING, BIGINT>) USING parquet CLUSTERED BY (a) SORTED BY (a) INTO 4 BUCKETS;
COMMENT ON TABLE orchard.crates IS 'Crates';
SHOW CREATE TABLE orchard.crates;
--= createtab_stmt:string
--| CREATE TABLE spark_catalog.orchard.crates (\n  a INT,\n  b MAP<STRING, BIGINT>)\nUSING parquet\nCLUSTERED BY (a)\nSORTED BY (a)\nINTO 4 BUCKETS\nCOMMENT 'Crates'\n
CREATE TEMPORARY VIEW seeds AS SELECT 1 AS n;
SHOW CREATE TABLE seeds;
--! EXPECT_PERMANENT_VIEW_NOT_TEMP
CREATE VIEW orchard.ids AS SELECT id FROM orchard.trees;
COMMENT ON TABLE orchard.ids IS 'x';
--! EXPECT_TABLE_NOT_VIEW

-- Columns and their statistics.
INSERT INTO orchard.trees VALUES (1, 'plum', NULL, DATE '2020-01-01', true, 1.5, 2.5, 'east'), (2, NULL, NULL, NULL, false, 3, 1, 'west'), (2, 'fig', NULL, DATE '1999-12-31', false, 3, 1, 'west');
DESCRIBE orchard.trees id;
--= info_name:string, info_value:string
--| col_name	id
--| comment	the tree's
--| data_type	int
DESCRIBE EXTENDED orchard.trees id;
--= info_name:string, info_value:string
--| avg_col_len	NULL
--| col_name	id
--| comment	the tree's
--| data_type	int
--| distinct_count	NULL
--| histogram	NULL
--| max	NULL
--| max_col_len	NULL
--| min	NULL
--| num_nulls	NULL
DESCRIBE EXTENDED seeds n;
--= info_name:string, info_value:string
--| avg_col_len	NULL
--| col_name	n
--| comment	NULL
--| data_type	int
--| distinct_count	NULL
--| histogram	NULL
--| max	NULL
--| max_col_len	NULL
--| min	NULL
--| num_nulls	NULL
DESCRIBE orchard.trees nothing;
--! COLUMN_NOT_FOUND
DESCRIBE orchard.trees `two words`.x;
--! any
ANALYZE TABLE orchard.trees COMPUTE STATISTICS FOR COLUMNS ID, kind, planted, bears, height, price, field;
DESCRIBE EXTENDED orchard.trees id;
--= info_name:string, info_value:string
--| avg_col_len	4
--| col_name	id
--| comment	the tree's
--| data_type	int
--| distinct_count	2
--| histogram	NULL
--| max	2
--| max_col_len	4
--| min	1
--| num_nulls	0
DESCRIBE EXTENDED orchard.trees kind;
--= info_name:string, info_value:string
--| avg_col_len	4
--| col_name	kind
--| comment	NULL
--| data_type	varchar(5)
--| default	'pear'
--| distinct_count	2
--| histogram	NULL
--| max	NULL
--| max_col_len	4
--| min	NULL
--| num_nulls	1
DESCRIBE EXTENDED orchard.trees planted;
--= info_name:string, info_value:string
--| avg_col_len	4
--| col_name	planted
--| comment	NULL
--| data_type	date
--| distinct_count	2
--| histogram	NULL
--| max	2020-01-01
--| max_col_len	4
--| min	1999-12-31
--| num_nulls	1
DESCRIBE EXTENDED orchard.trees bears;
--= info_name:string, info_value:string
--| avg_col_len	1
--| col_name	bears
--| comment	NULL
--| data_type	boolean
--| distinct_count	2
--| histogram	NULL
--| max	true
--| max_col_len	1
--| min	false
--| num_nulls	0
DESCRIBE EXTENDED orchard.trees height;
--= info_name:string, info_value:string
--| avg_col_len	8
--| col_name	height
--| comment	NULL
--| data_type	double
--| distinct_count	2
--| histogram	NULL
--| max	3.0
--| max_col_len	8
--| min	1.5
--| num_nulls	0
DESCRIBE EXTENDED orchard.trees price;
--= info_name:string, info_value:string
--| avg_col_len	8
--| col_name	price
--| comment	NULL
--| data_type	decimal(5,2)
--| distinct_count	2
--| histogram	NULL
--| max	2.50
--| max_col_len	8
--| min	1.00
--| num_nulls	0
DESCRIBE EXTENDED orchard.trees field;
--= info_name:string, info_value:string
--| avg_col_len	4
--| col_name	field
--| comment	NULL
--| data_type	string
--| distinct_count	2
--| histogram	NULL
--| max	NULL
--| max_col_len	4
--| min	NULL
--| num_nulls	0
ANALYZE TABLE orchard.trees COMPUTE STATISTICS FOR COLUMNS `two words`;
--! UNSUPPORTED_FEATURE
ANALYZE TABLE orchard.trees COMPUTE STATISTICS FOR COLUMNS nothing;
--! COLUMN_NOT_FOUND
ANALYZE TABLE orchard.ids COMPUTE STATISTICS;
--! UNSUPPORTED_FEATURE
ANALYZE TABLE orchard.trees PARTITION (field = 'north') COMPUTE STATISTICS;
--! PARTITIONS_NOT_FOUND
ANALYZE TABLES IN orchard COMPUTE STATISTICS NOSCAN;
DESCRIBE orchard.trees PARTITION (field = 'north');
--! PARTITIONS_NOT_FOUND

-- Caching.
CACHE TABLE orchard.trees;
CACHE LAZY TABLE tall OPTIONS ('storageLevel' 'disk_only') SELECT id FROM orchard.trees WHERE height > 2;
CACHE TABLE tall AS SELECT 1;
--! TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CACHE TABLE orchard.other AS SELECT 1;
--! any
INSERT INTO orchard.trees (id, height, field) VALUES (3, 9, 'east');
SELECT * FROM tall ORDER BY id;
--< id:int
--| 2
--| 2
--| 3
REFRESH TABLE tall;
REFRESH TABLE nothing;
--! TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE nothing;
--! TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE IF EXISTS nothing;
UNCACHE TABLE tall;
SELECT count(*) FROM tall;
--= count(1):bigint
--| 3
CLEAR CACHE;
DROP DATABASE orchard CASCADE;
