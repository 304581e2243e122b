// Sets, queues and stacks, exploring networks of friends.
'use strict';
const N = 1500;

const PEOPLE = 300, FRIENDSHIPS = 400;

let seed = 15;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function makeNetwork() {
  const friends = [];
  for (let i = 0; i < PEOPLE; i++) friends.push(new Set());
  for (let i = 0; i < FRIENDSHIPS; i++) {
    const a = rand(PEOPLE), b = rand(PEOPLE);
    friends[a].add(b);
    friends[b].add(a);
  }
  return friends;
}

function circle(friends, person, introductions) {
  const known = new Set([person]), waiting = [{ person, left: introductions }];
  for (const next of waiting) {
    if (next.left === 0) continue;
    for (const other of friends[next.person]) {
      if (!known.has(other)) {
        known.add(other);
        waiting.push({ person: other, left: next.left - 1 });
      }
    }
  }
  return known;
}

function groupSizes(friends) {
  const unseen = new Set(friends.keys()), sizes = [];
  for (let first = 0; first < PEOPLE; first++) {
    let count = 0;
    const pending = [first];
    while (pending.length > 0) {
      const person = pending.pop();
      if (unseen.delete(person)) {
        count++;
        for (const other of friends[person]) pending.push(other);
      }
    }
    if (count > 0) sizes.push(count);
  }
  return sizes;
}

function main() {
  let groups = 0, largest = 0, shared = 0, check = 0;
  for (let i = 0; i < N; i++) {
    const friends = makeNetwork(), sizes = groupSizes(friends);
    groups += sizes.length;
    largest += Math.max(...sizes);
    for (let pair = 0; pair < 5; pair++) {
      const mine = circle(friends, rand(PEOPLE), 4), yours = circle(friends, rand(PEOPLE), 4);
      const ours = new Set([...mine].filter(person => yours.has(person)));
      shared += ours.size;
      check = (check * 31 + [...ours].reduce((a, b) => a + b, 0)) % 1000003;
    }
  }
  console.log([groups, largest, shared, check].join('\n'));
}

main();
