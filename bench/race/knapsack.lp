% The most valuable choice of n items that fits.
#include "random.lp".
draw(0..2*n-1).
item(I,W\90+10,V\90+10) :- I = 0..n-1, random(2*I,W), random(2*I+1,V).
{ pack(I) } :- item(I,_,_).
:- #sum { W,I : pack(I), item(I,W,_) } > 20*n.
#maximize { V,I : pack(I), item(I,_,V) }.
#show pack/1.
