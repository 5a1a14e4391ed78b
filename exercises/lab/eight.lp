% Two cycles that meet in b, like a figure of eight.
a :- b.
b :- a.
b :- c.
c :- b.
