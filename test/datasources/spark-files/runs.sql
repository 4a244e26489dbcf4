-- Every kind of run of integers, over several batches.
SELECT
  id,
  id DIV 5 % 3 AS short_repeats,
  id DIV 3000 * -4000000000000000000 AS long_repeats,
  9223372036854775807 - id * id AS falling,
  if(id < 600, xxhash64(id) >> CAST(id DIV 10 AS INT), 0) AS scattered,
  if(id < 1100, if(id % 97 = 0, 5000000000000 + id, pmod(hash(id), 50) - 700), 0) AS outliers,
  CAST(if(id < 1100, if(id % 301 = 0, 2000000000, pmod(hash(id), 9)), 1) AS INT) AS rare_outliers,
  if(id % 1000 < 990, NULL, 'v' || id % 4) AS sparse,
  id % 2000 < 3 AS flag,
  array_repeat(id DIV 1000, CAST(id DIV 500 % 4 AS INT)) AS lists
FROM range(0, 9000, 1, 1)
