import { fee } from '../programs/orders.js';
import { serveLibrary } from './serve-library.js';

let pl;

const rowsOf = (query) => query.collectSync().rows();

await serveLibrary('nodejs-polars', {
  async start(threads) {
    // It reads this once, as it loads.
    process.env.POLARS_MAX_THREADS = String(threads);
    pl = (await import('nodejs-polars')).default;
  },
  load: (path) => pl.readCSV(path, { rechunk: true }),
  programs: {
    filterAndSum: ({ orders }) =>
      rowsOf(
        orders
          .lazy()
          .filter(
            pl
              .col('quantity')
              .lt(25)
              .and(pl.col('category').neq(pl.lit('category-7'))),
          )
          .select(pl.len(), pl.col('price').mul(pl.col('quantity')).sum()),
      ),
    groupBy: ({ orders }) =>
      rowsOf(
        orders.lazy().groupBy('category').agg(pl.len(), pl.col('quantity').sum(), pl.col('price').mean()),
      ),
    join: ({ orders, customers }) =>
      rowsOf(
        orders
          .lazy()
          .join(customers.lazy(), { on: 'customer' })
          .groupBy('country')
          .agg(pl.col('price').sum()),
      ),
    topTen: ({ orders }) =>
      rowsOf(orders.lazy().select('id', 'price').sort(['price', 'id'], [true, false]).limit(10)),
    // Its expressions cannot call JavaScript, so the columns come out as arrays.
    userFunction({ orders }) {
      const prices = orders.getColumn('price').toTypedArray();
      const categories = orders.getColumn('category').toArray();
      const fees = prices.map((price, row) => fee(categories[row], price));
      return [[fees.length, pl.Series('fee', fees).sum()]];
    },
  },
});
