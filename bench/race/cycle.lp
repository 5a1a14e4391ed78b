% A Hamiltonian cycle in a random graph that has a hidden one.
#include "graph.lp".
arc(A,B) :- edge(A,B).
arc(A,(A+36)\n+1) :- node(A).
{ next(A,B) : arc(A,B) } = 1 :- node(A).
{ next(A,B) : arc(A,B) } = 1 :- node(B).
visited(B) :- next(1,B).
visited(B) :- next(A,B), visited(A).
:- node(N), not visited(N).
#show next/2.
