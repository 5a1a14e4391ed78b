a :- not b.
b :- not a.
c :- a, not c.
