#const least = 3.
#const most = 4.

% Each paper gets three reviewers, among those who bid for it and have no conflict.
bids(R,P) :- keen(R,P).
bids(R,P) :- willing(R,P).
3 { reviews(R,P) : bids(R,P), not conflict(R,P) } 3 :- paper(P).

% The work is shared fairly.
:- reviewer(R), not least { reviews(R,P) : paper(P) } most.

% A chore is a review that its reviewer did not ask for.
chore(R,P) :- reviews(R,P), willing(R,P).
:- reviewer(R), 2 { chore(R,P) : paper(P) }.
#minimize { 1,R,P : chore(R,P) }.

#show reviews/2.
