// Until its declaration has run, a name means the outer one, whoever asks.
var x = "outer", y = "outer";
look(env) { return env.x + " " + env.y; }
Thing() {
  var me = this;
  var show = lambda() { return x + " " + y; };
  var x = "inner";
  print([look(me), show()]);
  var y = "inner";
  print([look(me), show()]);
  return me;
}
print(look(Thing()));
