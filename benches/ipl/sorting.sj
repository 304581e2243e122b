// Hand-written sorts: quicksort on numbers, and a merge sort that is given
// its comparison, on a table of high scores. N is the number of rounds.
final N = 500;

final NUMBERS = 5000;
final PLAYERS = 1000;

var seed = 16;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

insertionSort(a, lo, hi) {
  for (var i = lo + 1; i <= hi; i++) {
    var value = a[i];
    var j = i;
    while (j > lo && a[j - 1] > value) {
      a[j] = a[j - 1];
      j--;
    }
    a[j] = value;
  }
}

quickSort(a, lo, hi) {
  if (hi - lo < 8) {
    insertionSort(a, lo, hi);
    return;
  }
  var pivot = a[(lo + hi) / 2];
  var i = lo, j = hi;
  while (i <= j) {
    while (a[i] < pivot)
      i++;
    while (a[j] > pivot)
      j--;
    if (i <= j) {
      var t = a[i];
      a[i++] = a[j];
      a[j--] = t;
    }
  }
  quickSort(a, lo, j);
  quickSort(a, i, hi);
}

slice(a, from, count) {
  var part = new array[count];
  arrayCopy(a, from, part, 0, count);
  return part;
}

mergeSort(a, before) {
  var n = length(a);
  if (n < 2)
    return a;
  var left = mergeSort(slice(a, 0, n / 2), before);
  var right = mergeSort(slice(a, n / 2, n - n / 2), before);
  var merged = new array[n];
  var i = 0, j = 0;
  for (var k = 0; k < n; k++)
    if (i == length(left) || (j < length(right) && before(right[j], left[i])))
      merged[k] = right[j++];
    else
      merged[k] = left[i++];
  return merged;
}

initials() {
  var text = "";
  for (var i = 0; i < 3; i++)
    text = appendChar(text, 'A' + rand(26));
  return text;
}

var medians = 0;
var check = 0;
for (var pass = 0; pass < N; pass++) {
  var numbers = new array[NUMBERS];
  for (var i = 0; i < NUMBERS; i++)
    numbers[i] = rand(100000);
  quickSort(numbers, 0, NUMBERS - 1);
  medians += numbers[NUMBERS / 2];

  var table = new array[PLAYERS];
  for (var i = 0; i < PLAYERS; i++)
    table[i] = {id: i, name: initials(), score: rand(200)};
  table = mergeSort(table, lambda(a, b) { return a.name < b.name; });
  table = mergeSort(table, lambda(a, b) { return a.score > b.score; });
  for (var i = 0; i < PLAYERS; i++)
    check = (check * 31 + table[i].id) % 1000003;
}
print(medians);
print(check);
