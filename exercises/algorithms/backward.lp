a :- not b.
b :- not a.
c :- not d.
d :- not c.
:- not b, not d.
