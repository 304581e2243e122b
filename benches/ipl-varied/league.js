// A football league of two divisions: clubs pick their teams, play home and away minute by
// minute, and go up or down by the tables.
'use strict';
const N = 55;

const CLUBS = 16;
const TOWNS = ['Ash', 'Brook', 'Carl', 'Dun', 'Elm', 'Fair', 'Glen', 'Hart'], ENDINGS = ['ford', 'ton', 'bury', 'field'];
const SYLLABLES = ['ba', 'ro', 'mi', 'del', 'san', 'ko', 'ti', 'var', 'nu', 'les', 'go', 'ri'];
const FORMATION = { keeper: 1, defender: 4, midfielder: 4, forward: 2 };
const ROLES = Object.keys(FORMATION).sort();

let seed = 1888;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const pick = items => items[rand(items.length)];

class Player {
  constructor(role) {
    this.role = role;
    this.name = pick(SYLLABLES) + pick(SYLLABLES) + pick(SYLLABLES);
    this.age = 18 + rand(14);
    this.skill = 40 + rand(45);
    this.fitness = 100;
    this.injured = 0;
  }
  rating() {
    return this.injured > 0 ? 0 : this.skill * this.fitness / 100 | 0;
  }
}

class Club {
  constructor(name) {
    this.name = name;
    this.squad = ROLES.flatMap(role => Array.from({ length: FORMATION[role] + 1 }, () => new Player(role)));
    this.won = this.drawn = this.lost = this.scored = this.conceded = 0;
  }
  points() {
    return 3 * this.won + this.drawn;
  }
  pickTeam() {
    const ranked = this.squad.slice().sort((a, b) => b.rating() - a.rating());
    const team = {};
    for (const role of ROLES) team[role] = ranked.filter(player => player.role === role).slice(0, FORMATION[role]);
    return team;
  }
  record(team, ours, theirs) {
    this.scored += ours;
    this.conceded += theirs;
    if (ours > theirs) this.won++;
    else if (ours === theirs) this.drawn++;
    else this.lost++;
    for (const player of this.squad) {
      if (player.injured > 0) player.injured--;
      if (team[player.role].includes(player)) {
        player.fitness = Math.max(50, player.fitness - rand(8));
        if (rand(60) === 0) player.injured = 1 + rand(6);
      } else player.fitness = Math.min(100, player.fitness + 15);
    }
  }
  summerBreak() {
    this.won = this.drawn = this.lost = this.scored = this.conceded = 0;
    this.squad = this.squad.map(player => {
      if (++player.age < 28) player.skill += rand(4);
      else player.skill -= rand(4);
      player.fitness = 100;
      return player.age > 34 ? new Player(player.role) : player;
    });
  }
}

const strength = players => players.reduce((total, player) => total + player.rating(), 0);

function side(club, bonus) {
  const team = club.pickTeam();
  return { club, team, goals: 0, midfield: strength(team.midfielder) + bonus, attack: strength(team.forward), defence: strength(team.defender) };
}

function playMatch(homeClub, awayClub, scorers) {
  const home = side(homeClub, 40), away = side(awayClub, 10);
  for (let minute = 0; minute < 90; minute++) {
    const us = rand(home.midfield + away.midfield) < home.midfield ? home : away;
    const them = us === home ? away : home;
    if (rand(us.attack + 2 * them.defence + 1) >= us.attack) continue;
    const shooter = pick(rand(3) === 0 ? us.team.midfielder : us.team.forward);
    if (rand(6 * them.team.keeper[0].rating() + 100) < shooter.rating()) {
      us.goals++;
      const key = `${shooter.name} of ${us.club.name}`;
      scorers.set(key, (scorers.get(key) ?? 0) + 1);
    }
  }
  homeClub.record(home.team, home.goals, away.goals);
  awayClub.record(away.team, away.goals, home.goals);
}

const byPlace = (a, b) => b.points() - a.points() || b.scored - b.conceded - (a.scored - a.conceded) || (a.name < b.name ? -1 : 1);
const pad = (value, width) => String(value).padStart(width);
const row = club => pad(club.name, 11) + pad(club.won, 3) + pad(club.drawn, 3) + pad(club.lost, 3) +
  pad(`${club.scored}:${club.conceded}`, 8) + pad(club.points(), 4);

let check = 0, bestScorer = '', bestGoals = 0;

function publish(line) {
  for (let i = 0; i < line.length; i++) check = (check * 31 + line.charCodeAt(i)) % 1000003;
}

function playSeason(clubs) {
  const scorers = new Map(), table = clubs.slice();
  for (let week = 0; week < 2 * (CLUBS - 1); week++) {
    for (let i = 0; i < CLUBS / 2; i++) {
      const a = clubs[(week + i) % (CLUBS - 1)];
      const b = clubs[i === 0 ? CLUBS - 1 : (week + CLUBS - 1 - i) % (CLUBS - 1)];
      if (week % 2 === 0) playMatch(a, b, scorers);
      else playMatch(b, a, scorers);
    }
    table.sort(byPlace);
    publish(row(table[0]));
  }
  table.forEach((club, i) => publish(pad(i + 1, 2) + row(club)));
  for (const name of [...scorers.keys()].sort()) {
    if (scorers.get(name) > bestGoals) {
      bestScorer = name;
      bestGoals = scorers.get(name);
    }
  }
  return table;
}

const clubs = ENDINGS.flatMap(ending => TOWNS.map(town => new Club(town + ending)));
let upper = clubs.slice(0, CLUBS), lower = clubs.slice(CLUBS), champion = '';
for (let season = 0; season < N; season++) {
  upper = playSeason(upper);
  lower = playSeason(lower);
  champion = row(upper[0]);
  for (let i = 0; i < 3; i++) [upper[CLUBS - 1 - i], lower[i]] = [lower[i], upper[CLUBS - 1 - i]];
  for (let i = 0; i < CLUBS; i++) {
    upper[i].summerBreak();
    lower[i].summerBreak();
  }
}
console.log(`${champion}\n${bestScorer} ${bestGoals}\n${check}`);
