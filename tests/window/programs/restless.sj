// Never waits, so its frames come wherever the wall clock finds it.
var passes = 0;
vbi() {
  showAt(passes, 0, 0);
}
while (true) {
  var text = "";
  for (var i = 0; i < 50; i++)
    text += frandom();
  passes++;
}
