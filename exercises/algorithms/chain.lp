a :- not b.
b :- not c.
c :- not d.

#defined d/0.
