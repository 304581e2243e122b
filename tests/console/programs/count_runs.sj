var card = memCardLoad();
card[511]++;
memCardSave(card);
card[0] = 7;
memCardSave(card);
print(memCardLoad()[511]);
