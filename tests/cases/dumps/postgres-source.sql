CREATE EXTENSION citext;
CREATE SCHEMA archive;
CREATE TYPE tier AS ENUM ('new', 'it''s good');
CREATE TYPE pair AS (a integer, b text);
CREATE DOMAIN amount AS numeric(10, 2) DEFAULT 0.5 CHECK (VALUE >= 0);

CREATE TABLE customer (
  id serial PRIMARY KEY,
  name varchar(80) NOT NULL CHECK (name NOT LIKE 'x%'),
  email citext UNIQUE,
  tier tier NOT NULL DEFAULT 'new',
  state varchar(9) DEFAULT 'open' CHECK (state IN ('open', 'shut')),
  credit amount,
  active boolean DEFAULT true,
  note text CHECK (note !~ '^spam'),
  created timestamptz NOT NULL DEFAULT now()
);
COMMENT ON TABLE customer IS 'Who buys';
COMMENT ON COLUMN customer.name IS 'As on the */ invoice; it''s shown';
CREATE INDEX by_name ON customer (lower(name)) WHERE active;
CREATE INDEX by_note ON customer USING gin (to_tsvector('english', note));
INSERT INTO customer VALUES
  (1, 'O''Brien', 'o@example.com', 'it''s good', 'open', 12.50, true, E'two\nlines\r\n\ttab', '2024-03-01 10:00:00.5+00'),
  (2, 'Győr 東京 😀', NULL, 'new', 'shut', 99999999.99, false, 'C:\new\', '2024-07-01 10:00+00'),
  (3, 'Xavier', NULL, 'new', NULL, NULL, NULL, '', '2024-07-01 10:00+00');
SELECT setval('customer_id_seq', 99);

CREATE TABLE "Order" (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  customer_id integer NOT NULL REFERENCES customer ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED,
  "odd ""name;" text DEFAULT 'a\b''c',
  balance integer DEFAULT -1,
  uid uuid DEFAULT gen_random_uuid()
);
CREATE UNIQUE INDEX by_odd ON "Order" ("odd ""name;", id DESC);
INSERT INTO "Order" (customer_id, uid) VALUES (1, '123e4567-e89b-12d3-a456-426614174000'), (2, NULL);

CREATE TABLE line (
  order_id bigint REFERENCES "Order",
  position smallint,
  count integer CHECK (count > 0),
  tripled integer GENERATED ALWAYS AS (count * 3) STORED,
  PRIMARY KEY (order_id, position)
);
INSERT INTO line VALUES (1, 1, 2), (1, 2, 7);

CREATE TABLE numbers (
  id integer PRIMARY KEY, big bigint, price numeric(19, 4), vast numeric, single real,
  wide double precision, cash money, mask bit(4), bits varbit
);
INSERT INTO numbers VALUES
  (1, -9223372036854775808, -0.0001, 1.50, 1.5, 0.1::float8 + 0.2::float8, 1234.5, B'0101', B'001'),
  (2, 9223372036854775807, 'NaN', 12345678901234567890.123456789012345678901, 'NaN', 'Infinity', -1, B'0000', B''),
  (3, NULL, 100, 'NaN', '-Infinity', 5e-324, NULL, NULL, NULL);

CREATE TABLE times (id integer PRIMARY KEY, day date, moment timestamp, clock time, zoned timetz, span interval);
INSERT INTO times VALUES
  (1, '2024-02-29', '2024-02-29 23:59:59.999999', '24:00', '10:00+05:30', '1 year 2 days 03:00'),
  (2, '0044-03-15 BC', 'infinity', NULL, '10:00-08', '-1 second');

CREATE TABLE strings (
  id integer PRIMARY KEY, body text, code char(5), doc json, packed jsonb, raw bytea,
  counts integer[], words text[], address inet, during int4range, two pair, place point
);
INSERT INTO strings VALUES
  (1, E'\\N', '007', '{"a": "x\"y",  "n": 1.0}', '{"b": [1, null]}', '\x00ff275c220a0d1ac3a9c3',
    '{{1,2},{3,NULL}}', ARRAY['a b', 'c"d', E'e\\f', NULL], '192.0.2.1/24', '[1,5)', (1, 'x y'), '(1,2)'),
  (2, E'a\n\\.\n\b\f\013 $$ ''); -- no /* comment', '1e3', '1.0', '1.0', '', '{}', NULL, NULL, NULL, NULL, NULL);
CREATE TABLE lone (only_value text);
INSERT INTO lone VALUES (''), ('\.'), (NULL);
CREATE TABLE empty (a integer);

CREATE TABLE reading (day date, value integer, PRIMARY KEY (day)) PARTITION BY RANGE (day);
CREATE TABLE reading_2023 PARTITION OF reading FOR VALUES FROM ('2023-01-01') TO ('2024-01-01');
CREATE TABLE reading_2024 (value integer, day date NOT NULL);
ALTER TABLE reading ATTACH PARTITION reading_2024 FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');
CREATE INDEX by_value ON reading (value);
INSERT INTO reading VALUES ('2023-05-01', 1), ('2024-05-01', 2);
CREATE TABLE heir (b text) INHERITS (empty);

CREATE TABLE archive.customer (id integer PRIMARY KEY, name text, heir integer REFERENCES public.customer);
INSERT INTO archive.customer VALUES (7, 'Müller', 1);

CREATE VIEW spending AS
  SELECT c.name, count(o.id) AS orders, c.name || '-' || c.state AS label
  FROM customer c LEFT JOIN "Order" o ON o.customer_id = c.id GROUP BY c.id;
CREATE VIEW archived AS SELECT name FROM archive.customer WHERE name LIKE 'M%';
CREATE VIEW months AS SELECT to_char(day, 'Month') AS month FROM times;
CREATE VIEW tomorrows AS SELECT day + 1 AS day FROM times;
CREATE FUNCTION note_order() RETURNS trigger LANGUAGE plpgsql AS $body$
BEGIN
  -- It's not a row of the dump.
  INSERT INTO empty VALUES (1);
  RETURN NEW;
END $body$;
CREATE TRIGGER note_order AFTER INSERT ON "Order" FOR EACH ROW EXECUTE FUNCTION note_order();
CREATE PROCEDURE fill() BEGIN ATOMIC INSERT INTO empty VALUES (2); INSERT INTO empty VALUES (3); END;
CREATE RULE twice AS ON DELETE TO lone DO ALSO (INSERT INTO empty VALUES (4); INSERT INTO empty VALUES (5));
GRANT SELECT ON customer TO PUBLIC;
SELECT lo_from_bytea(4242, 'large');
