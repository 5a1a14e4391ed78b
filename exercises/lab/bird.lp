% The rules of penguin.lp, about a bird of which we know nothing more.
flies :- bird, not -flies.
-flies :- penguin.
bird.

#defined penguin/0.
