// Dynamic programming on text: edit distance, a diff and even line breaks.
'use strict';
const N = 83;

const VOCABULARY = 150, PAGE_WORDS = 250, LINE_WIDTH = 48;
const SYLLABLES = ['ka', 'lo', 'mi', 'ren', 'tu', 'sha', 'vor', 'e', 'din', 'qua', 'bel', 'os'];

let seed = 305;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function makeWord() {
  const parts = [];
  for (let count = 2 + rand(3); count > 0; count--) parts.push(SYLLABLES[rand(SYLLABLES.length)]);
  return parts.join('');
}

function mistype(word) {
  let typed = '';
  for (const c of word) {
    switch (rand(50)) {
      case 0: break;
      case 1: typed += String.fromCharCode(97 + rand(26)); break;
      case 2: typed += c + c; break;
      default: typed += c;
    }
  }
  return typed;
}

function editDistance(a, b) {
  let previous = new Array(b.length + 1);
  for (let j = 0; j <= b.length; j++) previous[j] = j;
  for (let i = 1; i <= a.length; i++) {
    const current = new Array(b.length + 1);
    current[0] = i;
    for (let j = 1; j <= b.length; j++) {
      const change = a.charCodeAt(i - 1) === b.charCodeAt(j - 1) ? 0 : 1;
      current[j] = Math.min(previous[j - 1] + change, Math.min(previous[j], current[j - 1]) + 1);
    }
    previous = current;
  }
  return previous[b.length];
}

const dictionary = Array.from({ length: VOCABULARY }, makeWord), known = new Set(dictionary);

function suggest(word) {
  if (known.has(word)) return word;
  let best = null, nearest = 3;
  for (const entry of dictionary) {
    if (Math.abs(entry.length - word.length) >= nearest) continue;
    const distance = editDistance(word, entry);
    if (distance < nearest) {
      nearest = distance;
      best = entry;
    }
  }
  return best;
}

function diff(before, after) {
  const n = before.length, m = after.length;
  const common = Array.from({ length: n + 1 }, () => new Array(m + 1).fill(0));
  for (let i = n - 1; i >= 0; i--)
    for (let j = m - 1; j >= 0; j--)
      common[i][j] = before[i] === after[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
  const changes = [];
  let i = 0, j = 0;
  while (i < n || j < m) {
    if (i < n && j < m && before[i] === after[j]) {
      i++;
      j++;
    } else if (j === m || (i < n && common[i + 1][j] >= common[i][j + 1])) changes.push('-' + before[i++]);
    else changes.push('+' + after[j++]);
  }
  return changes;
}

function wrap(words) {
  const memo = new Map();
  function layout(first) {
    if (first === words.length) return { cost: 0, end: first, rest: null };
    if (memo.has(first)) return memo.get(first);
    let best = null, width = -1;
    for (let end = first + 1; end <= words.length; end++) {
      width += words[end - 1].length + 1;
      if (width > LINE_WIDTH) break;
      const rest = layout(end), gap = end === words.length ? 0 : LINE_WIDTH - width, cost = gap * gap + rest.cost;
      if (best === null || cost < best.cost) best = { cost, end, rest };
    }
    memo.set(first, best);
    return best;
  }
  const lines = [];
  for (let plan = layout(0), at = 0; plan.rest !== null; at = plan.end, plan = plan.rest)
    lines.push(words.slice(at, plan.end).join(' '));
  return lines;
}

function hashText(hash, text) {
  for (let i = 0; i < text.length; i++) hash = (hash * 31 + text.charCodeAt(i)) % 1000003;
  return (hash + text.length) % 1000003;
}

function main() {
  let changeCount = 0, lineCount = 0, check = 0;
  for (let page = 0; page < N; page++) {
    const original = Array.from({ length: PAGE_WORDS }, () => dictionary[rand(VOCABULARY)]);
    const mended = original.map(mistype).map(suggest).filter(word => word !== null);
    const changes = diff(original, mended), lines = wrap(mended);
    changeCount += changes.length;
    lineCount += lines.length;
    check = changes.concat(lines).reduce(hashText, check);
  }
  console.log([changeCount, lineCount, check].join('\n'));
}

main();
