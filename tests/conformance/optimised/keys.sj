// A number and its text are one name, wherever the table keeps it.
var table = {};
for (var i = 0; i < 300; i++)
  table[i * 37 % 301 - 20] = i;
table["" + 5]++;
table["05"] = "text";
removeName("17", table);
print([table[5], table["5"], table["05"], table[-20], hasName("" + 17, table), hasName("" + 18, table)]);
print(length(getNames(table)));
print(toArray(toSet([10, 9, -1, 100, 2, -20, 0])));
var words = ["if", "i", "iff", "If", ""];
for (var i = 0; i < length(words); i++)
  switch (words[i] + "") { case "if": print(1); break; case "": print(2); break; default: print(0); }
