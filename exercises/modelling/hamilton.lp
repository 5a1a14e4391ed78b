% An edge can be walked either way.
arc(M,N) :- edge(M,N).
arc(N,M) :- edge(M,N).

% The tour leaves each node once and enters it once.
1 { next(M,N) : arc(M,N) } 1 :- node(M).
1 { next(M,N) : arc(M,N) } 1 :- node(N).

% Something is still missing.

#show next/2.
