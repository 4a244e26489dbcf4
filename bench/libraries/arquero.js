import { desc, escape, loadCSV, op } from 'arquero';
import { fee } from '../programs/orders.js';
import { serveLibrary } from './serve-library.js';

const rowsOf = (table) => table.objects().map(Object.values);

await serveLibrary('arquero', {
  load: (path) => loadCSV(path),
  programs: {
    filterAndSum: ({ orders }) =>
      rowsOf(
        orders
          .filter((d) => d.quantity < 25 && d.category !== 'category-7')
          .rollup({ found: op.count(), revenue: (d) => op.sum(d.price * d.quantity) }),
      ),
    groupBy: ({ orders }) =>
      rowsOf(
        orders
          .groupby('category')
          .rollup({ found: op.count(), units: op.sum('quantity'), mean: op.mean('price') }),
      ),
    join: ({ orders, customers }) =>
      rowsOf(
        orders
          .select('customer', 'price')
          .lookup(customers, 'customer', 'country')
          .groupby('country')
          .rollup({ revenue: op.sum('price') }),
      ),
    topTen: ({ orders }) => rowsOf(orders.select('id', 'price').orderby(desc('price'), 'id').slice(0, 10)),
    userFunction: ({ orders }) =>
      rowsOf(
        orders
          .derive({ fee: escape((d) => fee(d.category, d.price)) })
          .rollup({ found: op.count(), fees: op.sum('fee') }),
      ),
  },
});
