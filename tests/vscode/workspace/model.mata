@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 a q1
q1 b q1
