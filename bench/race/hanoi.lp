% The towers of Hanoi with n discs, in the least number of moves.
disc(1..n). peg(a;b;c). time(1..2**n-1).
on(D,a,0) :- disc(D).
{ move(D,P,T) : disc(D), peg(P) } = 1 :- time(T).
moves(D,T) :- move(D,_,T).
on(D,P,T) :- move(D,P,T).
on(D,P,T) :- on(D,P,T-1), time(T), not moves(D,T).
buried(D+1,P,T) :- on(D,P,T), disc(D+1).
buried(D+1,P,T) :- buried(D,P,T), disc(D+1).
:- moves(D,T), on(D,P,T-1), buried(D,P,T-1).
:- move(D,P,T), buried(D,P,T-1).
:- disc(D), not on(D,c,2**n-1).
#show move/3.
