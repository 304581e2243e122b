// The predefined methods that have short cuts when their arguments' types are known.
var n = length("abc");

print(max([n, 3.0]) + " " + max([3.0, n]) + " " + min([n, 2, 2.5]) + " " + min([n]));
print(max([n++, n++]) + " " + n);

var queue = toQueue([1, 2, 3]), stack = toStack([4, 5]), set = toSet([2, 7]);
print(append([0], queue));
print(toArray(append(queue, stack)));
print(toArray(append(stack, queue)));
print(toArray(append(set, queue)));

// The test sees the elements that were there at the start.
print(toArray(filter(lambda(x) { queue.removeAll(); queue.put(9); return x != 2; }, queue)));
print(toArray(queue));
var odd = filter(lambda(x) { return x % 2 == 1; }, toStack(range(1, 9)));
odd.push(0);
print(toArray(odd));

// The parts are read only when all have been made.
var shared = [0];
print(mappend(lambda(x) { shared[0] = x; return x == 2 ? [] : shared; }, [1, 2, 3]));

var text = "a";
text += text + n + (text = "b");
print(text);
var counts = {};
counts[appendChar("", '7')] = 1;
counts[7] += 1;
counts[appendChar("", 'k')] = 5;
print(counts["7"] + " " + counts["k"] + " " + (appendChar("", 'k') == "k"));
