source("things.sj");
var rocks = new array[3];
for (var i = 0; i < 3; i++) {
  rocks[i] = Rock(i * 2 + 1);
  print("made " + i);
}
var luck = random(1000000);
var bag = toStack([rocks[0], "two"]);
var total = 0;
map(lambda(rock) {
  return total += rock.weigh();
}, rocks);
var loner = lambda() {
  return secret;
} -> {secret: 7};
print(total + loner());
var blank;
while (total > 0) {}
