% Langford pairs: two copies of each K up to n, with K places between them.
{ first(K,1..2*n-K-1) } = 1 :- K = 1..n.
:- P = 1..2*n, not #count { K : first(K,P); K : first(K,P-K-1) } = 1.
