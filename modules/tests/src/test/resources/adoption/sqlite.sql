CREATE TABLE Customers (CustomerID INTEGER PRIMARY KEY, "First Name" nvarchar(5) NOT NULL, code text NOT NULL UNIQUE, "class" text, -- a comment, with 'a quote
  [cost ($)] numeric, twice integer GENERATED ALWAYS AS (CustomerID * 2) VIRTUAL, CONSTRAINT "no blank" CHECK (code <> ')'));
INSERT INTO Customers VALUES (1, 'Bartholomew', 'b', 'gold', 1.23456789012345), (2, 'Al', 'a', NULL, 3);
CREATE TABLE orders (id integer PRIMARY KEY, customerId int NOT NULL REFERENCES customers ON DELETE SET NULL, customer_code text REFERENCES Customers (CODE),
  placed datetime NOT NULL DEFAULT CURRENT_TIMESTAMP, paid boolean NOT NULL DEFAULT 'f', total decimal(8,2) DEFAULT 0);
INSERT INTO orders VALUES (1, 1, 'b', '2025-12-14 00:00:00', 't', 1.5), (2, 2, NULL, '2025-12-13 23:59:59', 'f', 0.1 + 0.2);
CREATE TABLE events (id integer PRIMARY KEY, zoned datetime, unix timestamp, millis datetime, julian datetime, mixed datetime, day date, opens time,
  written text, created_at integer, big integer, ok char(1));
INSERT INTO events VALUES
  (1, '2024-03-05T10:30:15Z', 1709634615, 1709634615123, 2460374.5, '2024-03-05T10:30:15Z', '2024-03-05', '09:30', '2024-03-05 10:30', 1709634615, 5000000000, 'Y'),
  (2, '2024-03-06T00:00:00Z', 1709683200, 1709683200000, 2460375.25, 1709634616, '2024-03-06', '10:00', '2024-03-06 00:00', 1709683200, 1, 'N'),
  (3, NULL, NULL, NULL, NULL, '2024-03-05T06:00:00-05:00', NULL, NULL, NULL, NULL, NULL, NULL),
  (4, NULL, NULL, NULL, NULL, '2024-03-04T10:00:00Z', NULL, NULL, NULL, NULL, NULL, NULL);
CREATE TABLE readings (id integer PRIMARY KEY, label varchar(20), amount integer NOT NULL, taken date, sure bool, price decimal(6,2), ratio real);
INSERT INTO readings VALUES (1, 'good', 7, '2024-01-01', 1, 1.25, 0.5), (2, 'empty', '', 'soon', 2, 'free', 'half'), (3, 'word', 'n/a', '2024-02-30', 0, 2, 1),
  (4, CAST(x'4be47365' AS blob), 2.5, NULL, NULL, NULL, NULL);
CREATE TABLE pairs (a text, b text, UNIQUE (a, b));
INSERT INTO pairs VALUES ('x', 'y'), (NULL, NULL), (NULL, NULL);
CREATE TABLE slugs (slug text NOT NULL UNIQUE, anything, picture blob);
INSERT INTO slugs VALUES ('a/b c', 'it''s', x'00ff'), ('five', 5, NULL), ('bytes', x'6162', NULL), ('endless', 9e999, NULL), ('none', NULL, NULL);
CREATE TABLE tag (name text PRIMARY KEY) WITHOUT ROWID;
INSERT INTO tag VALUES ('red'), ('blue');
CREATE TABLE order_tags (order_id integer NOT NULL REFERENCES orders (id) ON DELETE CASCADE, tag_name text NOT NULL REFERENCES tag, PRIMARY KEY (order_id, tag_name));
INSERT INTO order_tags VALUES (1, 'red');
CREATE TABLE tag_notes (id integer PRIMARY KEY, t text, o integer, FOREIGN KEY (t, o) REFERENCES order_tags (tag_name, order_id));
INSERT INTO tag_notes VALUES (1, 'red', 1);
CREATE TABLE profile (customer_id integer PRIMARY KEY REFERENCES Customers, model text, "ref" text, "2fa" text, "a.b" text, "what?" text, "名前" text);
INSERT INTO profile (customer_id) VALUES (1);
CREATE TABLE profile_model (id blob PRIMARY KEY, profile_id integer REFERENCES profile);
INSERT INTO profile_model VALUES (x'00ab', 1);
CREATE TABLE "index" (id integer PRIMARY KEY, size varchar(9), list text);
CREATE TABLE nullable (id integer PRIMARY KEY, "index" integer REFERENCES "index");
CREATE TABLE hen (id integer PRIMARY KEY, egg_id integer NOT NULL REFERENCES egg);
CREATE TABLE egg (id integer PRIMARY KEY, hen_id integer NOT NULL REFERENCES hen);
INSERT INTO hen VALUES (1, 1);
INSERT INTO egg VALUES (1, 1);
CREATE INDEX lower_code ON Customers (lower(code));
CREATE UNIQUE INDEX one_gold ON Customers ("class") WHERE "class" = 'gold';
CREATE VIEW totals AS SELECT customerId, SUM(total) AS total, COUNT(*) AS n, MAX(placed) AS last FROM orders GROUP BY 1;
CREATE TABLE gone (a);
CREATE VIEW broken AS SELECT a FROM gone;
DROP TABLE gone;
CREATE VIRTUAL TABLE words USING fts5(body);
INSERT INTO words VALUES ('some words');
CREATE TABLE notes (id integer PRIMARY KEY, title varchar(9), until datetime, tag text REFERENCES tag ON UPDATE CASCADE DEFERRABLE INITIALLY DEFERRED);
CREATE UNIQUE INDEX one_title ON notes (title COLLATE NOCASE);
INSERT INTO notes (until) VALUES (1700000000), (1700000001), (1700000002), (1700000000000), (253402300799), (0);
CREATE TABLE zones (id integer PRIMARY KEY, name varchar(9) COLLATE NOCASE NOT NULL DEFAULT "", kind text DEFAULT plain);
INSERT INTO zones VALUES (0, 'unknown', 'x');
CREATE TRIGGER keep BEFORE DELETE ON zones BEGIN SELECT RAISE(ABORT, 'Zones stay.'); END;
CREATE TABLE spots (id integer PRIMARY KEY, zone_id integer, FOREIGN KEY (zone_id) REFERENCES zones (id));
INSERT INTO spots VALUES (1, 0);
