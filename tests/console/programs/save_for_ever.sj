var card = memCardLoad();
for (var round = 0; ; round++) {
  var next = card[0] + 1;
  for (var i = 0; i < 512; i++)
    card[i] = next;
  memCardSave(card);
  if (round == 0) {
    print("saved");
    pause(0.04);
  }
}
