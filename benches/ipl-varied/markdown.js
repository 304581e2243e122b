// Markdown to HTML: writes random documents, parses them into blocks, and renders emphasis, code and links.
'use strict';
const N = 1400;

let seed = 2004;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const escape = text => text.replace(/[&<>]/g, c => ENTITIES[c]);

const used = new Map();

function tag(name, content) {
  used.set(name, (used.get(name) ?? 0) + 1);
  return `<${name}>${content}</${name}>`;
}

function inline(text) {
  let html = '', plain = 0, i = 0;
  while (i < text.length) {
    const c = text[i];
    let span = null, next = i + 1;
    if (c === '`') {
      const end = text.indexOf('`', i + 1);
      if (end >= 0) {
        span = tag('code', escape(text.slice(i + 1, end)));
        next = end + 1;
      }
    } else if (c === '*' || c === '_') {
      const mark = text.startsWith('**', i) ? '**' : c;
      const end = text.indexOf(mark, i + mark.length);
      if (end >= 0) {
        span = tag(mark === '**' ? 'strong' : 'em', inline(text.slice(i + mark.length, end)));
        next = end + mark.length;
      }
    } else if (c === '[') {
      const middle = text.indexOf('](', i);
      const end = middle < 0 ? -1 : text.indexOf(')', middle);
      if (end >= 0) {
        span = `<a href="${text.slice(middle + 2, end)}">${inline(text.slice(i + 1, middle))}</a>`;
        next = end + 1;
      }
    }
    if (span !== null) {
      html += escape(text.slice(plain, i)) + span;
      plain = next;
    }
    i = next;
  }
  return html + escape(text.slice(plain));
}

const renderAll = blocks => blocks.map(block => block.render()).join('\n');

class Text {
  constructor(name, text) {
    this.name = name;
    this.text = text;
  }
  render() {
    return tag(this.name, inline(this.text));
  }
}

class Code {
  constructor(lines) {
    this.lines = lines;
  }
  render() {
    return tag('pre', escape(this.lines.join('\n')));
  }
}

class Group {
  constructor(name, blocks) {
    this.name = name;
    this.blocks = blocks;
  }
  render() {
    return tag(this.name, `\n${renderAll(this.blocks)}\n`);
  }
}

function parse(lines) {
  const blocks = [];
  let at = 0;
  function take(prefix) {
    const taken = [];
    while (at < lines.length && lines[at] !== '' && lines[at].startsWith(prefix)) taken.push(lines[at++].slice(prefix.length));
    return taken;
  }
  while (at < lines.length) {
    const line = lines[at];
    if (line === '') {
      at++;
    } else if (line.startsWith('#')) {
      const level = line.indexOf(' ');
      blocks.push(new Text(`h${level}`, line.slice(level + 1)));
      at++;
    } else if (line.startsWith('> ')) {
      blocks.push(new Group('blockquote', parse(take('> '))));
    } else if (line.startsWith('- ')) {
      blocks.push(new Group('ul', take('- ').map(item => new Text('li', item))));
    } else if (line.startsWith('    ')) {
      blocks.push(new Code(take('    ')));
    } else {
      blocks.push(new Text('p', take('').join(' ')));
    }
  }
  return blocks;
}

const WORDS = ['the', 'sprite', 'moves', 'across', 'a', 'screen', 'while', 'tiles', 'scroll', 'x<y', 'R&D', 'score', 'of', 'player', '2*3', 'level'];
const PREFIXES = ['', '', '', '- ', '    ', '> ', '> - ', '> > '];
const HEADINGS = ['# ', '## ', '### '];

const word = () => WORDS[rand(WORDS.length)];

function phrase(count) {
  let text = word();
  for (let i = 1; i < count; i++) {
    switch (rand(20)) {
      case 0: text += ` **${phrase(2)}**`; break;
      case 1: text += ` _${phrase(3)}_`; break;
      case 2: text += ` \`${word()}\``; break;
      case 3: text += ` [${phrase(2)}](page${rand(100)}.html)`; break;
      default: text += ` ${word()}`;
    }
  }
  return text;
}

function document() {
  let text = '';
  for (let i = 0; i < 16; i++) {
    if (i % 4 === 0) text += `${HEADINGS[rand(3)]}${phrase(4)}\n`;
    const prefix = PREFIXES[rand(PREFIXES.length)];
    for (let left = 1 + rand(4); left > 0; left--) text += `${prefix}${phrase(4 + rand(8))}\n`;
    text += '\n';
  }
  return text;
}

function main() {
  let read = 0, written = 0, check = 0;
  for (let i = 0; i < N; i++) {
    const text = document();
    const html = renderAll(parse(text.split('\n')));
    read += text.length;
    written += html.length;
    for (let j = 0; j < html.length; j++) check = (check * 31 + html.charCodeAt(j)) % 1000003;
  }
  console.log([...used.keys()].sort().map(name => `${name}=${used.get(name)}`).join(' '));
  console.log(`${read} ${written}\n${check}`);
}

main();
