// A bank's double-entry ledger, with monthly interest, fees, statements and a spending report.
'use strict';
const N = 35;
const CUSTOMERS = 120;

let seed = 593;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const SHOPS = ['groceries', 'fuel', 'books', 'travel', 'clothes', 'dining', 'repairs', 'health'];

function money(cents) {
  if (cents < 0) return '-' + money(-cents);
  return `${Math.floor(cents / 100)}${cents % 100 < 10 ? '.0' : '.'}${cents % 100}`;
}

const accounts = new Map();
let journal = [], today = 0, posted = 0, declined = 0;

function post(from, to, amount, memo) {
  accounts.get(from).record(-amount, memo);
  accounts.get(to).record(amount, memo);
  journal.push({ from, to, amount, memo });
  posted++;
}

function pay(from, to, amount, memo) {
  if (accounts.get(from).allows(amount)) post(from, to, amount, memo);
  else declined++;
}

class Account {
  constructor(id) {
    this.id = id;
    this.balance = 0;
    this.opening = 0;
    this.entries = [];
  }
  allows(amount) { return amount <= this.balance; }
  closeMonth() {}
  record(amount, memo) {
    this.balance += amount;
    this.entries.push({ day: today, amount, memo });
  }
  statement() {
    let text = `${this.id} opening ${money(this.opening)}\n`;
    for (const { day, amount, memo } of this.entries) {
      this.opening += amount;
      text += `${String(day).padStart(2)} ${memo.padEnd(10)}${money(amount).padStart(10)}${money(this.opening).padStart(12)}\n`;
    }
    this.entries = [];
    return text;
  }
}

class Current extends Account {
  constructor(number, overdraft) {
    super(`CUR-${number}`);
    this.number = number;
    this.overdraft = overdraft;
  }
  allows(amount) { return amount <= this.balance + this.overdraft; }
  closeMonth() {
    if (this.balance < 0) post(this.id, 'BANK', 1500, 'fee');
    else if (this.balance > 100000) post(this.id, `SAV-${this.number}`, this.balance - 100000, 'sweep');
  }
}

class Savings extends Account {
  constructor(number, rate) {
    super(`SAV-${number}`);
    this.rate = rate;
    this.withdrawals = 0;
  }
  allows(amount) { return this.withdrawals++ < 2 && super.allows(amount); }
  closeMonth() {
    const interest = Math.round(this.balance * this.rate / 12);
    if (interest > 0) post('BANK', this.id, interest, 'interest');
    this.withdrawals = 0;
  }
}

class Card extends Account {
  constructor(number, credit) {
    super(`CRD-${number}`);
    this.number = number;
    this.credit = credit;
  }
  allows(amount) { return amount <= this.balance + this.credit; }
  closeMonth() {
    if (this.balance >= 0) return;
    post(this.id, 'BANK', Math.round(-this.balance * 0.015), 'interest');
    pay(`CUR-${this.number}`, this.id, Math.floor(-this.balance / 2), 'repayment');
  }
}

function transact() {
  const who = rand(CUSTOMERS), roll = rand(10);
  if (roll < 7) pay((roll < 4 ? 'CUR-' : 'CRD-') + who, 'WORLD', 200 + rand(20000), SHOPS[rand(SHOPS.length)]);
  else if (roll < 9) pay(`CUR-${who}`, `CUR-${rand(CUSTOMERS)}`, 500 + rand(10000), 'transfer');
  else pay(`SAV-${who}`, `CUR-${who}`, 5000 + rand(30000), 'withdrawal');
}

function topThree(keyOf) {
  const totals = new Map();
  for (const entry of journal.filter(entry => entry.to === 'WORLD')) {
    const key = keyOf(entry);
    totals.set(key, (totals.get(key) ?? 0) + entry.amount);
  }
  const ranked = [...totals].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
  return ranked.slice(0, 3).map(([key, total]) => `${key} ${money(total)}`).join(', ');
}

let printed = 0, check = 0;

function file(text) {
  printed += text.length;
  for (let i = 0; i < text.length; i++) check = (check * 31 + text.charCodeAt(i)) % 1000003;
}

function main() {
  const open = account => accounts.set(account.id, account);
  open(new Account('BANK'));
  open(new Account('WORLD'));
  for (let i = 0; i < CUSTOMERS; i++) {
    open(new Current(i, 10000 * rand(6)));
    open(new Savings(i, (1 + rand(4)) / 100));
    open(new Card(i, 50000 + 25000 * rand(5)));
  }
  const books = [...accounts.keys()].sort().map(id => accounts.get(id));
  let report = '';
  for (let month = 0; month < N; month++) {
    today = 1;
    for (let i = 0; i < CUSTOMERS; i++) post('WORLD', `CUR-${i}`, 90000 + 500 * i, 'wages');
    for (let day = 1; day <= 30; day++) {
      today = day;
      for (let i = 0; i < 80; i++) transact();
    }
    for (const account of books) account.closeMonth();
    for (const account of books) file(account.statement());
    report = `${topThree(entry => entry.memo)}\n${topThree(entry => entry.from)}`;
    file(report);
    journal = [];
  }
  const trial = books.reduce((total, account) => total + account.balance, 0);
  console.log(`posted ${posted} declined ${declined} printed ${printed}`);
  console.log(`bank ${money(accounts.get('BANK').balance)} trial balance ${money(trial)}\n${report}\n${check}`);
}

main();
