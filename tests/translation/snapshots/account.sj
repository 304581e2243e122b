Account(balance) {
  deposit(amount) { balance += amount; }
  return this;
}

var first = Account(10), second = Account(20);
var accounts = [first, second];
for (var i = 0; i < length(accounts); i++)
  accounts[i].deposit(i + 1);
print(second.balance);
