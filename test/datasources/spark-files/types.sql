-- Every type, with nulls.
SELECT
  id,
  if(id % 7 = 1, NULL, id % 3 = 0) AS boolean,
  if(id % 7 = 2, NULL, CAST(if(id < 20, 5, id * 37 % 256 - 128) AS TINYINT)) AS tinyint,
  if(id % 7 = 3, NULL, CAST(id * 7919 % 65536 - 32768 AS SMALLINT)) AS smallint,
  if(id % 7 = 4, NULL, hash(id)) AS int,
  if(id % 7 = 5, NULL, xxhash64(id)) AS bigint,
  if(id % 7 = 6, NULL, CAST(id / 7 - 3 AS FLOAT)) AS float,
  CASE id % 9 WHEN 0 THEN NULL WHEN 1 THEN double('NaN') WHEN 2 THEN double('-Infinity') ELSE id / 7 END AS double,
  if(id % 7 = 1, NULL, repeat('é', id % 5) || id) AS string,
  if(id % 7 = 2, NULL, repeat('k', id % 3)) AS few,
  CAST(NULL AS STRING) AS nothing,
  if(id % 7 = 3, NULL, CAST(repeat('b', id % 4) AS BINARY)) AS binary,
  if(id % 7 = 4, NULL, CAST((id - 9) * 1.25 AS DECIMAL(9, 2))) AS small_decimal,
  if(id % 7 = 5, NULL, CAST(xxhash64(id) DIV 100 * 0.001 AS DECIMAL(18, 3))) AS decimal,
  if(id % 7 = 6, NULL, CAST(xxhash64(id) * (id * 1000.5) AS DECIMAL(38, 12))) AS wide_decimal,
  if(id % 7 = 1, NULL, date_add(DATE '1969-12-25', CAST(id * id AS INT))) AS date,
  if(id % 7 = 2, NULL, timestamp_micros((id - 9) * 198765432198765)) AS timestamp,
  if(id % 7 = 3, NULL, CAST(timestamp_millis((id - 9) * 98765432190) AS TIMESTAMP_NTZ)) AS timestamp_ntz,
  if(id % 7 = 4, NULL, make_ym_interval(0, CAST(id - 9 AS INT))) AS months,
  if(id % 7 = 5, NULL, INTERVAL '1 02:03' DAY TO MINUTE * (id - 9)) AS duration,
  if(id % 7 = 6, NULL, slice(array(id, NULL, -id), 1, id % 4)) AS array,
  if(id % 7 = 1, NULL, map('k' || id % 2, if(id % 2 = 0, NULL, array(array(id), array())), 'z', NULL)) AS map,
  if(
    id % 7 = 2,
    NULL,
    named_struct(
      'a', nullif(id % 3, 0),
      'b', array(if(id % 5 = 0, NULL, named_struct('c', 'x' || id, 'd', INTERVAL '2' YEAR))),
      'e', TIMESTAMP_NTZ '2020-02-29 10:00:00.5'
    )
  ) AS struct
FROM range(0, 60, 1, 1)
