@NFA-explicit
%Alphabet-auto
%Initial q0 q2
%Final q1
# A comment.
q0 a q1
q1 "b c" q2
q2 17 q0
