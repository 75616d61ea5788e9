% Turns each of 3,000 days after 1970-01-01 into a date and back, and sums the dates as YYYYMMDD.
run(Total) :- days(3000, 0, Total).

days(0, Total, Total).
days(Days, Sum, Total) :-
    Days > 0,
    date(Days, Year, Month, Day),
    day_number(Year, Month, Day, Days),
    Sum1 is Sum + Year * 10000 + Month * 100 + Day,
    Days1 is Days - 1,
    days(Days1, Sum1, Total).

% Years start in March here, so that the leap day comes last. An era is 400 years.
date(Days, Year, Month, Day) :-
    Z is Days + 719468,
    Era is Z // 146097,
    OfEra is Z - Era * 146097,
    Y is (OfEra - OfEra // 1460 + OfEra // 36524 - OfEra // 146096) // 365,
    OfYear is OfEra - (365 * Y + Y // 4 - Y // 100),
    M is (5 * OfYear + 2) // 153,
    Day is OfYear - (153 * M + 2) // 5 + 1,
    Month is (M + 2) mod 12 + 1,
    Year is Y + Era * 400 + M // 10.

day_number(Year, Month, Day, Days) :-
    M is (Month + 9) mod 12,
    Y is Year - M // 10,
    Days is 365 * Y + Y // 4 - Y // 100 + Y // 400 + (153 * M + 2) // 5 + Day - 719469.
