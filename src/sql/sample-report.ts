/** The sample's saved query. Subtotals have a column of their own, so a chart counts nothing twice. */
export const MONTHLY_REPORT = `-- One month by account and category. Give :month as YYYY-MM.
WITH line AS (
  SELECT a.id, a.name AS account, c.name AS category,
    count(*) AS entries, sum(t.amount) AS amount
  FROM Transactions AS t
  JOIN Accounts AS a ON a.id = t.account_id
  JOIN Categories AS c ON c.id = t.category_id
  WHERE strftime('%Y-%m', t.date) = :month
  GROUP BY a.id, c.id
),
report AS (
  SELECT id, 1 AS level, account, category, entries, amount, NULL AS subtotal FROM line
  UNION ALL
  SELECT id, 2, account, 'Subtotal', sum(entries), NULL, sum(amount) FROM line GROUP BY id
  UNION ALL
  SELECT NULL, 3, 'All accounts', 'Total', total(entries), NULL, total(amount) FROM line
)
SELECT account AS Account, category AS Category, CAST(entries AS INTEGER) AS Entries,
  round(amount, 2) AS Amount, round(subtotal, 2) AS Subtotal
FROM report
ORDER BY id NULLS LAST, level, category;
`
