% The shortest round trip through n random points of a plane.
#include "random.lp".
town(1..n).
draw(2..2*n+1).
at(T,X\100,Y\100) :- town(T), random(2*T,X), random(2*T+1,Y).
distance(A,B,|X-U|+|Y-V|) :- at(A,X,Y), at(B,U,V), A != B.
{ next(A,B) : distance(A,B,_) } = 1 :- town(A).
{ next(A,B) : distance(A,B,_) } = 1 :- town(B).
visited(B) :- next(1,B).
visited(B) :- next(A,B), visited(A).
:- town(T), not visited(T).
#minimize { D,A,B : next(A,B), distance(A,B,D) }.
#show next/2.
