% Five reviewers and six papers.
reviewer(r1; r2; r3; r4; r5).
paper(1..6).

% The papers that a reviewer asks for.
keen(r1, (1; 2; 3; 4; 5)).
keen(r2, (1; 2; 6)).
keen(r3, (2; 3; 4)).
keen(r4, (1; 4; 5)).
keen(r5, (1; 3; 5)).

% The papers that a reviewer would put up with.
willing(r1, 6).
willing(r2, (3; 5)).
willing(r3, (5; 6)).
willing(r4, (2; 6)).
willing(r5, (4; 6)).

% Conflicts of interest.
conflict(r1, 1).
conflict(r4, 6).
