# Two sections.
@NFA-explicit
%Epsilon e
%Initial p \
  q
%Final !p & !q
p "a b" r
q e r
@NFA-bits
%Initial p
%Final q
p (a1 | !a2) & true q
