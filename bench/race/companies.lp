% Strategic companies: disjunction with head cycles.
#include "random.lp".
draw(0..20*n).
company(I,R\n) :- random(I,R).
keep(A); keep(B); keep(C) :- P = 0..3*n-1, company(3*P,A), company(3*P+1,B), company(3*P+2,C).
keep(A) :- K = 3*n..6*n, company(3*K,A), company(3*K+1,B), company(3*K+2,C), keep(B), keep(C).
:- not keep(0).
:- not keep(1).
#show keep/1.
