// The RDD programs, as a user would write them. spark.py has the same ones. Each gives an array of rows.

export function wordCount(sc, { text }) {
  return sc
    .textFile(text)
    .flatMap((line) => line.split(' '))
    .map((word) => [word, 1])
    .reduceByKey((a, b) => a + b)
    .collect();
}

/** Reads every sorted record, and gives their number, a checksum and how many are out of order. */
export async function sortByKey(sc, { records }) {
  const parts = await sc
    .textFile(records)
    .map((line) => line.split('\t'))
    .sortByKey()
    .mapPartitions((pairs) => {
      const part = { first: undefined, last: '', count: 0, checksum: 0, misplaced: 0 };
      for (const [key, value] of pairs) {
        part.first ??= key;
        if (key < part.last) part.misplaced++;
        part.last = key;
        part.count++;
        part.checksum += key.charCodeAt(0) * value.charCodeAt(0);
      }
      return part.count > 0 ? [part] : [];
    })
    .collect();
  const total = (field) => parts.reduce((sum, part) => sum + part[field], 0);
  const overlaps = parts.filter((part, index) => index > 0 && part.first < parts[index - 1].last).length;
  return [[total('count'), total('checksum'), total('misplaced') + overlaps]];
}

/** Reads every value of every group, and gives the numbers of groups and of values, and a checksum. */
export async function groupByKey(sc, { records, keyLength }) {
  const totals = await sc
    .textFile(records)
    .map((line) => line.split('\t'))
    .map(([key, value]) => [key.slice(0, keyLength), value])
    .groupByKey()
    .map(([key, values]) => {
      let count = 0;
      let checksum = 0;
      for (const value of values) {
        count++;
        checksum += key.charCodeAt(0) * value.charCodeAt(0);
      }
      return [1, count, checksum];
    })
    .reduce((a, b) => a.map((x, i) => x + b[i]));
  return [totals];
}

/** Revenue by country. */
export function join(sc, { customers, orders }) {
  const fields = (path) => sc.textFile(path).map((line) => line.split(','));
  const countries = fields(customers).map(([id, country]) => [Number(id), country]);
  const amounts = fields(orders).map(([customer, cents]) => [Number(customer), Number(cents)]);
  return countries
    .join(amounts)
    .values()
    .reduceByKey((a, b) => a + b)
    .collect();
}

/** Gradient descent over cached points. The time includes reading them. */
export async function logisticRegression(sc, { points: path, dimensions, iterations }) {
  const points = sc
    .textFile(path)
    .map((line) => {
      const [label, ...features] = line.split(' ').map(Number);
      return { label, features };
    })
    .cache();
  const count = await points.count();
  let weights = new Array(dimensions).fill(0);
  for (let iteration = 0; iteration < iterations; iteration++) {
    const gradient = await points
      .map(({ label, features }) => {
        const margin = features.reduce((sum, x, i) => sum + x * weights[i], 0);
        const error = 1 / (1 + Math.exp(-margin)) - label;
        return features.map((x) => x * error);
      })
      .reduce((a, b) => a.map((x, i) => x + b[i]));
    weights = weights.map((weight, i) => weight - gradient[i] / count);
  }
  await points.unpersist();
  return weights.map((weight, index) => [index, weight]);
}
