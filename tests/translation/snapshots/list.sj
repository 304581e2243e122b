var head = null;
for (var i = 0; i < 5; i++)
  head = {value: i, next: head};

find(wanted) {
  for (var link = head; link != null; link = link.next)
    if (link.value == wanted)
      return link;
  return null;
}

find(3).next = null;
switch (find(4).value) {
  case 3:
  case 4:
    print("near the front");
    break;
  default:
    print("further on");
}
