% Rolls a die 10,000 times with a linear congruential generator, and sums the rolls.
% The modulus is small enough that stock Projog's mod does not overflow.
run(Total) :- roll(10000, 1, 0, Total).

roll(0, _, Total, Total).
roll(N, Seed, Sum, Total) :-
    N > 0,
    Seed1 is (Seed * 1366 + 150889) mod 714025,
    Sum1 is Sum + Seed1 * 6 // 714025 + 1,
    N1 is N - 1,
    roll(N1, Seed1, Sum1, Total).
