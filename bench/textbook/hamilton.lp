% The round trips through n towns that all have roads to each other. Not tight.
#const n = 7.
town(1..n).
drive(A,B) :- town(A), town(B), A != B, not avoid(A,B).
avoid(A,B) :- town(A), town(B), A != B, not drive(A,B).
:- drive(A,B), drive(A,C), B < C.
:- drive(A,C), drive(B,C), A < B.
visit(B) :- drive(1,B).
visit(B) :- drive(A,B), visit(A), A > 1.
:- town(A), not visit(A).
#show drive/2.
