Task(id) {
  var slices = 0;
  run() { slices++; }
  return this;
}

Worker(number, effort) {
  run() { slices += effort; }
  return this -> Task(number);
}

var tasks = [Task(0), Worker(1, 3)];
for (var turn = 0; turn < 10; turn++)
  tasks[turn % 2].run();
print(tasks[1].id + " ran " + tasks[1].slices);
