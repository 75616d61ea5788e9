-- Each text in braces runs as a formula and as Spark's own expression.
-- t has the columns a and k. u has e and x as well.

-- Lambdas
SELECT transform(array(1L, 2L), x -> {x * 2}) FROM u
SELECT transform(array(1L, 2L), X -> {x * a}) FROM u
SELECT transform(array(1L, 2L), e -> {e * x}) FROM u
SELECT transform(array(1L, 2L), v -> {v * e}) FROM u
SELECT transform(array(1L, 2L), v -> {v * pi}) FROM t
SELECT transform(array(1L, 2L), e -> transform(array(5L), x -> {x * e + a})) FROM u
SELECT transform(array(1L, 2L), e -> transform(array({e + 5}), e -> {e * a})) FROM u
SELECT transform(transform(array({a * pi}), e -> {e + 1}), e -> {e * pi}) FROM t
SELECT aggregate(array(1L, 2L), 0L, (e, x) -> {e * 10 + x}, e -> {e + a}) FROM u
SELECT a FROM u WHERE exists(array(2L, 3L), x -> {x - a} = 0)
SELECT a + 1 AS e, transform(array(1L), v -> {v + e}) FROM t
SELECT transform(array(1L), e -> e), {e * 2} FROM u

-- Aliases of the same select list
SELECT a + 1 AS e, {e * 2} FROM t
SELECT a + 1 AS e, {e * 2} FROM u
SELECT {a * pi} AS e, {e * 2} AS epsilon, {epsilon * pi} FROM t
SELECT {e * 2} AS e FROM u
SELECT sum(a) AS e, {e * 2} FROM t GROUP BY k
SELECT sum(a) OVER () AS e, {e * 2} FROM t
/* refused */ SELECT a AS e, k AS e, {e * 2} FROM t

-- Generators
SELECT explode(array(a, 9)) AS e, {e * 2} FROM t
SELECT explode(array(a, 9)), abs({a * pi}) FROM t
SELECT posexplode(array({a * pi})) AS (p, e), {e * 2} FROM t
SELECT inline(array(named_struct('e', {a * pi}))), abs({e * 2}) FROM t
SELECT {e * 2}, inline(transform(array(a), v -> named_struct('e', {v * pi}))) FROM t
SELECT explode((SELECT collect_list({a * pi}) FROM t))
SELECT explode(array(a)), (SELECT max({id * pi}) FROM range(3)) FROM t
SELECT {e + 1} FROM t LATERAL VIEW explode(array({a * pi})) AS e
SELECT v FROM u LATERAL VIEW explode(array({a * e})) AS v
SELECT * FROM explode(array({2 * pi}))

-- Grouping, HAVING and ORDER BY
SELECT count(*) FROM t GROUP BY {a * pi > 7}
SELECT {a * pi > 7}, count(*) FROM t GROUP BY {a * pi > 7}
SELECT {a * pi > 7}, count(*) FROM t GROUP BY ALL
SELECT {a * pi > 7}, count(*) FROM t GROUP BY 1
SELECT {k * pi} AS e, count(*) FROM t GROUP BY k, {a * e > 8.5}
SELECT k AS e, count(*) FROM t GROUP BY k, {a * e > 2}
SELECT k, sum(a) AS e FROM t GROUP BY k HAVING {e > 5}
SELECT k FROM u GROUP BY k HAVING sum({e + 0}) > 90
SELECT k, sum(a) AS s FROM t GROUP BY k HAVING {s * pi > 15}
SELECT e, sum(a) FROM u GROUP BY e HAVING {e > 45}
SELECT k, sum(a) AS e FROM t GROUP BY ROLLUP(k) HAVING {e > 5}
SELECT e, sum(a) FROM u GROUP BY ROLLUP(e) HAVING {e * pi > 130}
SELECT k FROM u GROUP BY ROLLUP(k) HAVING sum({e * pi}) > 300
SELECT k FROM u GROUP BY ROLLUP(k) HAVING sum({k + 1}) > 3
SELECT k, sum(a) AS a FROM t GROUP BY k HAVING {a > 5}
SELECT -k AS k, sum(a) FROM t GROUP BY k HAVING {k > 0}
SELECT -k AS k, sum(a) FROM t GROUP BY CUBE(k) HAVING {k > k - k}
SELECT -k AS k FROM t GROUP BY CUBE(k) HAVING {k > k - k}
SELECT k FROM t GROUP BY k, ROLLUP(a) HAVING {k * pi > 0}
SELECT 1 FROM t GROUP BY CUBE(k) HAVING {k > k - k}
SELECT k FROM t GROUP BY CUBE(k) HAVING abs({k + 1}) > 1
SELECT e FROM u GROUP BY GROUPING SETS ((e), ()) HAVING max({e * pi}) > 160
SELECT k FROM t GROUP BY ROLLUP(k) ORDER BY sum({k + 1}) DESC, k LIMIT 1
SELECT k, sum({k + 1}) FROM t GROUP BY ROLLUP(k)
SELECT count(*) FROM t GROUP BY ROLLUP({a * pi > 7})
/* refused */ SELECT k FROM u GROUP BY k HAVING {e > 5}
SELECT a, -a AS e FROM t ORDER BY {e * pi} LIMIT 1
SELECT a, a AS e FROM u ORDER BY {e * pi} LIMIT 1
SELECT k FROM u GROUP BY k ORDER BY sum({e * pi}) LIMIT 1
SELECT k, -sum(a) AS e FROM t GROUP BY k HAVING {e * pi < 0} ORDER BY {e + 0} LIMIT 1
SELECT a FROM u DISTRIBUTE BY {e * pi}
SELECT a, rank() OVER (PARTITION BY {k * pi} ORDER BY {e + 0}) FROM u
SELECT a, rank() OVER w FROM u WINDOW w AS (ORDER BY {e * pi})

-- Subqueries and joins
SELECT (SELECT {e * pi}) FROM u
SELECT a, (SELECT max(id) FROM range(9) WHERE {id * 10} = e) FROM u
SELECT a FROM u WHERE EXISTS (SELECT 1 FROM range(5) WHERE {id * 10 > e - pi})
SELECT a FROM t WHERE a IN (SELECT {integer(id * pi)} FROM range(3))
SELECT v FROM u, LATERAL (SELECT {e * pi} AS v)
SELECT id FROM u JOIN range(9) ON {id * pi > e - 10}
WITH c AS (SELECT {a * pi} AS e FROM t) SELECT {e * pi} FROM c
SELECT * FROM VALUES ({2 * pi})
SELECT * FROM (SELECT k, e FROM u) PIVOT (sum({e * pi}) FOR k IN (0, 1))
SELECT {e + 1} FROM (SELECT s.* FROM (SELECT named_struct('e', a) AS s FROM t))
/* refused */ SELECT {e + 1} FROM u l, u r
