var frame = 0;
vbi() {
  print(6 / (2 - frame++));
}
