% n nurses over d days: enough staff in each shift, fair loads and rest after nights.
nurse(1..n). day(1..d). shift(early;late;night).
{ works(N,D,S) : shift(S) } 1 :- nurse(N), day(D).
:- day(D), shift(S), not n/5 { works(N,D,S) : nurse(N) } n/5+1.
busy(N,D) :- works(N,D,_).
:- nurse(N), not 3*d/5 { busy(N,D) : day(D) } 3*d/5+1.
:- nurse(N), d/4+1 { works(N,D,night) : day(D) }.
:- works(N,D,night), works(N,D+1,(early;late)).
:- nurse(N), day(D), 5 { busy(N,D..D+4) }.
#show works/3.
