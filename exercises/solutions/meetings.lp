% Each meeting gets one hour and one room.
1 { at(M,H) : hour(H) } 1 :- meeting(M).
1 { in(M,R) : room(R) } 1 :- meeting(M).

% Meetings at the same hour share neither a room nor a person.
parallel(M,N) :- at(M,H), at(N,H), M < N.
:- parallel(M,N), in(M,R), in(N,R).
:- parallel(M,N), attends(P,M), attends(P,N).

#show at/2.
#show in/2.
