// Plays for ever. Up, down and left each get it stuck in another way.
var frame = 0, spin = 1;
deep(n) { return n == 0 ? 0 : deep(n - 1) + deep(n - 1); }
vbi() {
  showAt(frame, 1, 1);
  if (++frame == 5) print("playing");
  if (readCtrlOne() == 1) {
    while (spin != 0) spin = (spin * 5 + 2) | 1;
  }
  if (readCtrlOne() == 2) {
    print("deep");
    print(deep(200));
  }
  while (readCtrlOne() == 4) {}
}
while (true) pause(1);
