-- Creating, filling and dropping.
CREATE TABLE pets (id INT, name STRING COMMENT 'as called', weight DECIMAL(4, 1) DEFAULT 1.5, tags ARRAY<STRING>);
CREATE TABLE pets (other INT);
--! TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE IF NOT EXISTS pets (other INT);
SELECT * FROM pets;
--= id:int, name:string, weight:decimal(4,1), tags:array<string>
INSERT INTO pets VALUES (1, 'Rex', 30.25, array('dog')), (2, NULL, DEFAULT, NULL);
INSERT INTO TABLE pets (name, id) SELECT 'Tom', 3L;
INSERT INTO pets BY NAME SELECT 7 AS name, 4.9 AS ID;
INSERT INTO pets (id) (WITH more AS (SELECT 5 AS n) SELECT n FROM more);
SELECT spark_catalog.default.pets.id, default.pets.name, pets.weight, tags FROM pets;
--= id:int, name:string, weight:decimal(4,1), tags:array<string>
--| 1	Rex	30.3	["dog"]
--| 2	NULL	1.5	NULL
--| 3	Tom	1.5	NULL
--| 4	7	1.5	NULL
--| 5	NULL	1.5	NULL
SHOW COLUMNS IN pets;
--= col_name:string
--| id
--| name
--| tags
--| weight
INSERT INTO pets VALUES (1, 'a');
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO pets (id) VALUES (1, 2);
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO pets (id, ID) VALUES (1, 2);
--! COLUMN_ALREADY_EXISTS
INSERT INTO pets (age) VALUES (1);
--! UNRESOLVED_COLUMN
INSERT INTO pets BY NAME SELECT 1 AS age;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO pets (id) VALUES ('1');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO pets (id) VALUES (true);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO pets (tags) VALUES (array(array(1)));
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO pets (id) VALUES (3000000000);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO pets (weight) VALUES (12345.6);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO pets (id) SELECT CAST(id * 3000000000 AS INT) FROM pets;
--! CAST_OVERFLOW
INSERT INTO nowhere VALUES (1);
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TEMPORARY VIEW heavy AS SELECT id FROM pets WHERE weight > 10;
INSERT INTO heavy VALUES (1);
--! EXPECT_TABLE_NOT_VIEW
INSERT INTO pets (id, weight) VALUES (6, 11);
SELECT * FROM heavy;
--= id:int
--| 1
--| 6
CREATE TABLE copied USING csv OPTIONS (sep '|') COMMENT 'a copy' TBLPROPERTIES ('b' = 1, a.x = true) AS SELECT id, name FROM pets;
CREATE TABLE alike LIKE copied;
INSERT INTO alike FROM copied SELECT id, name WHERE id = 1;
INSERT OVERWRITE pets (id) SELECT id * 10 FROM copied WHERE id < 3;
SELECT * FROM alike;
--= id:int, name:string
--| 1	Rex
SELECT * FROM pets;
--= id:int, name:string, weight:decimal(4,1), tags:array<string>
--| 10	NULL	1.5	NULL
--| 20	NULL	1.5	NULL
ALTER TABLE copied UNSET TBLPROPERTIES IF EXISTS ('b', 'c');
SHOW TBLPROPERTIES copied;
--= key:string, value:string
--| a.x	true
--| option.sep	|
ALTER TABLE copied RENAME TO pets;
--! TABLE_OR_VIEW_ALREADY_EXISTS
ALTER TABLE copied RENAME TO moved;
ALTER TABLE pets ADD COLUMNS (born DATE);
ALTER TABLE pets ALTER COLUMN name SET DEFAULT 'no' || 'ne';
ALTER TABLE pets ALTER COLUMN id TYPE BIGINT;
--! NOT_SUPPORTED_CHANGE_COLUMN
INSERT INTO pets (born) VALUES (TIMESTAMP '2020-02-03 04:05:06');
SELECT name, born, (SELECT count(*) FROM moved) FROM pets;
--= name:string, born:date, scalarsubquery():bigint
--| NULL	NULL	6
--| NULL	NULL	6
--| none	2020-02-03	6
TRUNCATE TABLE pets;
SELECT count(*) FROM pets;
--= count(1):bigint
--| 0
DROP VIEW pets;
--! WRONG_COMMAND_FOR_OBJECT_TYPE
DROP TABLE heavy;
DROP TABLE pets;
DROP TABLE pets;
--! TABLE_OR_VIEW_NOT_FOUND
DROP TABLE IF EXISTS pets;
DROP TABLE moved;
DROP TABLE alike;
CREATE TABLE bad (a INT, A INT);
--! COLUMN_ALREADY_EXISTS
CREATE TABLE bad (a INT DEFAULT 'x');
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT b);
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT) USING nothing;
--! DATA_SOURCE_NOT_FOUND
CREATE TABLE bad (a ARRAY<INT>) USING csv;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
CREATE TABLE bad (a INT) PARTITIONED BY (a);
--! ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE bad (a INT) PARTITIONED BY (b);
--! COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE bad (a INT, b ARRAY<INT>) PARTITIONED BY (b);
--! INVALID_PARTITION_COLUMN_DATA_TYPE
CREATE TABLE bad (a INT) COMMENT 'x' COMMENT 'y';
--! DUPLICATE_CLAUSES
CREATE TABLE bad USING parquet;
--! UNABLE_TO_INFER_SCHEMA
CREATE TABLE missing.bad (a INT);
--! SCHEMA_NOT_FOUND
SELECT * FROM a.b.c;
--! REQUIRES_SINGLE_PART_NAMESPACE

