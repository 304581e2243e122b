# Recursion, a sieve, a merge sort, a product of float matrices, and a long string.
# Written for speed in Ruby, with the ranges, `while` and `<<` that JiPi lacks.

def fibonacci(n)
  n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)
end

def count_primes(limit)
  is_prime = Array.new(limit) { |n| n > 1 }
  count = 0
  limit.times do |n|
    next unless is_prime[n]

    count += 1
    multiple = n * n
    while multiple < limit
      is_prime[multiple] = false
      multiple += n
    end
  end
  count
end

def sort(values)
  return values if values.length < 2

  left = []
  right = []
  values.each { |value| (left.length > right.length ? right : left) << value }
  left = sort(left)
  right = sort(right)
  merged = []
  i = j = 0
  while merged.length < values.length
    if j == right.length || (i < left.length && left[i] <= right[j])
      merged << left[i]
      i += 1
    else
      merged << right[j]
      j += 1
    end
  end
  merged
end

def sum_of_square(size)
  matrix = Array.new(size) { |i| Array.new(size) { |j| 1.0 / (i + j + 1) } }
  sum = 0.0
  size.times do |i|
    size.times do |j|
      size.times { |k| sum += matrix[i][k] * matrix[k][j] }
    end
  end
  sum
end

values = []
text = +''
seed = 1
200_000.times do
  seed = seed * 48_271 % 2_147_483_647
  values << seed
  text << seed.to_s << ' '
end
p [fibonacci(34), count_primes(1_000_000), sort(values)[100_000], sum_of_square(200), text.length]
