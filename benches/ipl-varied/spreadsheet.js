// A spreadsheet that recalculates only the cells that an edit reaches.
'use strict';
const N = 37000;

const ROWS = 200, GROUP = 20;

let seed = 204;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let evaluations = 0;

const isNumber = value => typeof value === 'number';

class Cell {
  constructor() {
    this.value = null;
    this.formula = null;
    this.stale = false;
    this.readers = new Set();
  }
  invalidate() {
    const affected = [...this.readers];
    this.readers.clear();
    for (const cell of affected) {
      if (!cell.stale) {
        cell.stale = true;
        cell.invalidate();
      }
    }
  }
}

class Sheet {
  constructor() {
    this.cells = new Map();
    this.reader = null;
  }
  cellAt(name) {
    let cell = this.cells.get(name);
    if (!cell) this.cells.set(name, cell = new Cell());
    return cell;
  }
  set(name, content) {
    const cell = this.cellAt(name);
    cell.stale = typeof content === 'function';
    if (cell.stale) cell.formula = content;
    else {
      cell.formula = null;
      cell.value = content;
    }
    cell.invalidate();
  }
  get(name) {
    const cell = this.cellAt(name), outer = this.reader;
    if (outer !== null) cell.readers.add(outer);
    if (cell.stale) {
      this.reader = cell;
      cell.value = cell.formula();
      cell.stale = false;
      this.reader = outer;
      evaluations++;
    }
    return cell.value;
  }
  numbers(column, first, last) {
    const values = [];
    for (let row = first; row <= last; row++) values.push(this.get(column + row));
    return values.filter(isNumber);
  }
}

const sheet = new Sheet();

const product = (a, b) => () => {
  const x = sheet.get(a), y = sheet.get(b);
  if (x === null || y === null) return null;
  return isNumber(x) && isNumber(y) ? x * y : '#VALUE';
};

const discounted = (name, limit) => () => {
  const amount = sheet.get(name);
  return isNumber(amount) && amount > limit ? amount * (1 - sheet.get('H1')) : amount;
};

const label = name => () => {
  const amount = sheet.get(name);
  return isNumber(amount) ? '$' + (amount | 0) : 'check ' + name;
};

const summary = (operation, column, first, last) => () => {
  const values = sheet.numbers(column, first, last);
  return values.length === 0 ? '#EMPTY' : operation(values);
};

const sum = values => values.reduce((a, b) => a + b, 0);
const average = values => sum(values) / values.length;
const max = values => Math.max(...values);

function main() {
  sheet.set('H1', 0.125);
  for (let row = 1; row <= ROWS; row++) {
    sheet.set('A' + row, 1 + rand(20));
    sheet.set('B' + row, rand(400) / 4);
    sheet.set('C' + row, product('A' + row, 'B' + row));
    sheet.set('D' + row, discounted('C' + row, 500));
    sheet.set('E' + row, label('D' + row));
  }
  for (let group = 1; group <= ROWS / GROUP; group++) {
    sheet.set('F' + group, summary(sum, 'D', (group - 1) * GROUP + 1, group * GROUP));
    sheet.set('G' + group, summary(average, 'A', (group - 1) * GROUP + 1, group * GROUP));
  }
  sheet.set('H2', summary(sum, 'F', 1, ROWS / GROUP));
  sheet.set('H3', summary(max, 'G', 1, ROWS / GROUP));

  let check = 0, letters = 0;
  function show(name) {
    const value = sheet.get(name);
    if (isNumber(value)) check = (check * 31 + (value * 100 | 0)) % 1000003;
    else if (value !== null) letters += value.length;
  }
  for (let edit = 0; edit < N; edit++) {
    const row = 1 + rand(ROWS), kind = rand(100);
    if (kind === 0) sheet.set('H1', rand(5) / 16);
    else if (kind < 5) sheet.set('A' + row, null);
    else if (kind < 9) sheet.set('B' + row, 'ask');
    else if (kind < 55) sheet.set('A' + row, 1 + rand(20));
    else sheet.set('B' + row, rand(400) / 4);
    show('D' + row);
    show('E' + row);
    show('H2');
    show('H3');
  }
  console.log([evaluations, letters, check].join('\n'));
}

main();
