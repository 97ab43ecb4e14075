SET NAMES utf8mb4;
SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO';
SET time_zone = '+00:00';
CREATE DATABASE shop CHARACTER SET utf8mb4;
CREATE DATABASE archive CHARACTER SET utf8mb4;
USE shop;

CREATE TABLE customer (
  id int unsigned NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name varchar(80) NOT NULL COMMENT 'As on the */ invoice; it''s shown',
  email varchar(120) UNIQUE,
  tier enum('new', 'it''s good', 'a,b') NOT NULL DEFAULT 'new',
  credit decimal(10, 2) NOT NULL DEFAULT 0.50 CHECK (credit >= 0),
  active tinyint(1) DEFAULT 1,
  note text,
  created timestamp NOT NULL DEFAULT current_timestamp ON UPDATE current_timestamp,
  KEY by_name (name(10)),
  FULLTEXT KEY by_note (note)
) AUTO_INCREMENT = 100 COMMENT 'Who buys';
INSERT INTO customer VALUES
  (0, 'Nobody', NULL, 'new', 0, 0, '', '2024-03-01 10:00:00'),
  (1, 'O''Brien', 'o@example.com', 'it''s good', 12.50, 1, 'two\nlines\r\n\ttab', '2024-03-01 10:00:00'),
  (2, 'Győr 東京 😀', 'g@example.com', 'a,b', 99999999.99, 2, 'C:\\new\\', '2038-01-19 03:14:07');

CREATE TABLE `order` (
  id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
  customer_id int unsigned NOT NULL,
  `odd ``name"` varchar(20) DEFAULT 'a\\b''c',
  KEY by_name (`odd ``name"`, id DESC),
  CONSTRAINT order_customer FOREIGN KEY (customer_id) REFERENCES customer (id) ON DELETE CASCADE
);
INSERT INTO `order` VALUES (1, 1, 'x'), (9007199254740993, 2, NULL);

CREATE TABLE line (
  order_id bigint NOT NULL,
  position smallint NOT NULL,
  price decimal(8, 2),
  tripled decimal(10, 2) AS (price * 3) STORED,
  PRIMARY KEY (order_id, position),
  FOREIGN KEY (order_id) REFERENCES `order` (id)
);
INSERT INTO line (order_id, position, price) VALUES (1, 1, 0.10), (1, 2, 7);

CREATE TABLE numbers (
  id int PRIMARY KEY, tiny tinyint, medium mediumint, big bigint, huge bigint unsigned,
  padded int(5) zerofill, money decimal(19, 4), vast decimal(65, 30), single float,
  wide double, flag bit(1) DEFAULT b'1', mask bit(12), all_bits bit(64)
);
INSERT INTO numbers VALUES
  (1, -128, -8388608, -9223372036854775808, 1, 42, -0.0001, 1.5, 1.5, 0.1e0 + 0.2e0, 0, b'101000100111', 1),
  (2, 127, 8388607, 9223372036854775807, 18446744073709551615, 0, 1234567.5,
    12345678901234567890123456789012345.123456789012345678901234567891, -3.25e10,
    1.7976931348623157e308, 1, 92, 18446744073709551615),
  (3, NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, 5e-324, NULL, 0, NULL);

CREATE TABLE times (id int PRIMARY KEY, day date, moment datetime(6), span time, since year);
INSERT INTO times VALUES
  (1, '2024-02-29', '2024-02-29 23:59:59.999999', '-838:59:59', 1901),
  (2, '0000-00-00', '0000-00-00 00:00:00', '00:00:00', 2155),
  (3, '2024-00-00', NULL, NULL, NULL);

CREATE TABLE strings (
  id int PRIMARY KEY, body longtext, code char(5), western varchar(20) CHARACTER SET latin1,
  tags set('a', 'b', 'c'), doc json, uid uuid, raw blob, fixed binary(4), place point
);
INSERT INTO strings VALUES
  (1, 'nul\0 sub\Z "quotes" \\% \\n ''); -- no comment /* nor this */ #;', '007', 'Müller €', 'a,c',
    '{"a": "x\\"y", "n": 1.0}', '123e4567-e89b-12d3-a456-426614174000',
    x'00ff275c220a0d1ac3a9c3e28280f09f98efbfbdeda080', x'61', point(1, 2)),
  (2, 'NULL', '1e3', '', '', '1.0', NULL, '', x'5c5c5c5c', NULL),
  (3, '\nDELIMITER //\n\\', NULL, NULL, NULL, NULL, NULL, 'plain', NULL, NULL);

CREATE TABLE empty (a int);
CREATE VIEW spending AS
  SELECT c.name, count(o.id) / 2 AS half, concat(c.name, '-', c.email) AS label
  FROM customer c LEFT JOIN `order` o ON o.customer_id = c.id GROUP BY c.id;
CREATE VIEW months AS SELECT date_format(day, '%M') AS month FROM times;
CREATE VIEW a_month AS SELECT * FROM months LIMIT 1;

DELIMITER //
CREATE TRIGGER note_order AFTER INSERT ON `order` FOR EACH ROW
BEGIN
  -- It's not a row of the dump.
  INSERT INTO empty VALUES (1);
  INSERT INTO empty VALUES (2);
END//
CREATE PROCEDURE clear() BEGIN DELETE FROM line; SELECT ';'; END//
DELIMITER ;

USE archive;
CREATE TABLE customer (id int PRIMARY KEY, name varchar(80), `größe` varchar(9) DEFAULT 'groß', raw blob);
INSERT INTO customer VALUES (7, 'Müller €', 'ÿ', x'80819dff00e9');
