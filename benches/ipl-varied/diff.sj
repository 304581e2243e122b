// A line diff: finds the longest common subsequence of two revisions of a file,
// writes a unified patch, and applies the patch to check it. N is the number of revisions.
final N = 450;
final CONTEXT = 2;

var seed = 587;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

final WORDS = ["count", "total", "index", "name", "left", "right", "value", "buffer", "width", "node"];

word() { return WORDS[rand(length(WORDS))]; }

randomLine() {
  switch (rand(8)) {
    case 0: return "}";
    case 1: return "";
    case 2: return "if (" + word() + " < " + rand(100) + ") {";
    case 3: return "  return " + word() + ";";
    case 4: return "  update(" + word() + ", " + word() + ");";
    default: return "  " + word() + " = " + word() + " + " + rand(100) + ";";
  }
}

joinLines(lines) { return reduce(lambda(text, line) { return text + line + "\n"; }, lines, ""); }

splitLines(text) {
  var lines = Queue(), line = "";
  for (var i = 0; i < length(text); i++) {
    var c = charAt(text, i);
    if (c == '\n') {
      lines.put(line);
      line = "";
    } else
      line = appendChar(line, c);
  }
  return toArray(lines);
}

substring(text, from, to) {
  var part = "";
  for (var i = from; i < to; i++)
    part = appendChar(part, charAt(text, i));
  return part;
}

// Deletes, inserts and rewrites a few lines, and keeps the file near 250 lines.
revise(lines) {
  var result = Queue();
  for (var i = 0; i < length(lines); i++) {
    var roll = rand(60);
    if (roll == 0)
      i += rand(3);
    else if (roll == 1)
      result.put(randomLine());
    else {
      if (roll == 2)
        for (var k = rand(length(lines) < 250 ? 8 : 3); k > 0; k--)
          result.put(randomLine());
      result.put(lines[i]);
    }
  }
  return toArray(result);
}

// The edits that turn a into b. Each has a sign, a line, and its place in a.
diff(a, b) {
  var n = length(a), m = length(b);
  var common = new array[n + 1][m + 1];
  for (var i = n; i >= 0; i--)
    for (var j = m; j >= 0; j--) {
      if (i == n || j == m)
        common[i][j] = 0;
      else if (a[i] == b[j])
        common[i][j] = common[i + 1][j + 1] + 1;
      else
        common[i][j] = common[i + 1][j] >= common[i][j + 1] ? common[i + 1][j] : common[i][j + 1];
    }
  var edits = Queue(), i = 0, j = 0;
  while (i < n || j < m) {
    if (i < n && j < m && a[i] == b[j]) {
      edits.put({sign: " ", line: a[i], at: i++});
      j++;
    } else if (j == m || i < n && common[i + 1][j] >= common[i][j + 1])
      edits.put({sign: "-", line: a[i], at: i++});
    else
      edits.put({sign: "+", line: b[j++], at: i});
  }
  return toArray(edits);
}

var hunks = 0;

// The changed lines with their context, in hunks that each start with "@@ line".
unified(edits) {
  var patch = "", inHunk = false;
  for (var i = 0; i < length(edits); i++) {
    var shown = false;
    for (var k = max([0, i - CONTEXT]); k <= i + CONTEXT && k < length(edits); k++)
      if (edits[k].sign != " ")
        shown = true;
    if (shown && !inHunk) {
      patch += "@@ " + (edits[i].at + 1) + "\n";
      hunks++;
    }
    if (shown)
      patch += edits[i].sign + edits[i].line + "\n";
    inHunk = shown;
  }
  return patch;
}

applyPatch(old, patch) {
  var result = Queue(), at = 0, lines = splitLines(patch);
  copyUpTo(end) {
    while (at < end)
      result.put(old[at++]);
  }
  for (var i = 0; i < length(lines); i++) {
    var line = lines[i], sign = charAt(line, 0);
    if (sign == '@') {
      copyUpTo(atoi(substring(line, 3, length(line))) - 1);
      continue;
    }
    var body = substring(line, 1, length(line));
    if (sign != '+' && old[at++] != body)
      error("the patch does not fit at line " + at);
    if (sign != '-')
      result.put(body);
  }
  copyUpTo(length(old));
  return toArray(result);
}

countSign(edits, sign) { return length(filter(lambda(edit) { return edit.sign == sign; }, edits)); }

var file = map(lambda(i) { return randomLine(); }, range(1, 250));
var added = 0, removed = 0, restored = 0, check = 0;
for (var revision = 0; revision < N; revision++) {
  var text = joinLines(revise(file));
  var edits = diff(file, splitLines(text));
  var patch = unified(edits);
  added += countSign(edits, "+");
  removed += countSign(edits, "-");
  for (var i = 0; i < length(patch); i++)
    check = (check * 31 + charAt(patch, i)) % 1000003;
  file = applyPatch(file, patch);
  if (joinLines(file) == text)
    restored++;
}
print("added " + added + " removed " + removed + " hunks " + hunks);
print("restored " + restored + " lines " + length(file));
print(check);
