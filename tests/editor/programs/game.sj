var hero = {x: 10, steps: 0};
var runs = memCardLoad();
runs[0]++;
memCardSave(runs);
print("run " + runs[0]);
setSpriteColor(2, 31, 16, 0);
setSmallSpriteImage(1, 65);
vbi() {
  hero.steps++;
  if (isButtonDown(readCtrlOne(), 8))
    hero.x += 1 + random(5);
  putSpriteAt(1, hero.x, 20);
}
