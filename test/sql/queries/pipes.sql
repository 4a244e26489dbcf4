CREATE TEMP VIEW pets AS VALUES ('cat', 'Ada', 3), ('cat', 'Bo', 5), ('dog', 'Cy', 5), ('eel', 'Di', NULL) t(kind, name, age);
CREATE TEMP VIEW foods AS VALUES ('cat', 'fish'), ('dog', 'bone'), ('owl', 'mice') t(kind, food);

-- SELECT and EXTEND
FROM pets |> SELECT name, age + 1, age * 2 AS twice, twice + 1 AS more;
--= name:string, (age + 1):int, twice:int, more:int
--| Ada	4	6	7
--| Bo	6	10	11
--| Cy	6	10	11
--| Di	NULL	NULL	NULL
FROM pets p |> SELECT p.name |> SELECT p.*;
--= name:string
--| Ada
--| Bo
--| Cy
--| Di
TABLE pets |> SELECT DISTINCT kind;
--= kind:string
--| cat
--| dog
--| eel
TABLE pets |> SELECT /*+ REPARTITION(2) */ * EXCEPT (age);
--= kind:string, name:string
--| cat	Ada
--| cat	Bo
--| dog	Cy
--| eel	Di
TABLE pets |> SELECT name, sum(age) OVER w AS total WINDOW w AS (PARTITION BY kind);
--= name:string, total:bigint
--| Ada	8
--| Bo	8
--| Cy	5
--| Di	NULL
TABLE pets |> SELECT rank() OVER w |> SELECT 1 WINDOW w AS (ORDER BY age);
--! MISSING_WINDOW_SPECIFICATION
TABLE pets |> SELECT kind, max(age);
--! PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
TABLE pets |> SELECT sum(max(age)) OVER ();
--= sum(max(age)) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint
--| 5
TABLE pets |> SELECT name FROM pets;
--! PARSE_SYNTAX_ERROR
TABLE pets |> EXTEND age + 1, name, length(name) AS size, size + 1 AS more |> WHERE pets.age = 3;
--= kind:string, name:string, age:int, (age + 1):int, name:string, size:int, more:int
--| cat	Ada	3	4	Ada	3	4
TABLE foods |> EXTEND explode(array(1, 2)) |> WHERE kind = 'owl';
--= kind:string, food:string, col:int
--| owl	mice	1
--| owl	mice	2
TABLE foods |> EXTEND (SELECT count(*) FROM pets WHERE pets.kind = foods.kind) AS eaters;
--= kind:string, food:string, eaters:bigint
--| cat	fish	2
--| dog	bone	1
--| owl	mice	0
TABLE pets |> EXTEND count(*);
--! PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
TABLE pets |> EXTEND pets.*;
--! INVALID_USAGE_OF_STAR_OR_REGEX

-- SET, DROP and AS
TABLE pets |> SET AGE = age * 10, age = age + 1, kind = age;
--= kind:int, name:string, age:int
--| 31	Ada	31
--| 51	Bo	51
--| 51	Cy	51
--| NULL	Di	NULL
TABLE pets |> SET age = max(age) OVER (PARTITION BY kind);
--= kind:string, name:string, age:int
--| cat	Ada	5
--| cat	Bo	5
--| dog	Cy	5
--| eel	Di	NULL
TABLE pets |> SET age = 0 |> SELECT pets.*;
--= kind:string, name:string
--| cat	Ada
--| cat	Bo
--| dog	Cy
--| eel	Di
TABLE pets |> SET age = 0 |> WHERE pets.age = 3;
--! UNRESOLVED_COLUMN
TABLE pets |> SET weight = 0;
--! UNRESOLVED_COLUMN
TABLE pets |> SET age = min(age);
--! PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
TABLE pets |> SET pets.age = 1;
--! any
SELECT 1 a, 2 a |> SET a = 3;
--! AMBIGUOUS_REFERENCE
TABLE pets |> WHERE EXISTS (TABLE foods |> SET age = 1);
--! UNRESOLVED_COLUMN
TABLE pets |> DROP kind, age |> SELECT pets.name;
--= name:string
--| Ada
--| Bo
--| Cy
--| Di
TABLE pets |> DROP age, age;
--! EXCEPT_OVERLAPPING_COLUMNS
TABLE pets |> DROP weight;
--! UNRESOLVED_COLUMN
TABLE pets |> DROP age |> WHERE age = 3;
--! UNRESOLVED_COLUMN
TABLE pets |> AS p |> WHERE p.age = 3;
--= kind:string, name:string, age:int
--| cat	Ada	3
TABLE pets |> AS p |> WHERE pets.age = 3;
--! UNRESOLVED_COLUMN

-- WHERE sees only what the operator before it gives.
TABLE pets |> WHERE age > 3 |> WHERE kind IN (TABLE foods |> WHERE food = 'bone' |> SELECT kind);
--= kind:string, name:string, age:int
--| dog	Cy	5
SELECT name FROM pets |> WHERE age = 3;
--! UNRESOLVED_COLUMN
SELECT kind FROM pets GROUP BY kind |> WHERE max(age) = 5;
--! UNRESOLVED_COLUMN
TABLE pets |> WHERE max(age) = 5;
--! INVALID_WHERE_CONDITION
TABLE pets |> WHERE rank() OVER w = 1 WINDOW w AS (ORDER BY age);
--! NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE
TABLE pets |> FULL JOIN foods USING (kind) |> WHERE foods.kind IS NULL;
--= kind:string, name:string, age:int, food:string
--| eel	Di	NULL	NULL

