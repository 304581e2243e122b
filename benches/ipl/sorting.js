// Hand-written sorts: quicksort on numbers, and a merge sort that is given
// its comparison, on a table of high scores.
'use strict';
const N = 500;

const NUMBERS = 5000, PLAYERS = 1000;

let seed = 16;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function insertionSort(a, lo, hi) {
  for (let i = lo + 1; i <= hi; i++) {
    const value = a[i];
    let j = i;
    for (; j > lo && a[j - 1] > value; j--) a[j] = a[j - 1];
    a[j] = value;
  }
}

function quickSort(a, lo, hi) {
  if (hi - lo < 8) {
    insertionSort(a, lo, hi);
    return;
  }
  const pivot = a[(lo + hi) >> 1];
  let i = lo, j = hi;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      const t = a[i];
      a[i++] = a[j];
      a[j--] = t;
    }
  }
  quickSort(a, lo, j);
  quickSort(a, i, hi);
}

function mergeSort(a, before) {
  const n = a.length;
  if (n < 2) return a;
  const left = mergeSort(a.slice(0, n >> 1), before), right = mergeSort(a.slice(n >> 1), before);
  const merged = new Array(n);
  for (let i = 0, j = 0, k = 0; k < n; k++) {
    const takeRight = i === left.length || (j < right.length && before(right[j], left[i]));
    merged[k] = takeRight ? right[j++] : left[i++];
  }
  return merged;
}

const initials = () => String.fromCharCode(65 + rand(26), 65 + rand(26), 65 + rand(26));

function main() {
  let medians = 0, check = 0;
  for (let pass = 0; pass < N; pass++) {
    const numbers = [];
    for (let i = 0; i < NUMBERS; i++) numbers.push(rand(100000));
    quickSort(numbers, 0, NUMBERS - 1);
    medians += numbers[NUMBERS / 2];

    let table = [];
    for (let id = 0; id < PLAYERS; id++) table.push({ id, name: initials(), score: rand(200) });
    table = mergeSort(table, (a, b) => a.name < b.name);
    table = mergeSort(table, (a, b) => a.score > b.score);
    for (const player of table) check = (check * 31 + player.id) % 1000003;
  }
  console.log([medians, check].join('\n'));
}

main();
