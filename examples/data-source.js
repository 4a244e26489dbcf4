// A data source of your own: a calendar with a row for each day. Run it with `node examples/data-source.js`.
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder().getOrCreate();

spark.dataSource.register({
  name: 'calendar',
  open({ options }) {
    const [first, last] = [Number(options.first), Number(options.last)];
    return {
      schema: 'year INT, day DATE, weekend BOOLEAN',
      rowCount: (last - first + 1) * 365,
      // A partition for each year, less those that a filter such as `year = 2024` rules out.
      partitions({ filters }) {
        const chosen = filters.find((filter) => filter.column === 'year' && filter.operator === '=');
        const years = Array.from({ length: last - first + 1 }, (_, i) => first + i);
        return years.filter((year) => !chosen || year === chosen.value);
      },
      *read(year) {
        for (let n = 1; ; n++) {
          const day = new Date(Date.UTC(year, 0, n));
          if (day.getUTCFullYear() > year) return;
          yield { year, day, weekend: day.getUTCDay() % 6 === 0 };
        }
      },
    };
  },
});

spark.sql('CREATE TEMPORARY VIEW days USING calendar OPTIONS (first 2000, last 2099)');
await spark.sql('SELECT weekend, count(*) AS days FROM days WHERE year = 2024 GROUP BY 1 ORDER BY 1').show();
await spark.stop();
