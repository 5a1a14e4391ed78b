% Latin squares of order n with the first row in order.
line(1..n).
cell(1,C,C) :- line(C).
{ cell(R,C,V) : line(V) } = 1 :- line(R), line(C).
{ cell(R,C,V) : line(C) } = 1 :- line(R), line(V).
{ cell(R,C,V) : line(R) } = 1 :- line(C), line(V).
#show cell/3.