-- AGGREGATE
TABLE pets |> AGGREGATE count(*), sum(age) + 1 AS total, total + max(age) AS more;
--= count(1):bigint, total:bigint, more:bigint
--| 4	14	19
TABLE pets |> AGGREGATE max(name) GROUP BY kind, age + 1 AS older |> WHERE pets.kind = 'cat';
--= kind:string, older:int, max(name):string
--| cat	4	Ada
--| cat	6	Bo
TABLE pets |> AGGREGATE count(*) GROUP BY 3, 1, 3;
--= age:int, kind:string, age:int, count(1):bigint
--| 3	cat	3	1
--| 5	cat	5	1
--| 5	dog	5	1
--| NULL	eel	NULL	1
TABLE pets |> AGGREGATE count(*) GROUP BY 3 AS three;
--= three:int, count(1):bigint
--| 3	4
TABLE pets |> AGGREGATE GROUP BY kind |> AGGREGATE count(*);
--= count(1):bigint
--| 3
TABLE pets |> AGGREGATE age + count(*) GROUP BY age;
--= age:int, (age + count(1)):bigint
--| 3	4
--| 5	7
--| NULL	NULL
TABLE pets |> WHERE false |> AGGREGATE count(*);
--= count(1):bigint
--| 0
TABLE pets |> AGGREGATE count(*) GROUP BY (SELECT max(food) FROM foods);
--= scalarsubquery():string, count(1):bigint
--| mice	4
TABLE pets |> AGGREGATE age + count(*) GROUP BY kind;
--! MISSING_AGGREGATION
TABLE pets |> AGGREGATE kind GROUP BY kind;
--! PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION
TABLE pets |> AGGREGATE count(*) AS n GROUP BY n;
--! UNRESOLVED_COLUMN
TABLE pets |> AGGREGATE count(*) GROUP BY max(age);
--! GROUP_BY_AGGREGATE
TABLE pets |> AGGREGATE count(*) GROUP BY ALL;
--! UNSUPPORTED_FEATURE
TABLE pets |> AGGREGATE count(*) GROUP BY CUBE (kind);
--! UNSUPPORTED_FEATURE
TABLE pets |> AGGREGATE count(*), grouping(kind) GROUP BY kind;
--! UNSUPPORTED_FEATURE
TABLE pets |> AGGREGATE sum(age) OVER ();
--! PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION
TABLE pets |> AGGREGATE count(*) GROUP BY *;
--! INVALID_USAGE_OF_STAR_OR_REGEX
TABLE pets |> AGGREGATE;
--! any
TABLE pets |> AGGREGATE count(*) GROUP BY kind |> ORDER BY max(age);
--! UNRESOLVED_COLUMN

-- Joins, set operations and reshaping
TABLE pets |> LEFT JOIN foods f ON pets.kind = f.kind |> SELECT name, f.food;
--= name:string, food:string
--| Ada	fish
--| Bo	fish
--| Cy	bone
--| Di	NULL
TABLE pets |> NATURAL JOIN foods |> ANTI JOIN VALUES (5) v(n) ON age = n;
--= kind:string, name:string, age:int, food:string
--| cat	Ada	3	fish
TABLE pets |> JOIN LATERAL (SELECT age * 2 AS twice) |> SELECT twice;
--= twice:int
--| 10
--| 10
--| 6
--| NULL
SELECT kind FROM pets |> UNION SELECT kind FROM foods |> EXCEPT ALL VALUES ('cat') |> INTERSECT (SELECT kind FROM pets);
--= kind:string
--| dog
--| eel
TABLE foods |> SELECT kind UNION ALL SELECT 'ant' |> WHERE kind < 'd';
--= kind:string
--| ant
--| cat
TABLE pets |> DROP name |> PIVOT (count(*) FOR age IN (3 AS young, 5));
--= kind:string, young:bigint, 5:bigint
--| cat	1	1
--| dog	NULL	1
--| eel	NULL	NULL
TABLE foods |> UNPIVOT (word FOR role IN (kind, food)) |> WHERE word < 'd';
--= role:string, word:string
--| food	bone
--| kind	cat
TABLE foods |> UNPIVOT (word FOR role IN (kind)) PIVOT (count(*) FOR role IN ('kind'));
--! NOT_ALLOWED_IN_FROM
TABLE pets |> TABLESAMPLE (100 PERCENT) |> TABLESAMPLE (3 ROWS) |> AGGREGATE count(*);
--= count(1):bigint
--| 3

-- Order and limits
TABLE pets |> ORDER BY 3 DESC, name |> LIMIT 2 OFFSET 1;
--= kind:string, name:string, age:int
--| cat	Ada	3
--| dog	Cy	5
TABLE pets |> SELECT name ORDER BY age, name;
--< name:string
--| Di
--| Ada
--| Bo
--| Cy
TABLE pets |> SELECT name |> ORDER BY age;
--! UNRESOLVED_COLUMN
TABLE pets |> DISTRIBUTE BY kind SORT BY age |> LIMIT ALL;
--= kind:string, name:string, age:int
--| cat	Ada	3
--| cat	Bo	5
--| dog	Cy	5
--| eel	Di	NULL
TABLE pets |> ORDER BY age LIMIT 1;
--! MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS
TABLE pets |> WINDOW w AS ();
--! UNSUPPORTED_FEATURE
TABLE pets ORDER BY age |> LIMIT 1;
--! PARSE_SYNTAX_ERROR
WITH old AS (TABLE pets |> WHERE age = 5) FROM old |> SELECT name;
--= name:string
--| Bo
--| Cy
