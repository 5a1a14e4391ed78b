% Birds fly, unless it is known that they do not.
flies :- bird, not -flies.
-flies :- penguin.
bird.
penguin.
