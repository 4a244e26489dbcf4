"""The programs of firesteel.js and firesteel-udf.js, for PySpark."""

from math import exp
from operator import add, mul

from pyspark.sql import SparkSession, functions as F


def word_count(sc, text):
    return sc.textFile(text).flatMap(lambda line: line.split(" ")).map(lambda word: (word, 1)).reduceByKey(add).collect()


def sort_by_key(sc, records):
    def summarize(pairs):
        first, last, count, checksum, misplaced = None, "", 0, 0, 0
        for key, value in pairs:
            if first is None:
                first = key
            if key < last:
                misplaced += 1
            last = key
            count += 1
            checksum += ord(key[0]) * ord(value[0])
        return [(first, last, count, checksum, misplaced)] if count else []

    parts = sc.textFile(records).map(lambda line: line.split("\t")).sortByKey().mapPartitions(summarize).collect()
    firsts, lasts, counts, checksums, misplaced = zip(*parts)
    overlaps = sum(first < last for first, last in zip(firsts[1:], lasts))
    return [(sum(counts), sum(checksums), sum(misplaced) + overlaps)]


def join(sc, customers, orders):
    def fields(path):
        return sc.textFile(path).map(lambda line: line.split(","))

    countries = fields(customers).map(lambda row: (int(row[0]), row[1]))
    amounts = fields(orders).map(lambda row: (int(row[0]), int(row[1])))
    return countries.join(amounts).values().reduceByKey(add).collect()


def logistic_regression(sc, points, dimensions, iterations):
    def parse(line):
        label, *features = map(float, line.split(" "))
        return label, features

    def gradient_at(point):
        label, features = point
        error = 1 / (1 + exp(-sum(map(mul, features, weights)))) - label
        return [x * error for x in features]

    cached = sc.textFile(points).map(parse).cache()
    count = cached.count()
    weights = [0.0] * dimensions
    for _ in range(iterations):
        gradient = cached.map(gradient_at).reduce(lambda a, b: list(map(add, a, b)))
        weights = [weight - slope / count for weight, slope in zip(weights, gradient)]
    cached.unpersist()
    return list(enumerate(weights))


def summed(sc, rows, value):
    return SparkSession(sc).range(rows).agg(F.count("id"), F.sum(value)).collect()


def sum_built_in(sc, rows):
    return summed(sc, rows, F.col("id") * 1.5 + 1)


def sum_udf(sc, rows):
    return summed(sc, rows, F.udf(lambda x: x * 1.5 + 1, "double")("id"))


PROGRAMS = {
    "wordCount": word_count,
    "sortByKey": sort_by_key,
    "join": join,
    "logisticRegression": logistic_regression,
    "sumBuiltIn": sum_built_in,
    "sumUdf": sum_udf,
}
