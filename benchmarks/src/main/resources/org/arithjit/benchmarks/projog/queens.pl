% Counts the ways to place seven queens: mostly search.
run(Count) :- findall(Qs, place([1, 2, 3, 4, 5, 6, 7], [], Qs), All), length(All, Count).

place([], Qs, Qs).
place(Free, Placed, Qs) :-
    select(Q, Free, Rest),
    safe(Placed, Q, 1),
    place(Rest, [Q|Placed], Qs).

safe([], _, _).
safe([Other|Others], Q, Distance) :-
    Q =\= Other + Distance,
    Q =\= Other - Distance,
    Distance1 is Distance + 1,
    safe(Others, Q, Distance1).
