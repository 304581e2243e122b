// A line diff: finds the longest common subsequence of two revisions, writes a patch, and applies it.
'use strict';
const N = 450;
const CONTEXT = 2;

let seed = 587;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const WORDS = ['count', 'total', 'index', 'name', 'left', 'right', 'value', 'buffer', 'width', 'node'];

const word = () => WORDS[rand(WORDS.length)];

function randomLine() {
  switch (rand(8)) {
    case 0: return '}';
    case 1: return '';
    case 2: return `if (${word()} < ${rand(100)}) {`;
    case 3: return `  return ${word()};`;
    case 4: return `  update(${word()}, ${word()});`;
    default: return `  ${word()} = ${word()} + ${rand(100)};`;
  }
}

const joinLines = lines => lines.join('\n') + '\n';
const splitLines = text => text.split('\n').slice(0, -1);

function revise(lines) {
  const result = [];
  for (let i = 0; i < lines.length; i++) {
    const roll = rand(60);
    if (roll === 0) i += rand(3);
    else if (roll === 1) result.push(randomLine());
    else {
      if (roll === 2) for (let k = rand(lines.length < 250 ? 8 : 3); k > 0; k--) result.push(randomLine());
      result.push(lines[i]);
    }
  }
  return result;
}

function diff(a, b) {
  const n = a.length, m = b.length;
  const common = Array.from({ length: n + 1 }, () => new Array(m + 1).fill(0));
  for (let i = n - 1; i >= 0; i--) {
    for (let j = m - 1; j >= 0; j--) {
      common[i][j] = a[i] === b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const edits = [];
  for (let i = 0, j = 0; i < n || j < m;) {
    if (i < n && j < m && a[i] === b[j]) {
      edits.push({ sign: ' ', line: a[i], at: i++ });
      j++;
    } else if (j === m || i < n && common[i + 1][j] >= common[i][j + 1]) edits.push({ sign: '-', line: a[i], at: i++ });
    else edits.push({ sign: '+', line: b[j++], at: i });
  }
  return edits;
}

let hunks = 0;

function unified(edits) {
  let patch = '', inHunk = false;
  edits.forEach(({ sign, line, at }, i) => {
    let shown = false;
    for (let k = Math.max(0, i - CONTEXT); k <= i + CONTEXT && k < edits.length; k++) if (edits[k].sign !== ' ') shown = true;
    if (shown && !inHunk) {
      patch += `@@ ${at + 1}\n`;
      hunks++;
    }
    if (shown) patch += `${sign}${line}\n`;
    inHunk = shown;
  });
  return patch;
}

function applyPatch(old, patch) {
  const result = [];
  let at = 0;
  const copyUpTo = end => {
    while (at < end) result.push(old[at++]);
  };
  for (const line of splitLines(patch)) {
    const sign = line[0];
    if (sign === '@') {
      copyUpTo(Number(line.slice(3)) - 1);
      continue;
    }
    const body = line.slice(1);
    if (sign !== '+' && old[at++] !== body) throw new Error(`the patch does not fit at line ${at}`);
    if (sign !== '-') result.push(body);
  }
  copyUpTo(old.length);
  return result;
}

const countSign = (edits, sign) => edits.filter(edit => edit.sign === sign).length;

function main() {
  let file = Array.from({ length: 250 }, randomLine);
  let added = 0, removed = 0, restored = 0, check = 0;
  for (let revision = 0; revision < N; revision++) {
    const text = joinLines(revise(file));
    const edits = diff(file, splitLines(text));
    const patch = unified(edits);
    added += countSign(edits, '+');
    removed += countSign(edits, '-');
    for (let i = 0; i < patch.length; i++) check = (check * 31 + patch.charCodeAt(i)) % 1000003;
    file = applyPatch(file, patch);
    if (joinLines(file) === text) restored++;
  }
  console.log(`added ${added} removed ${removed} hunks ${hunks}\nrestored ${restored} lines ${file.length}\n${check}`);
}

main();
