-- Customers, their invoices and the invoices' lines, for entering records by hand.
CREATE TABLE customer (id INTEGER PRIMARY KEY, name TEXT NOT NULL, city TEXT, postcode TEXT);
CREATE TABLE product (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
CREATE TABLE invoice (
  id INTEGER PRIMARY KEY,
  customer_id INTEGER NOT NULL REFERENCES customer,
  issued DATE NOT NULL,
  city TEXT
);
CREATE TABLE line (
  id INTEGER PRIMARY KEY,
  invoice_id INTEGER NOT NULL REFERENCES invoice,
  product_id INTEGER NOT NULL REFERENCES product,
  qty INTEGER NOT NULL CHECK (qty > 0)
);
CREATE TABLE account (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE posting (id INTEGER PRIMARY KEY, account_id REFERENCES account ON DELETE CASCADE, memo TEXT);

INSERT INTO customer VALUES
  (1, 'Harbour Books', 'Oslo', '0150'), (2, 'Mill Bakery', 'Paris', '75001'),
  (3, 'Quay Florist', 'Paris', '75002'), (4, 'Ridge Garage', 'Bern', '3000');
INSERT INTO product VALUES (1, 'Paper'), (2, 'Ink'), (3, 'Glue');
INSERT INTO invoice VALUES
  (1, 2, '2024-01-05', 'Paris'), (2, 1, '2024-01-06', 'Oslo'),
  (3, 4, '2024-01-07', 'Bern'), (4, 1, '2024-01-08', 'Oslo');
INSERT INTO line VALUES
  (1, 1, 1, 11), (2, 1, 2, 12), (3, 2, 1, 21), (4, 2, 3, 22), (5, 3, 2, 31), (6, 4, 3, 41), (7, 4, 1, 42);
INSERT INTO account VALUES (1, 'Cash'), (2, 'Savings');
INSERT INTO posting VALUES (1, 1, 'Stamps'), (2, 1, 'Coffee'), (3, 2, 'Interest');
