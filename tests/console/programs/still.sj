setBackground(1, 2, 3);
