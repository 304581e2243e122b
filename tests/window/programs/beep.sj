var card = memCardLoad();
print("run " + ++card[0]);
memCardSave(card);
sfi() {
  note("A4");
}
