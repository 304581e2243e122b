// Whole numbers of any size, used for pi, a factorial and a Fibonacci number.
'use strict';
const N = 10;

const BASE = 10000;

class Big {
  constructor(digits) {
    let used = digits.length;
    while (used > 0 && digits[used - 1] === 0) used--;
    this.digits = digits;
    this.used = used;
  }
  static from(n) { return new Big([n % BASE, (n / BASE | 0) % BASE, n / BASE / BASE | 0]); }
  digit(i) { return i < this.used ? this.digits[i] : 0; }
  isZero() { return this.used === 0; }
  plus(other) {
    const result = new Array(Math.max(this.used, other.used) + 1);
    let carry = 0;
    for (let i = 0; i < result.length; i++) {
      carry += this.digit(i) + other.digit(i);
      result[i] = carry % BASE;
      carry = carry / BASE | 0;
    }
    return new Big(result);
  }
  minus(other) {
    const result = new Array(this.used);
    let borrow = 0;
    for (let i = 0; i < this.used; i++) {
      const difference = this.digits[i] - other.digit(i) - borrow;
      borrow = difference < 0 ? 1 : 0;
      result[i] = difference + borrow * BASE;
    }
    return new Big(result);
  }
  times(other) {
    if (typeof other === 'number') other = Big.from(other);
    const { digits, used } = this, result = new Array(used + other.used).fill(0);
    for (let i = 0; i < other.used; i++) {
      let carry = 0;
      for (let j = 0; j < used; j++) {
        carry += result[i + j] + other.digits[i] * digits[j];
        result[i + j] = carry % BASE;
        carry = carry / BASE | 0;
      }
      result[i + used] = carry;
    }
    return new Big(result);
  }
  over(divisor) {
    const result = new Array(this.used);
    let rest = 0;
    for (let i = this.used - 1; i >= 0; i--) {
      rest = rest * BASE + this.digits[i];
      result[i] = rest / divisor | 0;
      rest %= divisor;
    }
    return new Big(result);
  }
  toText() {
    let text = String(this.digit(Math.max(this.used - 1, 0)));
    for (let i = this.used - 2; i >= 0; i--) text += String(this.digits[i]).padStart(4, '0');
    return text;
  }
}

function power(base, exponent) {
  if (exponent === 0) return Big.from(1);
  const half = power(base, exponent >> 1), square = half.times(half);
  return exponent % 2 === 0 ? square : square.times(base);
}

function arccot(x, scale) {
  let term = scale.over(x), total = term;
  for (let k = 1; !term.isZero(); k++) {
    term = term.over(x * x);
    const part = term.over(2 * k + 1);
    total = k % 2 === 1 ? total.minus(part) : total.plus(part);
  }
  return total;
}

function pi(places) {
  const scale = power(10, places + 5);
  return arccot(5, scale).times(16).minus(arccot(239, scale).times(4)).over(100000);
}

function factorial(n) {
  let product = Big.from(1);
  for (let k = 1; k <= n; k++) product = product.times(k);
  return product;
}

function fibonacci(n) {
  if (n === 0) return [Big.from(0), Big.from(1)];
  const [a, b] = fibonacci(n >> 1);
  const even = a.times(b.times(2).minus(a)), odd = a.times(a).plus(b.times(b));
  return n % 2 === 0 ? [even, odd] : [odd, even.plus(odd)];
}

function main() {
  const checks = [0, 0, 0];
  let written = 0;
  for (let i = 0; i < N; i++) {
    [pi(1500 + i), factorial(1500 + i), fibonacci(20000 + i)[0]].forEach((result, r) => {
      const text = result.toText();
      written += text.length;
      for (let at = 0; at < text.length; at++) checks[r] = (checks[r] * 31 + text.charCodeAt(at) - 48) % 1000003;
    });
  }
  console.log([written, ...checks].join('\n'));
}

main();
