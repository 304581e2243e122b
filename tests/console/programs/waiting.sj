var frames = 0;
vbi() {
  frames++;
  pause(10);
}

pause(0.0399);
print(frames);
pause(-1);
sleep(1);
print(frames);
pause(1);
print(frames);
