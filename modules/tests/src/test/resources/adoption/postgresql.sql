CREATE SCHEMA sales;
CREATE TYPE mood AS ENUM ('so-so', 'Happy', '5 stars');
CREATE TYPE sales.spot AS (x integer, name text);
CREATE DOMAIN vintage AS integer CONSTRAINT vintage_range CHECK (VALUE >= 1901);
CREATE FUNCTION stamp() RETURNS text LANGUAGE sql AS 'SELECT ''stamped''';
CREATE TABLE customers ("CustomerID" serial PRIMARY KEY, code text NOT NULL UNIQUE, "class" char(6), "a.b" text, "A.b" text, "what?" text,
  shout text GENERATED ALWAYS AS (upper(code)) STORED, made timestamp(0) NOT NULL DEFAULT now(), mark text NOT NULL DEFAULT stamp(), number serial,
  CONSTRAINT "no blank" CHECK (code <> ''));
INSERT INTO customers (code, "class") VALUES ('a', 'gold'), ('b', NULL);
CREATE TABLE sales.customers (id smallint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, customer_code text REFERENCES public.customers (code),
  t_id int NOT NULL REFERENCES public.customers ON DELETE SET NULL);
INSERT INTO sales.customers (customer_code, t_id) VALUES ('a', 1);
CREATE TABLE samples (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), warmth real, exact numeric, wide numeric(80,40), price money, mood mood NOT NULL DEFAULT 'so-so',
  moods mood[], year vintage, tags varchar(10)[] NOT NULL DEFAULT '{}', counts integer[], grid integer[], hosts inet[], doc json, bin jsonb DEFAULT '{}', wait interval, term interval,
  address inet, opens timetz, spot sales.spot, span int4range, place point, page xml, bits bit(3), words tsvector, until timestamptz, ratio float8);
INSERT INTO samples VALUES ('00000000-0000-4000-8000-000000000001', 34.8, 1.23456789012345, 1.0000000000000000000000000000000000000001, 12.5, '5 stars', '{Happy,so-so}', 2006,
  '{a,"b c"}', '{1,2}', '{{1,2},{3,NULL}}', '{10.0.0.1}', '{"b": 1,  "a": 1.10}', '[1]', '1 day 02:00:00.5', '1 year 2 mons', '192.168.0.1', '10:30+02', '(1,)', '[1,5)',
  '(1,2)', '<a>b</a>', '101', 'a fat cat', '2024-03-05 10:30:15+00', 0.1);
INSERT INTO samples (id, exact, until, ratio) VALUES ('00000000-0000-4000-8000-000000000002', 'NaN', 'infinity', 'NaN');
INSERT INTO samples (id, exact) VALUES ('00000000-0000-4000-8000-000000000003', 0.1234567890123456789012345678901234567891);
CREATE INDEX ON samples USING gin (words);
CREATE TABLE visits (id bigint NOT NULL, day date NOT NULL, customer_id integer REFERENCES customers, PRIMARY KEY (id, day)) PARTITION BY RANGE (day);
CREATE TABLE visits_old PARTITION OF visits FOR VALUES FROM (MINVALUE) TO ('2020-01-01');
CREATE TABLE visits_new PARTITION OF visits DEFAULT;
INSERT INTO visits VALUES (1, '2019-01-01', 1), (2, '2024-01-01', 2);
CREATE TABLE visit_notes (id serial PRIMARY KEY, visit_day date NOT NULL, visit_id bigint NOT NULL, FOREIGN KEY (visit_day, visit_id) REFERENCES visits (day, id));
INSERT INTO visit_notes (visit_day, visit_id) VALUES ('2019-01-01', 1);
CREATE SEQUENCE shared_numbers;
CREATE TABLE payments (id integer PRIMARY KEY DEFAULT nextval('shared_numbers'), amount numeric(5,2) NOT NULL);
CREATE TABLE small_payments () INHERITS (payments);
CREATE RULE divert AS ON INSERT TO payments WHERE new.amount < 100 DO INSTEAD INSERT INTO small_payments VALUES (DEFAULT, new.amount);
INSERT INTO payments (amount) VALUES (5), (500);
CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN IF NEW.amount = 666 THEN RAISE ''That amount is unlucky.''; END IF; RETURN NEW; END';
CREATE TRIGGER refuse BEFORE INSERT OR UPDATE ON payments FOR EACH ROW EXECUTE FUNCTION refuse();
CREATE TABLE pairs (a text, b text, doc json, UNIQUE (a, b));
INSERT INTO pairs VALUES ('x', 'y', '{}'), (NULL, NULL, NULL), (NULL, NULL, NULL);
CREATE TABLE friends (customer_id integer REFERENCES customers, friend_id integer REFERENCES customers, PRIMARY KEY (customer_id, friend_id));
INSERT INTO friends VALUES (1, 2);
CREATE TABLE digests (hash bytea PRIMARY KEY);
INSERT INTO digests VALUES ('\x00ab');
CREATE TABLE hen (id serial PRIMARY KEY, egg_id integer NOT NULL);
CREATE TABLE egg (id serial PRIMARY KEY, hen_id integer NOT NULL REFERENCES hen);
INSERT INTO hen (egg_id) VALUES (1);
INSERT INTO egg (hen_id) VALUES (1);
ALTER TABLE hen ADD FOREIGN KEY (egg_id) REFERENCES egg;
CREATE VIEW moods AS SELECT mood, count(*) AS n, avg(warmth) AS warmth FROM samples GROUP BY 1;
CREATE MATERIALIZED VIEW later AS SELECT 1 AS one WITH NO DATA;
CREATE TABLE zones (id serial PRIMARY KEY, name varchar(9), founded date, ends timestamptz);
INSERT INTO zones VALUES (0, 'unknown', NULL, NULL), (-1, 'old', '0044-03-15 BC', '12000-01-01 10:00+00');
CREATE TABLE spots (id integer PRIMARY KEY, zone_id integer, FOREIGN KEY (zone_id) REFERENCES zones (id));
INSERT INTO spots VALUES (1, 0);
