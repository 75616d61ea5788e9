% The Collatz steps that the numbers from 1 to 300 take in all.
run(Total) :- total(300, 0, Total).

total(0, Total, Total).
total(N, Sum, Total) :-
    N > 0,
    once(steps(N, Sum, Sum1)),
    N1 is N - 1,
    total(N1, Sum1, Total).

steps(1, Steps, Steps).
steps(N, Count, Steps) :-
    N > 1,
    next(N, Next),
    Count1 is Count + 1,
    steps(Next, Count1, Steps).

next(N, Next) :- ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ).
