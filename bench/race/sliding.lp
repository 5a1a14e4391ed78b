% Turn a board of 3 by 3 sliding tiles back to front in at most t moves.
place(0..8). time(1..t).
near(P,Q) :- place(P), place(Q), |P/3-Q/3|+|P\3-Q\3| = 1.
at(P,P,0) :- place(P).
{ slide(P,Q,T) : near(P,Q) } 1 :- time(T).
:- slide(_,Q,T), not at(0,Q,T-1).
at(N,Q,T) :- slide(P,Q,T), at(N,P,T-1).
at(0,P,T) :- slide(P,_,T).
changed(P,T) :- slide(P,_,T).
changed(Q,T) :- slide(_,Q,T).
at(N,P,T) :- at(N,P,T-1), time(T), not changed(P,T).
:- place(P), not at(8-P,P,t).
#show slide/3.
