// Reports each change of the controllers, and fails or hangs on request.
fibonacci(n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

var held = 0, frame = 0;
vbi() {
  if (frame++ == 0)
    print("ready");
  var keys = readCtrlOne() + 256 * readCtrlTwo();
  if (keys != held)
    print("keys " + keys + ".");
  held = keys;
  putAt(frame, frame % 32, 1);
  if (keys == 0x2000)
    print(1 / (keys - held));
  while (keys == 0x4000)
    ;
  if (keys == 0x8000)
    fibonacci(99);
}
