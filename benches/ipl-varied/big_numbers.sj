// Whole numbers of any size, used for pi by Machin's formula, a factorial and
// a Fibonacci number. N is the number of rounds, each a little larger.
final N = 10;

final BASE = 10000;

zeros(count) {
  var digits = new array[count];
  for (var i = 0; i < count; i++)
    digits[i] = 0;
  return digits;
}

// The digits are in base 10000, with the lowest first.
Big(digits) {
  var used = length(digits);
  while (used > 0 && digits[used - 1] == 0)
    used--;

  digit(i) { return i < used ? digits[i] : 0; }
  isZero() { return used == 0; }

  plus(other) {
    var result = new array[(used > other.used ? used : other.used) + 1];
    var carry = 0;
    for (var i = 0; i < length(result); i++) {
      carry += digit(i) + other.digit(i);
      result[i] = carry % BASE;
      carry /= BASE;
    }
    return Big(result);
  }

  // The other number must not be the larger.
  minus(other) {
    var result = new array[used];
    var borrow = 0;
    for (var i = 0; i < used; i++) {
      var difference = digits[i] - other.digit(i) - borrow;
      borrow = difference < 0 ? 1 : 0;
      result[i] = difference + borrow * BASE;
    }
    return Big(result);
  }

  // Takes a Big or an integer.
  times(other) {
    if (isNumber(other))
      other = toBig(other);
    var result = zeros(used + other.used);
    for (var i = 0; i < other.used; i++) {
      var carry = 0;
      for (var j = 0; j < used; j++) {
        carry += result[i + j] + other.digits[i] * digits[j];
        result[i + j] = carry % BASE;
        carry /= BASE;
      }
      result[i + used] = carry;
    }
    return Big(result);
  }

  // The divisor is an integer below 200000.
  over(divisor) {
    var result = new array[used];
    var rest = 0;
    for (var i = used - 1; i >= 0; i--) {
      rest = rest * BASE + digits[i];
      result[i] = rest / divisor;
      rest %= divisor;
    }
    return Big(result);
  }

  toText() {
    var text = "" + digit(used == 0 ? 0 : used - 1);
    for (var i = used - 2; i >= 0; i--) {
      var group = "" + digits[i];
      while (length(group) < 4)
        group = "0" + group;
      text += group;
    }
    return text;
  }

  return this;
}

toBig(n) { return Big([n % BASE, n / BASE % BASE, n / BASE / BASE]); }

power(base, exponent) {
  if (exponent == 0)
    return toBig(1);
  var half = power(base, exponent / 2);
  var square = half.times(half);
  return exponent % 2 == 0 ? square : square.times(base);
}

// The arctangent of 1 / x, times the scale.
arccot(x, scale) {
  var term = scale.over(x);
  var total = term;
  for (var k = 1; !term.isZero(); k++) {
    term = term.over(x * x);
    var part = term.over(2 * k + 1);
    total = k % 2 == 1 ? total.minus(part) : total.plus(part);
  }
  return total;
}

pi(places) {
  var scale = power(10, places + 5);
  return arccot(5, scale).times(16).minus(arccot(239, scale).times(4)).over(100000);
}

factorial(n) {
  return reduce(lambda(product, k) { return product.times(k); }, range(1, n), toBig(1));
}

// Fibonacci numbers n and n + 1.
fibonacci(n) {
  if (n == 0)
    return [toBig(0), toBig(1)];
  var pair = fibonacci(n / 2);
  var a = pair[0], b = pair[1];
  var even = a.times(b.times(2).minus(a));
  var odd = a.times(a).plus(b.times(b));
  return n % 2 == 0 ? [even, odd] : [odd, even.plus(odd)];
}

var written = 0;
var checks = [0, 0, 0];
for (var i = 0; i < N; i++) {
  var results = [pi(1500 + i), factorial(1500 + i), fibonacci(20000 + i)[0]];
  for (var r = 0; r < length(results); r++) {
    var text = results[r].toText();
    written += length(text);
    for (var at = 0; at < length(text); at++)
      checks[r] = (checks[r] * 31 + charAt(text, at) - '0') % 1000003;
  }
}
print(written);
for (var r = 0; r < length(checks); r++)
  print(checks[r]);
