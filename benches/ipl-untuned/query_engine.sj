// A small query engine: tables of rows with filters, computed columns, hash joins, grouping
// and ordering, which reports on a shop's sales. N is the number of rounds of reports.
final N = 175;

var seed = 877;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final CITIES = ["Austin", "Bergen", "Cusco", "Delhi", "Essen", "Fez", "Genoa", "Hanoi", "Izmir", "Jaipur"];
final CATEGORIES = ["books", "games", "garden", "music", "sports", "tools", "toys"];
final TIERS = ["basic", "silver", "gold"];

pick(options) { return options[rand(length(options))]; }

copyInto(target, row) {
  var names = getNames(row);
  for (var i = 0; i < length(names); i++)
    target[names[i]] = row[names[i]];
  return target;
}

// The rows under each key.
partition(rows, keyOf) {
  var groups = {};
  for (var i = 0; i < length(rows); i++) {
    var key = keyOf(rows[i]);
    if (!hasName(key, groups))
      groups[key] = Queue();
    groups[key].put(rows[i]);
  }
  var keys = getNames(groups);
  for (var i = 0; i < length(keys); i++)
    groups[keys[i]] = toArray(groups[keys[i]]);
  return groups;
}

joinColumns(row, columns) {
  return reduce(lambda(text, column) { return text + row[column] + "|"; }, columns, "");
}

// An aggregate turns a group's rows into one value.
valuesOf(column, rows) { return map(lambda(row) { return row[column]; }, rows); }
count() { return lambda(rows) { return length(rows); }; }
total(column) { return lambda(rows) { return sum(valuesOf(column, rows)); }; }
highest(column) { return lambda(rows) { return max(valuesOf(column, rows)); }; }
average(column) { return lambda(rows) { return sum(valuesOf(column, rows)) / length(rows); }; }
distinct(column) { return lambda(rows) { return size(toSet(valuesOf(column, rows))); }; }

Table(rows) {
  where(test) { return Table(filter(test, rows)); }

  extend(column, compute) {
    return Table(map(lambda(row) {
      var wider = copyInto({}, row);
      wider[column] = compute(row);
      return wider;
    }, rows));
  }

  join(other, column) {
    var index = partition(other.rows, lambda(row) { return "" + row[column]; });
    var joined = Queue();
    for (var i = 0; i < length(rows); i++) {
      var key = "" + rows[i][column];
      if (!hasName(key, index))
        continue;
      var partners = index[key];
      for (var j = 0; j < length(partners); j++)
        joined.put(copyInto(copyInto({}, rows[i]), partners[j]));
    }
    return Table(toArray(joined));
  }

  // One row for each group, in the order of the groups' keys.
  groupBy(columns, aggregates) {
    var groups = partition(rows, lambda(row) { return joinColumns(row, columns); });
    var names = getNames(aggregates);
    return Table(map(lambda(members) {
      var result = {};
      for (var i = 0; i < length(columns); i++)
        result[columns[i]] = members[0][columns[i]];
      for (var i = 0; i < length(names); i++)
        result[names[i]] = aggregates[names[i]](members);
      return result;
    }, getValues(groups)));
  }

  // The rows with the largest values in a column.
  top(limit, column) {
    var sorted = sortc(rows, lambda(a, b) { return a[column] > b[column]; });
    var first = new array[min([limit, length(sorted)])];
    arrayCopy(sorted, 0, first, 0, length(first));
    return Table(first);
  }

  lines() { return map(lambda(row) { return joinColumns(row, getNames(row)); }, rows); }

  return this;
}

generate(rows, make) { return Table(map(make, range(1, rows))); }

var customers = generate(300, lambda(id) { return {customer: id, city: pick(CITIES), tier: pick(TIERS)}; });
var products = generate(120, lambda(id) { return {product: id, category: pick(CATEGORIES), price: 5 + rand(200)}; });
var sales = generate(4000, lambda(id) {
  return {sale: id, customer: 1 + rand(300), product: 1 + rand(120), quantity: 1 + rand(9), month: 1 + rand(12)};
});

revenue(row) { return row.price * row.quantity; }

final REPORTS = [
  // The best markets of a month.
  lambda() {
    var month = 1 + rand(12);
    return sales.where(lambda(row) { return row.month == month; })
      .join(products, "product").join(customers, "customer").extend("revenue", revenue)
      .groupBy(["city", "category"], {income: total("revenue"), orders: count()})
      .top(10, "income");
  },
  // The best returning customers of a city.
  lambda() {
    var city = pick(CITIES);
    return customers.where(lambda(row) { return row.city == city; })
      .join(sales, "customer").join(products, "product").extend("revenue", revenue)
      .groupBy(["customer", "tier"], {spent: total("revenue"), kinds: distinct("category"), largest: highest("revenue")})
      .where(lambda(row) { return row.kinds >= 4; })
      .top(5, "spent");
  },
  // The products that most customers buy in bulk.
  lambda() {
    var bulk = 4 + rand(5);
    return sales.where(lambda(row) { return row.quantity >= bulk; })
      .groupBy(["product"], {buyers: distinct("customer"), usual: average("quantity")})
      .join(products, "product")
      .top(8, "buyers");
  }
];

var shown = 0;
for (var n = 1; n <= N; n++)
  for (var r = 0; r < length(REPORTS); r++) {
    var lines = REPORTS[r]().lines();
    shown += length(lines);
    for (var i = 0; i < length(lines); i++)
      for (var j = 0; j < length(lines[i]); j++)
        mix(charAt(lines[i], j));
    if (n == N)
      print(lines[0]);
  }
print(shown + " " + check);
