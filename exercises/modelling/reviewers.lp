% Each paper gets three reviewers.
3 { reviews(R,P) : reviewer(R) } 3 :- paper(P).

% Add the rules about bids, conflicts and workload, and the objective.

#show reviews/2.
