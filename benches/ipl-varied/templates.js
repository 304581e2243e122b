// A template engine with loops, conditions, dotted paths and filters renders the web pages of made-up guilds.
'use strict';
const N = 6000;

let seed = 403;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const filters = {
  upper: text => text.toUpperCase(),
  escape(text) {
    let result = '';
    for (let i = 0; i < text.length; i++) {
      switch (text[i]) {
        case '<': result += '&lt;'; break;
        case '>': result += '&gt;'; break;
        case '&': result += '&amp;'; break;
        default: result += text[i];
      }
    }
    return result;
  },
  money: cents => Math.floor(cents / 100) + (cents % 100 < 10 ? '.0' : '.') + cents % 100,
  count: items => items.length,
};

// A scope links to its parent by a field, since making each one a prototype is slow.
function lookUp(path, scope) {
  let value;
  for (; scope !== null && value === undefined; scope = scope.parent) value = scope.names[path[0]];
  for (let i = 1; i < path.length; i++) {
    if (typeof value !== 'object') return undefined;
    value = value[path[i]];
  }
  return value;
}

function renderAll(nodes, scope) {
  let text = '';
  for (const node of nodes) text += node.render(scope);
  return text;
}

class Text {
  constructor(text) {
    this.text = text;
  }
  render() {
    return this.text;
  }
}

class Field {
  constructor(words) {
    this.words = words;
    this.path = words[0].split('.');
  }
  render(scope) {
    let value = lookUp(this.path, scope);
    if (value === undefined) return '';
    for (let i = 1; i < this.words.length; i++) value = filters[this.words[i]](value);
    return '' + value;
  }
}

class Condition {
  constructor(path, body, otherwise) {
    this.path = path;
    this.body = body;
    this.otherwise = otherwise;
  }
  render(scope) {
    const value = lookUp(this.path, scope);
    const empty = value === undefined || value === false || (Array.isArray(value) && value.length === 0);
    return renderAll(empty ? this.otherwise : this.body, scope);
  }
}

class Loop {
  constructor(name, path, body) {
    this.name = name;
    this.path = path;
    this.body = body;
  }
  render(scope) {
    const items = lookUp(this.path, scope);
    let text = '';
    for (let i = 0; i < items.length; i++) {
      const names = { index: i + 1, more: i < items.length - 1 };
      names[this.name] = items[i];
      text += renderAll(this.body, { names, parent: scope });
    }
    return text;
  }
}

class Parser {
  constructor(template) {
    this.template = template;
    this.position = 0;
    this.closer = null;
  }
  readUntil(stop) {
    const start = this.position;
    while (this.position < this.template.length && this.template[this.position] !== stop) this.position++;
    return this.template.slice(start, this.position++);
  }
  block() {
    const nodes = [];
    while (this.position < this.template.length) {
      const text = this.readUntil('{');
      if (text !== '') nodes.push(new Text(text));
      if (this.position >= this.template.length) break;
      const words = this.readUntil('}').split(' ');
      if (words[0] === 'end' || words[0] === 'else') {
        this.closer = words[0];
        break;
      } else if (words[0] === 'for') nodes.push(new Loop(words[1], words[3].split('.'), this.block()));
      else if (words[0] === 'if') {
        const body = this.block();
        nodes.push(new Condition(words[1].split('.'), body, this.closer === 'else' ? this.block() : []));
      } else nodes.push(new Field(words));
    }
    return nodes;
  }
}

const PAGE = '<h1>{guild.name upper escape}</h1><p>{guild.members count} members in {realm}</p>\n' +
  '{for member in guild.members}<h2>{index}. {member.name escape}{if member.online} (online){end}</h2>\n' +
  '<p>Level {member.level} of {guild.name escape}{if member.pet}, with {member.pet.name upper}{end}</p>\n' +
  '{if member.items}<p>{for item in member.items}{item.amount} x {item.name escape} at {item.price money} {currency}' +
  '{if more}, {else}.{end}{end}</p>{else}<p>Nothing for sale.</p>{end}\n{end}<hr>Page {number}\n';
const SYLLABLES = ['ka', 'lor', 'mi', 'dun', 'the', 'ra', 'vos', 'el', 'gri', 'an', ' & ', '<o>'];

function makeName() {
  let name = '';
  for (let left = 2 + rand(3); left > 0; left--) name += SYLLABLES[rand(SYLLABLES.length)];
  return name;
}

function makeList(count, make) {
  const list = new Array(count);
  for (let i = 0; i < count; i++) list[i] = make();
  return list;
}

const makeItem = () => ({ name: makeName(), amount: 1 + rand(20), price: rand(50000) });

function makeMember() {
  const member = { name: makeName(), level: 1 + rand(60), online: rand(3) === 0, items: makeList(rand(5), makeItem) };
  if (rand(4) === 0) member.pet = { name: makeName() };
  return member;
}

function main() {
  const site = { names: { realm: 'Eastmarch', currency: 'gold' }, parent: null };
  let nodes, letters = 0, check = 0;
  for (let number = 0; number < N; number++) {
    if (number % 20 === 0) nodes = new Parser(PAGE).block();
    const guild = { name: makeName(), members: makeList(3 + rand(8), makeMember) };
    const page = renderAll(nodes, { names: { guild, number }, parent: site });
    letters += page.length;
    for (let i = 0; i < page.length; i += 7) check = (check * 31 + page.charCodeAt(i)) % 1000003;
  }
  console.log(`${letters}\n${check}`);
}

main();
