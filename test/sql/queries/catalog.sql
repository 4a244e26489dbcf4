-- Databases.
CREATE DATABASE Farm COMMENT 'animals';
CREATE SCHEMA farm;
--! SCHEMA_ALREADY_EXISTS
CREATE DATABASE IF NOT EXISTS farm;
CREATE DATABASE `a/b`;
--! INVALID_SCHEMA_OR_RELATION_NAME
SHOW DATABASES LIKE 'f*|default';
--= namespace:string
--| default
--| farm
USE barn;
--! SCHEMA_NOT_FOUND
USE spark_catalog.farm;
CREATE TABLE hens AS SELECT 1 AS id, 'Ida' AS name;
SELECT current_database(), farm.hens.* FROM hens;
--= current_schema():string, id:int, name:string
--| farm	1	Ida

-- A permanent view keeps its database, its settings and its columns.
SET spark.sql.ansi.enabled = false;
--= key:string, value:string
--| spark.sql.ansi.enabled	false
CREATE VIEW ratios (hen, ratio COMMENT 'no number') AS SELECT name, id / 0 AS r FROM hens;
CREATE VIEW everything AS SELECT * FROM hens;
SET spark.sql.ansi.enabled = true;
--= key:string, value:string
--| spark.sql.ansi.enabled	true
USE default;
CREATE TEMPORARY VIEW hens AS SELECT 9 AS id;
ALTER TABLE farm.hens ADD COLUMN eggs INT;
INSERT INTO farm.hens VALUES (2, 'Una', 5);
SELECT * FROM farm.ratios JOIN farm.everything ON hen = name;
--= hen:string, ratio:double, id:int, name:string
--| Ida	NULL	1	Ida
--| Una	NULL	2	Una
CREATE VIEW farm.ratios AS SELECT 1 AS a;
--! TABLE_OR_VIEW_ALREADY_EXISTS
CREATE VIEW IF NOT EXISTS farm.ratios AS SELECT 1 AS a;
CREATE OR REPLACE VIEW farm.hens AS SELECT 1 AS a;
--! EXPECT_VIEW_NOT_TABLE
CREATE VIEW farm.bad AS SELECT * FROM hens;
--! INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW farm.bad (a, b) AS SELECT 1;
--! CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE VIEW farm.above AS SELECT name FROM farm.everything;
CREATE OR REPLACE VIEW farm.everything AS SELECT * FROM farm.above;
--! RECURSIVE_VIEW
ALTER VIEW farm.everything AS SELECT 'Eva' AS name;
SELECT * FROM farm.above;
--= name:string
--| Eva
ALTER VIEW farm.everything AS SELECT 1 AS other;
SELECT * FROM farm.above;
--! UNRESOLVED_COLUMN
DROP TABLE farm.everything;
--! WRONG_COMMAND_FOR_OBJECT_TYPE
DROP VIEW farm.everything;
SELECT * FROM farm.above;
--! TABLE_OR_VIEW_NOT_FOUND
ALTER VIEW farm.hens AS SELECT 1 AS a;
--! EXPECT_VIEW_NOT_TABLE
TRUNCATE TABLE farm.ratios;
--! EXPECT_TABLE_NOT_VIEW
DROP DATABASE farm;
--! SCHEMA_NOT_EMPTY
DROP DATABASE farm CASCADE;
DROP DATABASE farm;
--! SCHEMA_NOT_FOUND
DROP DATABASE IF EXISTS farm;
DROP DATABASE default;
--! UNSUPPORTED_FEATURE
SHOW TABLES IN farm;
--! SCHEMA_NOT_FOUND

-- Temporary views.
CREATE GLOBAL TEMPORARY VIEW hens (n) AS VALUES (7);
SELECT global_temp.hens.n, h.id FROM global_temp.hens, hens h;
--= n:int, id:int
--| 7	9
DROP VIEW global_temp.hens;
ALTER VIEW hens RENAME TO ducks;
ALTER VIEW ducks AS SELECT 'a' AS letter, 2.5 AS size;
SELECT * FROM ducks;
--= letter:string, size:decimal(2,1)
--| a	2.5
SHOW FUNCTIONS LIKE 'uppe*|lcase';
--= function:string
--| lcase
--| upper
DESCRIBE FUNCTION no_such_function;
--! UNRESOLVED_ROUTINE

-- Settings.
SET my.key = two words, 'quoted' # é ;
--= key:string, value:string
--| my.key	two words, 'quoted' # é
SET my.key;
--= key:string, value:string
--| my.key	two words, 'quoted' # é
SET `odd key` = `a;b`;
--= key:string, value:string
--| odd key	a;b
RESET my.key;
SET my.key;
--= key:string, value:string
--| my.key	<undefined>
SET my key = 1;
--! INVALID_SET_SYNTAX
RESET my key;
--! INVALID_RESET_COMMAND_FORMAT
SET spark.sql.ansi.enabled = perhaps;
--! INVALID_CONF_VALUE
SET TIME ZONE 'Asia/Tokyo';
--= key:string, value:string
--| spark.sql.session.timeZone	Asia/Tokyo
SELECT CAST(0 AS TIMESTAMP);
--= CAST(0 AS TIMESTAMP):timestamp
--| 1970-01-01 09:00:00
SET TIME ZONE INTERVAL '-03:30' HOUR TO MINUTE;
--= key:string, value:string
--| spark.sql.session.timeZone	-03:30
SET TIME ZONE INTERVAL 19 HOURS;
--! INVALID_INTERVAL_FORMAT
SET TIME ZONE 'Nowhere/Town';
--! INVALID_CONF_VALUE
