CREATE TABLE customers (CustomerID int unsigned AUTO_INCREMENT PRIMARY KEY, code varchar(20) CHARACTER SET latin1 NOT NULL UNIQUE, `class` char(6), `a.b` text, `what?` text,
  shout varchar(20) AS (upper(code)) VIRTUAL, bio text, seen timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP, mentor_id int unsigned,
  FULLTEXT KEY about (bio), KEY start (bio(10)), FOREIGN KEY (mentor_id) REFERENCES customers (CustomerID));
INSERT INTO customers (code, `class`, seen) VALUES ('a', 'gold', '2020-01-01 10:00:00'), ('b', NULL, '2020-01-02 10:00:00');
UPDATE customers SET mentor_id = 2, seen = seen WHERE CustomerID = 1;
CREATE TABLE posts (id tinyint unsigned AUTO_INCREMENT PRIMARY KEY, user_id int unsigned NOT NULL, customer_code varchar(20) CHARACTER SET latin1, path varchar(2000) CHARACTER SET ascii,
  KEY user_id (user_id), KEY path (path), FOREIGN KEY (user_id) REFERENCES customers (CustomerID), FOREIGN KEY (customer_code) REFERENCES customers (code));
INSERT INTO posts (user_id, customer_code) VALUES (1, 'a');
CREATE TABLE likes (id binary(16) PRIMARY KEY, user_id int NOT NULL, KEY user_id (user_id));
INSERT INTO likes VALUES (UNHEX('00000000000040008000000000000001'), 1);
CREATE TABLE like_notes (id int AUTO_INCREMENT PRIMARY KEY, like_id binary(16) NOT NULL, FOREIGN KEY (like_id) REFERENCES likes (id));
INSERT INTO like_notes (like_id) SELECT id FROM likes;
CREATE TABLE samples (id bigint unsigned AUTO_INCREMENT PRIMARY KEY, warmth float, fine float, mood enum('so-so', 'Happy', 'it''s') NOT NULL DEFAULT 'so-so',
  extras set('Trailers', 'Deleted Scenes', 'x') DEFAULT 'x', year year, flag bit(1) NOT NULL DEFAULT b'1', bits bit(10), level tinyint(1), sure tinyint(1), huge bigint unsigned, doc json,
  wait time, opens time, place point, born date, until datetime, price decimal(8,2) unsigned);
INSERT INTO samples VALUES (1, 34.8, 1.2345678, 'it''s', 'Trailers,Deleted Scenes', 2006, 0, 513, 3, 1, 18446744073709551615, '{"a": 1}', '100:00:00', '09:30:00',
  ST_GeomFromText('POINT(1 2)'), '1999-12-31', '2024-03-05 10:30:15', 1.5);
INSERT INTO samples (id, extras, born, until) VALUES (2, '', '0000-00-00', '0000-00-00 00:00:00'), (3, NULL, '2020-00-00', '2020-02-00 10:00:00');
CREATE TABLE pairs (a varchar(9), b varchar(9), picture blob, UNIQUE (a, b));
INSERT INTO pairs VALUES ('x', 'y', x'00ff'), (NULL, NULL, NULL), (NULL, NULL, NULL);
CREATE TABLE hen (id int AUTO_INCREMENT PRIMARY KEY, egg_id int NOT NULL);
CREATE TABLE egg (id int AUTO_INCREMENT PRIMARY KEY, hen_id int NOT NULL, FOREIGN KEY (hen_id) REFERENCES hen (id));
INSERT INTO hen (egg_id) VALUES (1);
INSERT INTO egg (hen_id) VALUES (1);
ALTER TABLE hen ADD FOREIGN KEY (egg_id) REFERENCES egg (id);
CREATE VIEW moods AS SELECT mood, count(*) AS n FROM samples GROUP BY 1;
CREATE TABLE zones (id int AUTO_INCREMENT PRIMARY KEY, name varchar(9) CHARACTER SET latin1 NOT NULL);
INSERT INTO zones VALUES (0, 'unknown');
CREATE TABLE spots (id integer PRIMARY KEY, zone_id integer, FOREIGN KEY (zone_id) REFERENCES zones (id));
INSERT INTO spots VALUES (1, 0);
