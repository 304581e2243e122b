// A bank's double-entry ledger: current, savings and credit accounts take wages,
// purchases and transfers, and each month ends with interest, fees, statements
// and a spending report. Amounts are in cents. N is the number of months.
final N = 35;
final CUSTOMERS = 120;

var seed = 593;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

final SHOPS = ["groceries", "fuel", "books", "travel", "clothes", "dining", "repairs", "health"];

padLeft(text, width) {
  while (length(text) < width)
    text = " " + text;
  return text;
}

padRight(text, width) {
  while (length(text) < width)
    text += " ";
  return text;
}

money(cents) {
  if (cents < 0)
    return "-" + money(-cents);
  return cents / 100 + (cents % 100 < 10 ? ".0" : ".") + cents % 100;
}

var accounts = {}, journal = Queue();
var today = 0, posted = 0, declined = 0;

post(from, to, amount, memo) {
  accounts[from].record(-amount, memo);
  accounts[to].record(amount, memo);
  journal.put({from: from, to: to, amount: amount, memo: memo});
  posted++;
}

pay(from, to, amount, memo) {
  if (accounts[from].allows(amount))
    post(from, to, amount, memo);
  else
    declined++;
}

Account(id) {
  var balance = 0, opening = 0, entries = Queue();

  allows(amount) { return amount <= balance; }
  closeMonth() {}

  record(amount, memo) {
    balance += amount;
    entries.put({day: today, amount: amount, memo: memo});
  }

  // Lists the month's entries with a running balance, and starts a new month.
  statement() {
    var text = id + " opening " + money(opening) + "\n";
    while (!entries.isEmpty()) {
      var entry = entries.get();
      opening += entry.amount;
      text += padLeft("" + entry.day, 2) + " " + padRight(entry.memo, 10)
        + padLeft(money(entry.amount), 10) + padLeft(money(opening), 12) + "\n";
    }
    return text;
  }

  return this;
}

Current(number, overdraft) {
  allows(amount) { return amount <= balance + overdraft; }
  closeMonth() {
    if (balance < 0)
      post(id, "BANK", 1500, "fee");
    else if (balance > 100000)
      post(id, "SAV-" + number, balance - 100000, "sweep");
  }
  return this -> Account("CUR-" + number);
}

Savings(number, rate) {
  final base = Account("SAV-" + number);
  var withdrawals = 0;
  allows(amount) { return withdrawals++ < 2 && base.allows(amount); }
  closeMonth() {
    var interest = round(balance * rate / 12) | 0;
    if (interest > 0)
      post("BANK", id, interest, "interest");
    withdrawals = 0;
  }
  return this -> base;
}

Card(number, credit) {
  allows(amount) { return amount <= balance + credit; }
  closeMonth() {
    if (balance >= 0)
      return;
    post(id, "BANK", round(-balance * 0.015) | 0, "interest");
    pay("CUR-" + number, id, -balance / 2, "repayment");
  }
  return this -> Account("CRD-" + number);
}

open(account) { accounts[account.id] = account; }

open(Account("BANK"));
open(Account("WORLD"));
for (var i = 0; i < CUSTOMERS; i++) {
  open(Current(i, 10000 * rand(6)));
  open(Savings(i, (1 + rand(4)) / 100.0));
  open(Card(i, 50000 + 25000 * rand(5)));
}

transact() {
  var who = rand(CUSTOMERS), roll = rand(10);
  if (roll < 7)
    pay((roll < 4 ? "CUR-" : "CRD-") + who, "WORLD", 200 + rand(20000), SHOPS[rand(length(SHOPS))]);
  else if (roll < 9)
    pay("CUR-" + who, "CUR-" + rand(CUSTOMERS), 500 + rand(10000), "transfer");
  else
    pay("SAV-" + who, "CUR-" + who, 5000 + rand(30000), "withdrawal");
}

// The three largest totals of the month's purchases, grouped by keyOf.
topThree(keyOf) {
  var totals = {};
  var purchases = toArray(filter(lambda(entry) { return entry.to == "WORLD"; }, journal));
  for (var i = 0; i < length(purchases); i++) {
    var key = keyOf(purchases[i]);
    if (!hasName(key, totals))
      totals[key] = 0;
    totals[key] += purchases[i].amount;
  }
  var keys = sortc(getNames(totals), lambda(a, b) { return totals[a] > totals[b] || totals[a] == totals[b] && a < b; });
  var text = "";
  for (var i = 0; i < 3; i++)
    text += (i > 0 ? ", " : "") + keys[i] + " " + money(totals[keys[i]]);
  return text;
}

var printed = 0, check = 0, report = "";

file(text) {
  printed += length(text);
  for (var i = 0; i < length(text); i++)
    check = (check * 31 + charAt(text, i)) % 1000003;
}

final books = getValues(accounts);
for (var month = 0; month < N; month++) {
  today = 1;
  for (var i = 0; i < CUSTOMERS; i++)
    post("WORLD", "CUR-" + i, 90000 + 500 * i, "wages");
  for (var day = 1; day <= 30; day++) {
    today = day;
    for (var i = 0; i < 80; i++)
      transact();
  }
  for (var i = 0; i < length(books); i++)
    books[i].closeMonth();
  for (var i = 0; i < length(books); i++)
    file(books[i].statement());
  report = topThree(lambda(entry) { return entry.memo; }) + "\n" + topThree(lambda(entry) { return entry.from; });
  file(report);
  journal.removeAll();
}
print("posted " + posted + " declined " + declined + " printed " + printed);
print("bank " + money(accounts.BANK.balance) + " trial balance " + money(sum(map(lambda(account) { return account.balance; }, books))));
print(report);
print(check);
