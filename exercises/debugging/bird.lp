% Like lab/bird.lp, but the default names its exception.
flies :- bird, not penguin.
-flies :- penguin.
bird.

#defined penguin/0.
