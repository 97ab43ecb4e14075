-- A small household's finances over the last six whole months. Every row is invented.
BEGIN;

CREATE TABLE Users (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  email TEXT UNIQUE
);

CREATE TABLE Accounts (
  id INTEGER PRIMARY KEY,
  user_id INTEGER NOT NULL REFERENCES Users (id),
  name TEXT NOT NULL,
  balance REAL NOT NULL DEFAULT 0
);

CREATE TABLE Categories (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  description TEXT
);

CREATE TABLE Transactions (
  id INTEGER PRIMARY KEY,
  account_id INTEGER NOT NULL REFERENCES Accounts (id) ON DELETE CASCADE,
  category_id INTEGER NOT NULL REFERENCES Categories (id),
  amount REAL NOT NULL,
  date DATE NOT NULL DEFAULT CURRENT_DATE,
  description TEXT
);

CREATE INDEX Transactions_by_account ON Transactions (account_id, date);
CREATE INDEX Transactions_by_category ON Transactions (category_id, date);

INSERT INTO Users VALUES
  (1, 'Alex', 'alex@example.com'),
  (2, 'Sam', 'sam@example.com');

-- Opening balances. The transactions are added to them at the end.
INSERT INTO Accounts VALUES
  (1, 1, 'Household', 1850),
  (2, 1, 'Credit card', 0),
  (3, 2, 'Everyday', 640),
  (4, 2, 'Savings', 7200);

INSERT INTO Categories VALUES
  (1, 'Groceries', 'Food and household supplies'),
  (2, 'Eating out', 'Cafés, restaurants and takeaways'),
  (3, 'Housing', 'Rent, insurance and repairs'),
  (4, 'Utilities', 'Power, water, phone and internet'),
  (5, 'Transport', 'Fares, fuel and the bicycle'),
  (6, 'Health', 'Pharmacy, dentist and sport'),
  (7, 'Leisure', 'Books, films, music and days out'),
  (8, 'Clothing', 'Clothes, shoes and their mending'),
  (9, 'Income', 'Pay and interest'),
  (10, 'Transfers', 'Money moved between our own accounts');

-- Each habit comes round some times a month, from its first day, at an amount within its range.
WITH
  habit (id, account, category, description, first_day, times, low, high) AS (VALUES
    (1, 1, 1, 'Weekly supermarket shop', 3, 4, -128, -62),
    (2, 3, 1, 'Bakery', 2, 5, -9.5, -3.2),
    (3, 3, 1, 'Farmers'' market', 6, 2, -34, -14),
    (4, 2, 1, 'Corner shop', 5, 3, -21, -4),
    (5, 3, 2, 'Coffee', 1, 6, -6.8, -2.9),
    (6, 2, 2, 'Lunch at work', 4, 4, -16, -8),
    (7, 2, 2, 'Dinner out', 12, 2, -88, -39),
    (8, 1, 3, 'Rent', 1, 1, -1240, -1240),
    (9, 1, 3, 'Home insurance', 8, 1, -23.4, -23.4),
    (10, 2, 3, 'Hardware store', 17, 1, -64, -7),
    (11, 1, 4, 'Electricity', 10, 1, -112, -68),
    (12, 1, 4, 'Water', 14, 1, -38, -27),
    (13, 1, 4, 'Internet', 18, 1, -34.99, -34.99),
    (14, 3, 4, 'Mobile phone', 21, 1, -14.99, -14.99),
    (15, 3, 5, 'Monthly rail pass', 1, 1, -86.5, -86.5),
    (16, 2, 5, 'Fuel', 7, 2, -67, -41),
    (17, 3, 6, 'Swimming pool', 5, 3, -6.5, -6.5),
    (18, 2, 6, 'Pharmacy', 19, 1, -29, -5),
    (19, 2, 7, 'Cinema', 9, 1, -31, -18),
    (20, 3, 7, 'Bookshop', 15, 1, -42, -9),
    (21, 2, 7, 'Music subscription', 23, 1, -10.99, -10.99),
    (22, 2, 8, 'Clothes shop', 20, 1, -135, -24),
    (23, 1, 9, 'Salary', 25, 1, 2480, 2480),
    (24, 3, 9, 'Part-time pay', 27, 1, 820, 1130),
    (25, 4, 9, 'Interest', 28, 1, 17, 24),
    (26, 1, 10, 'Card repayment', 26, 1, -510, -510),
    (27, 2, 10, 'Card repayment', 26, 1, 510, 510),
    (28, 3, 10, 'To savings', 28, 1, -600, -600),
    (29, 4, 10, 'To savings', 28, 1, 600, 600)
  ),
  counter (n) AS (VALUES (1), (2), (3), (4), (5), (6)),
  occasion AS (
    SELECT habit.*, month.n AS months_ago, turn.n AS turn,
      (habit.id * 7919 + month.n * month.n * 3571 + turn.n * month.n * 613) % 997 AS chance
    FROM habit, counter AS month, counter AS turn
    WHERE turn.n <= habit.times
  )
INSERT INTO Transactions (account_id, category_id, amount, date, description)
SELECT account, category, round(low + (high - low) * chance / 997.0, 2),
  date('now', 'start of month', -months_ago || ' months',
    (first_day - 1 + (turn - 1) * (28 / times) + (times > 1) * (chance % 3)) || ' days') AS day,
  description
FROM occasion
ORDER BY day, id;

UPDATE Accounts
SET balance = round(balance + (SELECT total(amount) FROM Transactions WHERE account_id = Accounts.id), 2);

COMMIT;
