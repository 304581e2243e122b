// A text adventure: a parser turns sentences into actions in a maze of rooms, and a bot plays it
// by reading the replies.
'use strict';
const N = 160;

const SIDE = 5, TURNS = 400;
const COLOURS = ['red', 'green', 'blue', 'black', 'white'];
const PLACES = ['cellar', 'hall', 'library', 'kitchen', 'crypt', 'gallery', 'attic'];
const DIRECTIONS = ['north', 'south', 'east', 'west'];
const SYNONYMS = new Map(Object.entries({ get: 'take', grab: 'take', walk: 'go', l: 'look', i: 'inventory', unlock: 'open', devour: 'eat' }));
const FILLERS = new Set(['the', 'a', 'to', 'please', 'around']);

let seed = 1977;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const pick = items => items[rand(items.length)];
const join = words => words.length === 0 ? 'nothing' : words.join(', ');
const list = things => join(things.map(thing => thing.name));
const split = text => text.toLowerCase().match(/[a-z]+/g) ?? [];
const find = (words, things) => things.find(thing => words.length > 0 && words.every(word => word === thing.noun || word === thing.colour));
const remove = (things, gone) => things.splice(things.indexOf(gone), 1);

class Thing {
  constructor(noun) {
    this.noun = noun;
    this.colour = pick(COLOURS);
    this.name = `${this.colour} ${noun}`;
    this.portable = true;
  }
  eat() {
    return `The ${this.name} is not food.`;
  }
  open() {
    return `The ${this.name} does not open.`;
  }
}

class Food extends Thing {
  eat(game) {
    remove(game.bag, this);
    game.score += 2;
    return `You eat the ${this.name}.`;
  }
}

class Chest extends Thing {
  constructor(gold) {
    super('chest');
    this.gold = gold;
    this.portable = false;
  }
  open(game) {
    if (this.gold === 0) return 'It is empty.';
    if (!find([this.colour, 'key'], game.bag)) return `You need the ${this.colour} key.`;
    const reply = `You find ${this.gold} coins!`;
    game.score += this.gold;
    this.gold = 0;
    return reply;
  }
}

function makeThing() {
  switch (rand(5)) {
    case 0: return new Chest(10 + rand(40));
    case 1: return new Food(pick(['apple', 'cheese']));
    case 2: return new Thing(pick(['book', 'candle', 'rope']));
    default: return new Thing('key');
  }
}

const VERBS = new Map(Object.entries({
  look: game => game.describe(),
  inventory: game => `You carry ${list(game.bag)}.`,
  go(game, words) {
    if (words.length !== 1 || !game.here.exits.has(words[0])) return 'You cannot go that way.';
    game.here = game.here.exits.get(words[0]);
    return game.describe();
  },
  take({ here, bag }, words) {
    const thing = find(words, here.things);
    if (!thing) return 'You see no such thing.';
    if (!thing.portable) return `The ${thing.name} is too heavy.`;
    if (bag.length >= 6) return 'Your hands are full.';
    remove(here.things, thing);
    bag.push(thing);
    return 'Taken.';
  },
  drop({ here, bag }, words) {
    const thing = find(words, bag);
    if (!thing) return 'You do not have that.';
    remove(bag, thing);
    here.things.push(thing);
    return 'Dropped.';
  },
  eat: (game, words) => find(words, game.bag)?.eat(game) ?? 'You do not have that.',
  open: (game, words) => find(words, game.here.things)?.open(game) ?? 'You see no such thing.',
}));

class Game {
  constructor() {
    const rooms = Array.from({ length: SIDE * SIDE },
      () => ({ name: pick(PLACES), exits: new Map(), things: Array.from({ length: 1 + rand(3) }, makeThing) }));
    rooms.forEach((room, i) => {
      if (i % SIDE > 0 && (i < SIDE || rand(3) > 0)) {
        room.exits.set('west', rooms[i - 1]);
        rooms[i - 1].exits.set('east', room);
      }
      if (i >= SIDE) {
        room.exits.set('north', rooms[i - SIDE]);
        rooms[i - SIDE].exits.set('south', room);
      }
    });
    this.here = rooms[0];
    this.bag = [];
    this.score = 0;
  }
  describe() {
    const { name, things, exits } = this.here;
    return `You are in the ${name}. You see ${list(things)}. Exits: ${join([...exits.keys()].sort())}.`;
  }
  perform(sentence) {
    const words = split(sentence).filter(word => !FILLERS.has(word));
    const first = words.shift();
    const verb = SYNONYMS.get(first) ?? first;
    return VERBS.get(verb)?.(this, words) ?? `I do not know how to ${verb}.`;
  }
}

function makeBot() {
  const plans = [];
  return reply => {
    const words = split(reply), things = [], exits = [];
    for (let i = 0; i < words.length; i++) {
      if (COLOURS.includes(words[i])) things.push(`${words[i]} ${words[i + 1]}`);
      else if (DIRECTIONS.includes(words[i])) exits.push(words[i]);
    }
    if (words.includes('full')) return 'I';
    if (words.includes('carry') && things.length > 0) return pick(['Drop the ', 'Drop ', 'Devour the ', 'Eat ']) + pick(things);
    if (exits.length > 0) {
      if (words.includes('chest')) plans.push(pick(['Open the chest', 'Please unlock the chest']));
      if (things.length > 0) plans.push(pick(['Take the ', 'Get ', 'Grab a ', 'Open the ', 'Polish the ']) + pick(things));
      plans.push(pick(['Go ', 'Walk to the ']) + (rand(10) === 0 ? 'north' : pick(exits)));
    }
    return plans.shift() ?? pick(['Look around', 'L']);
  };
}

let points = 0, letters = 0, check = 0;
for (let i = 0; i < N; i++) {
  const game = new Game(), bot = makeBot();
  let reply = 'Welcome!';
  for (let turn = 0; turn < TURNS; turn++) {
    reply = game.perform(bot(reply));
    letters += reply.length;
    check = (check * 31 + reply.charCodeAt(reply.length >> 1)) % 1000003;
  }
  points += game.score;
}
console.log(`${points} points\n${letters} letters\n${check}`);
