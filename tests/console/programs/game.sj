// Its picture and sound depend on the keys, the seed and the card.
var card = memCardLoad(), x = card[0];
showAt("score " + card[0], 1, 1);
setSmallSpriteImage(0, 20);
vbi() {
  x += readCtrlOne() + 1;
  putSpriteAt(0, x % 248, 40 + random(100));
  if (x % 5 == 0) {
    note("C" + (2 + random(4)));
    setBackground(random(32), 0, 10);
  }
}
