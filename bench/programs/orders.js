// The work of the `libraries` suite: in SQL here, and in each library's own way in bench/libraries.

export const QUERIES = {
  filterAndSum: `SELECT count(*) AS found, sum(price * quantity) AS revenue FROM orders
    WHERE quantity < 25 AND category <> 'category-7'`,
  groupBy: `SELECT category, count(*) AS found, sum(quantity) AS units, avg(price) AS mean FROM orders
    GROUP BY category`,
  join: `SELECT customers.country, sum(orders.price) AS revenue FROM orders
    JOIN customers ON orders.customer = customers.customer GROUP BY customers.country`,
  topTen: 'SELECT id, price FROM orders ORDER BY price DESC, id LIMIT 10',
  userFunction: 'SELECT count(*) AS found, sum(fee(category, price)) AS fees FROM orders',
};

export function fee(category, price) {
  return category.endsWith('3') ? 0 : Math.min(20, 1 + price * 0.03);
}
