% The maximal independent sets of a ring: a vertex is a member unless a neighbour is.
#const n = 20.
next(V, V \ n + 1) :- V = 1..n.
member(V) :- next(V,W), next(U,V), not member(U), not member(W).
#show member/1.
