// Ranked ballots counted by plurality, Borda, instant runoff, Schulze and the single transferable vote.
'use strict';
const N = 200;

let seed = 810;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const NAMES = ['Alba', 'Bruno', 'Carmen', 'Diego', 'Elena', 'Felix', 'Gloria', 'Hugo'];
const VOTERS = 500, SEATS = 3;
const numberOf = new Map(NAMES.map((name, i) => [name, i]));

const opinion = () => ({ economy: rand(101) + rand(101), society: rand(101) + rand(101) });

function vote(candidates) {
  const voter = opinion();
  const rated = candidates.map(({ name, stand, charm }) => {
    const de = stand.economy - voter.economy, ds = stand.society - voter.society;
    return { name, dislike: de * de + ds * ds - charm };
  });
  rated.sort((a, b) => a.dislike - b.dislike);
  return rated.slice(0, 3 + rand(candidates.length - 2)).map((rating) => rating.name);
}

class Tally {
  constructor(names) {
    this.names = names;
    this.votes = new Map(names.map((name) => [name, 0]));
  }
  add(name, amount) {
    this.votes.set(name, this.votes.get(name) + amount);
  }
  leader() {
    return this.names.reduce((a, b) => (this.votes.get(b) > this.votes.get(a) ? b : a));
  }
  trailer() {
    return this.names.reduce((a, b) => (this.votes.get(b) < this.votes.get(a) ? b : a));
  }
}

const favourite = (ballot, running) => ballot.find((name) => running.has(name));

function plurality(ballots) {
  const tally = new Tally(NAMES);
  for (const ballot of ballots) tally.add(ballot[0], 1);
  return tally.leader();
}

function borda(ballots) {
  const tally = new Tally(NAMES);
  for (const ballot of ballots) ballot.forEach((name, place) => tally.add(name, NAMES.length - place));
  return tally.leader();
}

function runoff(ballots) {
  const running = new Set(NAMES);
  for (;;) {
    const tally = new Tally([...running]);
    let counted = 0;
    for (const ballot of ballots) {
      const name = favourite(ballot, running);
      if (name) {
        tally.add(name, 1);
        counted++;
      }
    }
    if (2 * tally.votes.get(tally.leader()) > counted) return tally.leader();
    running.delete(tally.trailer());
  }
}

function schulze(ballots) {
  const n = NAMES.length;
  const prefer = NAMES.map(() => new Array(n).fill(0));
  const places = new Array(n);
  for (const ballot of ballots) {
    places.fill(n);
    for (let place = 0; place < ballot.length; place++) places[numberOf.get(ballot[place])] = place;
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++) if (places[a] < places[b]) prefer[a][b]++;
    }
  }
  const path = prefer.map((row, a) => row.map((votes, b) => (votes > prefer[b][a] ? votes : 0)));
  for (let via = 0; via < n; via++) {
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++) path[a][b] = Math.max(path[a][b], Math.min(path[a][via], path[via][b]));
    }
  }
  const tally = new Tally(NAMES);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < n; b++) if (path[a][b] > path[b][a]) tally.add(NAMES[a], 1);
  }
  return tally.leader();
}

function transferable(ballots) {
  const running = new Set(NAMES), elected = [];
  const papers = ballots.map((ballot) => ({ ballot, weight: 1, holder: undefined }));
  const quota = Math.floor(ballots.length / (SEATS + 1)) + 1;
  while (elected.length < SEATS) {
    const tally = new Tally([...running]);
    for (const paper of papers) {
      paper.holder = favourite(paper.ballot, running);
      if (paper.holder) tally.add(paper.holder, paper.weight);
    }
    const best = tally.leader(), votes = tally.votes.get(best);
    if (votes >= quota || running.size + elected.length <= SEATS) {
      const surplus = votes > quota ? (votes - quota) / votes : 0;
      for (const paper of papers) if (paper.holder === best) paper.weight *= surplus;
      elected.push(best);
      running.delete(best);
    } else {
      running.delete(tally.trailer());
    }
  }
  return elected;
}

const RULES = { borda, plurality, runoff };
const agreement = new Tally(Object.keys(RULES)), seats = new Tally(NAMES);

for (let n = 0; n < N; n++) {
  const candidates = NAMES.map((name) => ({ name, stand: opinion(), charm: rand(800) }));
  const ballots = Array.from({ length: VOTERS }, () => vote(candidates));
  const fairest = schulze(ballots);
  for (const [name, rule] of Object.entries(RULES)) {
    const winner = rule(ballots);
    if (winner === fairest) agreement.add(name, 1);
    mix(numberOf.get(winner));
  }
  for (const member of transferable(ballots)) {
    seats.add(member, 1);
    mix(numberOf.get(member));
  }
}

for (const [name, count] of agreement.votes) console.log(`${name} ${count}`);
console.log(`${seats.leader()} ${seats.votes.get(seats.leader())}\n${check}`);
