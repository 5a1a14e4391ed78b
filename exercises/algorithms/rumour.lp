% Each paper prints the story if the other does. Only a leak can start it.
leak :- not quiet.
quiet :- not leak.
post :- leak.
post :- times.
times :- post.
