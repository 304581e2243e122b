var globals = this;
install(into) {
  var old = into["vbi"];
  into.vbi = lambda() { old(); print("frame"); };
}
install(globals);
pause(0.1);
