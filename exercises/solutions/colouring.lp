#const k = 3.
colour(1..k).

% Each node has one colour, and neighbours differ.
1 { paint(N,C) : colour(C) } 1 :- node(N).
:- edge(M,N), paint(M,C), paint(N,C).

#show paint/2.
