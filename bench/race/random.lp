% random(I,R): a pseudo-random number R below 10007 for each draw(I), from the constant seed.
#const seed = 1.
mixed(I,((I\30011)*1237+(I/30011)*17+seed*7919)\30011) :- draw(I).
mixed_again(I,(X*X\30011*X+I\9973)\40009) :- mixed(I,X).
random(I,(X*X\40009*X)\40009\10007) :- mixed_again(I,X).