-- Partitions.
CREATE TABLE visits (day DATE, place STRING, n INT) USING parquet PARTITIONED BY (day, place);
INSERT INTO visits VALUES (1, DATE '2021-01-01', 'a/b=c'), (2, DATE '2021-01-02', NULL), (3, DATE '2021-01-01', '');
INSERT INTO visits PARTITION (day = '2021-01-03', place) VALUES (4, 'x'), (5, 'y');
INSERT INTO visits PARTITION (place = 'x', day = DATE '2021-01-03') VALUES (6);
INSERT INTO visits PARTITION (n = 1) VALUES (6);
--! PARTITIONS_NOT_FOUND
INSERT INTO visits PARTITION (day = 'soon', place = 'x') VALUES (6);
--! CAST_INVALID_INPUT
INSERT INTO visits PARTITION (day = '2021-01-03') (day, n) VALUES (NULL, 1);
--! INCOMPATIBLE_DATA_FOR_TABLE
SHOW PARTITIONS visits;
--= partition:string
--| day=2021-01-01/place=__HIVE_DEFAULT_PARTITION__
--| day=2021-01-01/place=a%2Fb%3Dc
--| day=2021-01-02/place=__HIVE_DEFAULT_PARTITION__
--| day=2021-01-03/place=x
--| day=2021-01-03/place=y
SELECT * FROM visits;
--= n:int, day:date, place:string
--| 1	2021-01-01	a/b=c
--| 2	2021-01-02	NULL
--| 3	2021-01-01	NULL
--| 4	2021-01-03	x
--| 5	2021-01-03	y
--| 6	2021-01-03	x
INSERT OVERWRITE visits PARTITION (day = '2021-01-03', place) VALUES (7, 'y');
SET spark.sql.sources.partitionOverwriteMode = dynamic;
--= key:string, value:string
--| spark.sql.sources.partitionOverwriteMode	dynamic
INSERT OVERWRITE visits VALUES (8, DATE '2021-01-01', 'a/b=c');
SELECT * FROM visits WHERE day <> '2021-01-02';
--= n:int, day:date, place:string
--| 3	2021-01-01	NULL
--| 7	2021-01-03	y
--| 8	2021-01-01	a/b=c
ALTER TABLE visits ADD PARTITION (day = '2021-01-03', place = 'y');
--! PARTITIONS_ALREADY_EXIST
ALTER TABLE visits PARTITION (day = '2021-01-03', place = 'y') RENAME TO PARTITION (day = '2021-01-04', place = 'z');
ALTER TABLE visits DROP PARTITION (day = '2021-01-01', place = 'a/b=c');
ALTER TABLE visits DROP PARTITION (day = '2021-01-01', place = 'a/b=c');
--! PARTITIONS_NOT_FOUND
TRUNCATE TABLE visits PARTITION (day = '2021-01-02');
MSCK REPAIR TABLE visits;
SHOW PARTITIONS visits PARTITION (place = 'z');
--= partition:string
--| day=2021-01-04/place=z
SELECT * FROM visits;
--= n:int, day:date, place:string
--| 3	2021-01-01	NULL
--| 7	2021-01-04	z
DROP TABLE visits;

-- CHAR and VARCHAR.
CREATE TABLE codes (short CHAR(2), long CHAR(4), free VARCHAR(3), must INT NOT NULL);
INSERT INTO codes VALUES ('a', 'a', 'a', 1), ('b    ', 'bc', 'bc    ', 2), ('😀', NULL, '😀😀😀', 3);
INSERT INTO codes VALUES ('abc', '', '', 1);
--! EXCEED_LIMIT_LENGTH
INSERT INTO codes VALUES ('', '', 'abcd', 1);
--! EXCEED_LIMIT_LENGTH
SELECT concat('[', short, '|', long, '|', free, ']'), short = long, short = free, long = 'a', short IN ('b     ', 'z'), upper(short) = 'A' FROM codes;
--= concat([, short, |, long, |, free, ]):string, (short = long):boolean, (short = free):boolean, (long = a):boolean, (short IN (b     , z)):boolean, (upper(short) = A):boolean
--| NULL	NULL	false	NULL	false	false
--| [a |a   |a]	true	false	true	false	false
--| [b |bc  |bc ]	false	false	false	true	false
SELECT must FROM (SELECT must, long AS renamed FROM codes) WHERE renamed >= 'bc' OR EXISTS (SELECT 1 FROM codes c WHERE c.short = renamed);
--= must:int
--| 1
--| 2
DROP TABLE codes;
