/** The first visit's query. On the sample data it gives a bar, a colour, and a plan with a join and pruning. */
export const WELCOME_SQL = `-- Summer revenue
-- By country, on synthetic sample data. Press Run, then open Plan.
SELECT
    country,
    sum(total) AS revenue,
    bar(revenue, 0, max(revenue) OVER (), 30) AS share,
    colorOKLCHToSRGB((0.72, 0.14, rank() OVER (ORDER BY revenue DESC) * 30)) AS colour
FROM shop.orders
JOIN shop.customers USING (customer_id)
WHERE ordered_at >= '2025-06-15' AND ordered_at < '2025-09-01'
GROUP BY country
ORDER BY revenue DESC`;
