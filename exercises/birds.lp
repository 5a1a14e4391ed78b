% Two defaults that defeat each other: two answer sets.
penguin.
bird :- penguin.
wings :- bird.
fly :- bird, not nofly.
nofly :- penguin, not fly.
