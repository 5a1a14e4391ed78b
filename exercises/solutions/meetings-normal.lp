% Meeting scheduling with normal rules only, in the notation of the blackboard.

% A meeting takes an hour unless it takes another one. Rooms go the same way.
at(M,H) ← meeting(M), hour(H), not ¬at(M,H)
¬at(M,H) ← at(M,G), hour(H), G ≠ H
in(M,R) ← meeting(M), room(R), not ¬in(M,R)
¬in(M,R) ← in(M,Q), room(R), Q ≠ R

parallel(M,N) ← at(M,H), at(N,H), M ≠ N
← parallel(M,N), in(M,R), in(N,R)
← parallel(M,N), attends(P,M), attends(P,N)

#show at/2.
#show in/2.
