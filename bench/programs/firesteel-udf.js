// One computation in two ways. spark.py has the same ones.
import { functions as F } from '../../dist/index.js';

const scale = F.udf((x) => x * 1.5 + 1, 'double');

const summed = (spark, rows, value) => spark.range(rows).agg(F.count('id'), F.sum(value)).collectArrays();

export const sumBuiltIn = (spark, { rows }) => summed(spark, rows, F.col('id').multiply(1.5).plus(1));

export const sumUdf = (spark, { rows }) => summed(spark, rows, scale('id'));
