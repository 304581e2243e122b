// A shop's ledger in a spreadsheet that recalculates only the cells that an
// edit reaches. A cell holds a number, text, or null for blank, and a formula
// is a closure. N is the number of edits.
final N = 37000;

final ROWS = 200, GROUP = 20;

var seed = 204;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var evaluations = 0;

Cell() {
  var value = null;
  var formula = null;
  var stale = false;
  // The cells that have read this one since it last changed.
  var readers = Set();
  return this;
}

Sheet() {
  var cells = {};
  var reader = null;

  cellAt(name) {
    if (!hasName(name, cells))
      cells[name] = Cell();
    return cells[name];
  }

  invalidate(cell) {
    var affected = toArray(cell.readers);
    cell.readers.removeAll();
    for (var i = 0; i < length(affected); i++)
      if (!affected[i].stale) {
        affected[i].stale = true;
        invalidate(affected[i]);
      }
  }

  set(name, content) {
    var cell = cellAt(name);
    cell.stale = isMethod(content);
    if (cell.stale)
      cell.formula = content;
    else {
      cell.formula = null;
      cell.value = content;
    }
    invalidate(cell);
  }

  get(name) {
    var cell = cellAt(name);
    if (reader != null)
      cell.readers.put(reader);
    if (cell.stale) {
      var outer = reader;
      reader = cell;
      cell.value = cell.formula();
      cell.stale = false;
      reader = outer;
      evaluations++;
    }
    return cell.value;
  }

  // The numbers in part of a column, without the blanks and text.
  numbers(column, first, last) {
    return filter(isNumber, map(lambda(row) { return get(column + row); }, range(first, last)));
  }

  return this;
}

var sheet = Sheet();

product(a, b) {
  return lambda() {
    var x = sheet.get(a), y = sheet.get(b);
    if (x == null || y == null)
      return null;
    return isNumber(x) && isNumber(y) ? x * y : "#VALUE";
  };
}

discounted(name, limit) {
  return lambda() {
    var amount = sheet.get(name);
    return isNumber(amount) && amount > limit ? amount * (1 - sheet.get("H1")) : amount;
  };
}

label(name) {
  return lambda() {
    var amount = sheet.get(name);
    if (!isNumber(amount))
      return "check " + name;
    return "$" + (amount | 0);
  };
}

summary(operation, column, first, last) {
  return lambda() {
    var values = sheet.numbers(column, first, last);
    return length(values) == 0 ? "#EMPTY" : operation(values);
  };
}

average(values) { return sum(values) * 1.0 / length(values); }

// A is the quantity and B the price. H1 is the discount on large orders.
sheet.set("H1", 0.125);
for (var row = 1; row <= ROWS; row++) {
  sheet.set("A" + row, 1 + rand(20));
  sheet.set("B" + row, rand(400) / 4.0);
  sheet.set("C" + row, product("A" + row, "B" + row));
  sheet.set("D" + row, discounted("C" + row, 500));
  sheet.set("E" + row, label("D" + row));
}
for (var group = 1; group <= ROWS / GROUP; group++) {
  sheet.set("F" + group, summary(sum, "D", (group - 1) * GROUP + 1, group * GROUP));
  sheet.set("G" + group, summary(average, "A", (group - 1) * GROUP + 1, group * GROUP));
}
sheet.set("H2", summary(sum, "F", 1, ROWS / GROUP));
sheet.set("H3", summary(max, "G", 1, ROWS / GROUP));

var check = 0, letters = 0;

show(name) {
  var value = sheet.get(name);
  if (isNumber(value))
    check = (check * 31 + (value * 100 | 0)) % 1000003;
  else if (value != null)
    letters += length(value);
}

for (var edit = 0; edit < N; edit++) {
  var row = 1 + rand(ROWS);
  var kind = rand(100);
  if (kind == 0)
    sheet.set("H1", rand(5) / 16.0);
  else if (kind < 5)
    sheet.set("A" + row, null);
  else if (kind < 9)
    sheet.set("B" + row, "ask");
  else if (kind < 55)
    sheet.set("A" + row, 1 + rand(20));
  else
    sheet.set("B" + row, rand(400) / 4.0);
  show("D" + row);
  show("E" + row);
  show("H2");
  show("H3");
}
print(evaluations);
print(letters);
print(check);
