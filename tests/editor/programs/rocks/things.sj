Thing(mass) {
  // In newtons.
  weigh() {
    var weight = mass * 10;
    return weight;
  }
  return this;
}
Rock(size) {
  return this -> Thing(size * 2);
}
