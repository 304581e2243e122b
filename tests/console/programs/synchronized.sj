var frames = 0, lock = {busy: false};
vbi() {
  if (lock.busy)
    error("a handler ran inside synchronized");
  frames++;
}

synchronized (lock) {
  lock.busy = true;
  pause(0.2);
  lock.busy = false;
}
pause(0);
print(frames);

// Each round is 64 passes, so the clock, which counts in batches, always looks from inside.
while (frames < 8)
  synchronized (lock) {
    lock.busy = true;
    for (var i = 0; i < 63; i++)
      poke(0, i);
    lock.busy = false;
  }
print(frames);
