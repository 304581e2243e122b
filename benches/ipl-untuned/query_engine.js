// A small query engine with filters, computed columns, hash joins, grouping and ordering.
'use strict';
const N = 175;

let seed = 877;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const CITIES = ['Austin', 'Bergen', 'Cusco', 'Delhi', 'Essen', 'Fez', 'Genoa', 'Hanoi', 'Izmir', 'Jaipur'];
const CATEGORIES = ['books', 'games', 'garden', 'music', 'sports', 'tools', 'toys'];
const TIERS = ['basic', 'silver', 'gold'];

const pick = (options) => options[rand(options.length)];

function partition(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

const joinColumns = (row, columns) => columns.reduce((text, column) => text + row[column] + '|', '');

const count = () => (rows) => rows.length;
const total = (column) => (rows) => rows.reduce((sum, row) => sum + row[column], 0);
const highest = (column) => (rows) => Math.max(...rows.map((row) => row[column]));
const average = (column) => (rows) => Math.trunc(total(column)(rows) / rows.length);
const distinct = (column) => (rows) => new Set(rows.map((row) => row[column])).size;

class Table {
  constructor(rows) {
    this.rows = rows;
  }
  where(test) {
    return new Table(this.rows.filter(test));
  }
  extend(column, compute) {
    return new Table(this.rows.map((row) => ({ ...row, [column]: compute(row) })));
  }
  join(other, column) {
    const index = partition(other.rows, (row) => row[column]);
    const joined = [];
    for (const row of this.rows) {
      for (const partner of index.get(row[column]) ?? []) joined.push({ ...row, ...partner });
    }
    return new Table(joined);
  }
  groupBy(columns, aggregates) {
    const groups = partition(this.rows, (row) => joinColumns(row, columns));
    const entries = Object.entries(aggregates);
    return new Table([...groups.keys()].sort().map((key) => {
      const members = groups.get(key), result = {};
      for (const column of columns) result[column] = members[0][column];
      for (const [name, aggregate] of entries) result[name] = aggregate(members);
      return result;
    }));
  }
  top(limit, column) {
    return new Table([...this.rows].sort((a, b) => b[column] - a[column]).slice(0, limit));
  }
  lines() {
    return this.rows.map((row) => joinColumns(row, Object.keys(row).sort()));
  }
}

const generate = (length, make) => new Table(Array.from({ length }, (_, i) => make(i + 1)));

const customers = generate(300, (id) => ({ customer: id, city: pick(CITIES), tier: pick(TIERS) }));
const products = generate(120, (id) => ({ product: id, category: pick(CATEGORIES), price: 5 + rand(200) }));
const sales = generate(4000, (id) => (
  { sale: id, customer: 1 + rand(300), product: 1 + rand(120), quantity: 1 + rand(9), month: 1 + rand(12) }));

const revenue = (row) => row.price * row.quantity;

const REPORTS = [
  () => {
    const month = 1 + rand(12);
    return sales.where((row) => row.month === month)
      .join(products, 'product').join(customers, 'customer').extend('revenue', revenue)
      .groupBy(['city', 'category'], { income: total('revenue'), orders: count() })
      .top(10, 'income');
  },
  () => {
    const city = pick(CITIES);
    return customers.where((row) => row.city === city)
      .join(sales, 'customer').join(products, 'product').extend('revenue', revenue)
      .groupBy(['customer', 'tier'], { spent: total('revenue'), kinds: distinct('category'), largest: highest('revenue') })
      .where((row) => row.kinds >= 4)
      .top(5, 'spent');
  },
  () => {
    const bulk = 4 + rand(5);
    return sales.where((row) => row.quantity >= bulk)
      .groupBy(['product'], { buyers: distinct('customer'), usual: average('quantity') })
      .join(products, 'product')
      .top(8, 'buyers');
  },
];

let shown = 0;
for (let n = 1; n <= N; n++) {
  for (const report of REPORTS) {
    const lines = report().lines();
    shown += lines.length;
    for (const line of lines) for (let j = 0; j < line.length; j++) mix(line.charCodeAt(j));
    if (n === N) console.log(lines[0]);
  }
}
console.log(`${shown} ${check}`);
