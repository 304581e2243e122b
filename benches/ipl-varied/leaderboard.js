// A leaderboard kept in an AVL tree that counts its nodes.
'use strict';
const N = 160000;

const PLAYERS = 20000;

let seed = 105;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Node {
  constructor(item) {
    this.item = item;
    this.left = null;
    this.right = null;
    this.height = 1;
    this.count = 1;
  }
}

const heightOf = node => (node === null ? 0 : node.height);
const countOf = node => (node === null ? 0 : node.count);

class Tree {
  constructor(compare) {
    this.compare = compare;
    this.root = null;
    this.rotations = 0;
  }
  refresh(node) {
    node.height = 1 + Math.max(heightOf(node.left), heightOf(node.right));
    node.count = 1 + countOf(node.left) + countOf(node.right);
    return node;
  }
  rotateLeft(node) {
    const top = node.right;
    node.right = top.left;
    top.left = this.refresh(node);
    this.rotations++;
    return this.refresh(top);
  }
  rotateRight(node) {
    const top = node.left;
    node.left = top.right;
    top.right = this.refresh(node);
    this.rotations++;
    return this.refresh(top);
  }
  balance(node) {
    const lean = heightOf(node.left) - heightOf(node.right);
    if (lean > 1) {
      if (heightOf(node.left.left) < heightOf(node.left.right)) node.left = this.rotateLeft(node.left);
      return this.rotateRight(node);
    }
    if (lean < -1) {
      if (heightOf(node.right.right) < heightOf(node.right.left)) node.right = this.rotateRight(node.right);
      return this.rotateLeft(node);
    }
    return this.refresh(node);
  }
  insertInto(node, item) {
    if (node === null) return new Node(item);
    if (this.compare(item, node.item) < 0) node.left = this.insertInto(node.left, item);
    else node.right = this.insertInto(node.right, item);
    return this.balance(node);
  }
  removeFrom(node, item) {
    if (node === null) return null;
    const order = this.compare(item, node.item);
    if (order < 0) node.left = this.removeFrom(node.left, item);
    else if (order > 0) node.right = this.removeFrom(node.right, item);
    else if (node.left === null) return node.right;
    else if (node.right === null) return node.left;
    else {
      let next = node.right;
      while (next.left !== null) next = next.left;
      node.item = next.item;
      node.right = this.removeFrom(node.right, next.item);
    }
    return this.balance(node);
  }
  insert(item) { this.root = this.insertInto(this.root, item); }
  remove(item) { this.root = this.removeFrom(this.root, item); }
  rankOf(item) {
    let rank = 0, node = this.root;
    while (node !== null) {
      const order = this.compare(item, node.item);
      if (order === 0) return rank + countOf(node.left);
      if (order < 0) node = node.left;
      else {
        rank += countOf(node.left) + 1;
        node = node.right;
      }
    }
    return -1;
  }
  itemAt(rank) {
    let node = this.root;
    while (node !== null) {
      const before = countOf(node.left);
      if (rank === before) return node.item;
      if (rank < before) node = node.left;
      else {
        rank -= before + 1;
        node = node.right;
      }
    }
    return null;
  }
  visit(node, action) {
    if (node === null) return;
    this.visit(node.left, action);
    action(node.item);
    this.visit(node.right, action);
  }
  forEach(action) { this.visit(this.root, action); }
}

function main() {
  const board = new Tree((a, b) => b.score - a.score || a.id - b.id);
  const players = Array.from({ length: PLAYERS }, (_, id) => ({ id, score: 0 }));
  let misses = 0, check = 0;
  const note = value => { check = (check * 31 + value) % 1000003; };
  for (let i = 1; i <= N; i++) {
    const player = players[rand(PLAYERS)], request = rand(10);
    if (request < 5) {
      board.remove(player);
      player.score += rand(500);
      board.insert(player);
    } else if (request === 5) board.remove(player);
    else if (request < 8) {
      const rank = board.rankOf(player);
      if (rank === -1) misses++;
      else note(rank);
    } else {
      const found = board.itemAt(rand(PLAYERS));
      if (found === null) misses++;
      else note(found.id);
    }
    if (i % 20000 === 0) board.forEach(entry => note(entry.score));
  }
  console.log([countOf(board.root), board.rotations, misses, check].join('\n'));
}

main();
