CREATE TABLE IF NOT EXISTS "reinhardt_migrations" (
    "id" varchar(200) NOT NULL PRIMARY KEY,
    "format" integer NOT NULL,
    "steps" integer NOT NULL,
    "actions" integer NOT NULL,
    "finished" boolean NOT NULL,
    "checksum" varchar(64) NOT NULL,
    "changed_at" datetime_utc NOT NULL
);
INSERT INTO reinhardt_migrations VALUES('admin.0001_initial',1,1,0,1,'46a69b6f1962c4f439b77dddcc34ac42d87a9dc5fc9cfb171e1575e86cacc1a7','2026-12-20 05:05:51.605424');
INSERT INTO reinhardt_migrations VALUES('auth.0001_initial',1,4,0,1,'3316430d959baa9b8d3a64b6b2def7fc549f1e3ddfac13164ff49e908dd54b99','2026-12-20 05:05:51.624733');
INSERT INTO reinhardt_migrations VALUES('archive.0001_initial',1,14,0,1,'e394771423ef1e01bec4c33438348718c6865418e9b41ffdf1c036e3a16a8f7a','2026-12-20 05:05:51.688407');
INSERT INTO reinhardt_migrations VALUES('reinhardt.0001_initial',1,1,0,1,'4c1ae2236945cd224419488cf29b75a1444e94e1d06ad46b5338a674d16ea1ae','2026-12-20 05:05:51.690147');
INSERT INTO reinhardt_migrations VALUES('tasks.0001_initial',1,4,0,1,'19e90fbf9dd49af907cfdbb133ed811a389bc93b4bd7516979fa7696f14a1c76','2026-12-20 05:05:51.692747');
CREATE TABLE IF NOT EXISTS "admin_change" (
    "id" integer NOT NULL PRIMARY KEY AUTOINCREMENT,
    "time" datetime_utc NOT NULL,
    "author" varchar(64) NOT NULL,
    "author_name" text NOT NULL,
    "model_name" text NOT NULL,
    "row_key" text NOT NULL,
    "label" text NOT NULL,
    "subject" varchar(64) NOT NULL,
    "parent" varchar(64),
    "verb" text NOT NULL,
    "differences" json_text NOT NULL
);
INSERT INTO admin_change VALUES(1,'2026-01-02 03:04:05.000000','6b86b273ff34fce19d6b804eff5a3f5747ada4eaa22f1d49c01e52ddb7875b4b','ann','auth.Group','2','Writers','807541bce00f1126e2be7c1badd37ca0b43ea13c1bd4f829d7aaae49cc1df68b',NULL,'Added','[{"field":"name","from":null,"to":"Writers"},{"field":"permissions","from":null,"to":"[]"}]');
CREATE TABLE IF NOT EXISTS "auth_api_token" (
    "digest" varchar(64) NOT NULL PRIMARY KEY,
    "account" varchar(255) NOT NULL,
    "name" varchar(150) NOT NULL,
    "created" datetime_utc NOT NULL,
    "expires" datetime_utc
);
INSERT INTO auth_api_token VALUES('68733eaec5de7a7e81fdc1f10e770827e6e5430a0bfcd62e9af08f1cba136851','1','tool','2026-01-02 03:04:05.000000',NULL);
CREATE TABLE IF NOT EXISTS "auth_group" (
    "id" integer NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" varchar(150) NOT NULL,
    "permissions" json_text DEFAULT '[]' NOT NULL
);
INSERT INTO auth_group VALUES(1,'Readers','["archive.view_paper"]');
INSERT INTO auth_group VALUES(2,'Writers','[]');
CREATE TABLE IF NOT EXISTS "auth_user" (
    "id" integer NOT NULL PRIMARY KEY AUTOINCREMENT,
    "username" varchar(150) NOT NULL,
    "email" varchar(320) DEFAULT '' NOT NULL,
    "password_hash" varchar(255) NOT NULL,
    "active" boolean DEFAULT TRUE NOT NULL,
    "staff" boolean DEFAULT FALSE NOT NULL,
    "superuser" boolean DEFAULT FALSE NOT NULL,
    "permissions" json_text DEFAULT '[]' NOT NULL,
    "joined" datetime_utc NOT NULL,
    "last_login" datetime_utc
);
INSERT INTO auth_user VALUES(1,'ann','','$argon2id$v=19$m=7168,t=1,p=1$MENPbmR4YXRMWDNUUUl4SVk2V0VaUQ$5NcuRN/SxeHaeXFQoyxOvFR6yTMXv+c4boIbD8BZkIo',1,1,1,'[]','2026-01-02 03:04:05.000000','2026-01-02 03:04:05.000000');
INSERT INTO auth_user VALUES(2,'bo','','!',1,0,0,'[]','2026-01-02 03:04:05.000000',NULL);
CREATE TABLE IF NOT EXISTS "auth_user_groups" (
    "id" integer NOT NULL PRIMARY KEY AUTOINCREMENT,
    "source_id" bigint NOT NULL,
    "target_id" bigint NOT NULL,
    CONSTRAINT "auth_user_groups_source_id_fkey" FOREIGN KEY ("source_id") REFERENCES "auth_user" ("id") ON DELETE CASCADE,
    CONSTRAINT "auth_user_groups_target_id_fkey" FOREIGN KEY ("target_id") REFERENCES "auth_group" ("id") ON DELETE CASCADE
);
INSERT INTO auth_user_groups VALUES(1,2,1);
CREATE TABLE IF NOT EXISTS "archive_paper" (
    "id" uuid_text NOT NULL PRIMARY KEY,
    "title" varchar(40) NOT NULL,
    "price" decimal_text(22, 2) NOT NULL,
    "kept" boolean DEFAULT TRUE NOT NULL,
    "created" datetime_utc NOT NULL,
    "tags" json_text NOT NULL,
    "owner_id" bigint NOT NULL,
    "day" date NOT NULL,
    CONSTRAINT "archive_paper_owner_id_fkey" FOREIGN KEY ("owner_id") REFERENCES "auth_user" ("id")
);
INSERT INTO archive_paper VALUES('019b7ca9-8c88-702f-98f0-b55418dc298e','Käse','12345678901234567890.10',1,'2026-01-02 03:04:05.000000','["a"]',1,'2025-03-30');
CREATE TABLE IF NOT EXISTS "reinhardt_store" (
    "digest" varchar(64) NOT NULL PRIMARY KEY,
    "content" blob NOT NULL,
    "expires" datetime_utc NOT NULL
);
INSERT INTO reinhardt_store VALUES('676db2cbc078215dee72b8b4ff2ceb725e12626e6b9bb6e98b78da4aad86cfa4',X'7b22666f726d6174223a312c2276616c756573223a7b225f61757468223a7b226163636f756e74223a2231222c2266696e6765727072696e74223a227750324c575053664937725679786655394c4839475933494b35743561484c774e36425f45537931574e45227d2c225f63737266223a22656e3550437033436a31534566724c4c6f4b365464704f4c427a35334970484437704a764b3361744f4573222c22616d6f756e74223a7b2276616c7565223a377d7d7d','2026-01-16 03:04:05.000000');
CREATE TABLE IF NOT EXISTS "reinhardt_task" (
    "id" uuid_text NOT NULL PRIMARY KEY,
    "name" varchar(100) NOT NULL,
    "queue" varchar(100) NOT NULL,
    "urgency" integer NOT NULL,
    "state" varchar(20) NOT NULL,
    "ready_in" varchar(100),
    "due" datetime_utc,
    "changed" datetime_utc NOT NULL,
    "revision" bigint NOT NULL,
    "attempts" integer NOT NULL,
    "worker" varchar(200) NOT NULL,
    "unique_key" varchar(64),
    "error_kind" varchar(20),
    "error" text,
    "document" text NOT NULL
);
INSERT INTO reinhardt_task VALUES('01a291d7-8dfb-73db-8a8a-7b22207b76e4','archive.twice','default',4,'SUCCESS',NULL,'2026-01-03 03:04:05.000000','2026-01-02 03:04:05.000000',2,1,'in line',NULL,NULL,NULL,'{"format":1,"created":"2026-01-02T03:04:05Z","steps":[{"name":"archive.twice","queue":"default","priority":5,"timeout":null,"version":1,"payload":{"value":1}}],"step":0,"trace":{},"started":"2026-01-02T03:04:05Z","result":{"value":2}}');
INSERT INTO reinhardt_task VALUES('01a291d7-8e37-756c-a950-e1fd87ef87c0','archive.twice','default',4,'PENDING',NULL,'2026-01-02 03:05:05.000000','2026-01-02 03:04:05.000000',0,0,'',NULL,NULL,NULL,'{"format":1,"created":"2026-01-02T03:04:05Z","steps":[{"name":"archive.twice","queue":"default","priority":5,"timeout":null,"version":1,"payload":{"value":3}},{"name":"archive.twice","queue":"default","priority":5,"timeout":null,"version":1,"payload":null}],"step":0,"trace":{},"started":null,"result":null}');
CREATE TABLE IF NOT EXISTS "reinhardt_task_outbox" (
    "id" uuid_text NOT NULL PRIMARY KEY,
    "name" varchar(100) NOT NULL,
    "queue" varchar(100) NOT NULL,
    "priority" integer NOT NULL,
    "due" datetime_utc,
    "created" datetime_utc NOT NULL,
    "unique_key" varchar(64),
    "document" text NOT NULL
);
CREATE TABLE IF NOT EXISTS "reinhardt_task_schedule" (
    "name" varchar(100) NOT NULL PRIMARY KEY,
    "reached" datetime_utc NOT NULL,
    "last_tick" datetime_utc
);
CREATE TABLE IF NOT EXISTS "reinhardt_task_worker" (
    "id" uuid_text NOT NULL PRIMARY KEY,
    "name" varchar(200) NOT NULL,
    "queues" text NOT NULL,
    "concurrency" integer NOT NULL,
    "running" integer NOT NULL,
    "seen" datetime_utc NOT NULL
);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('auth_user',2);
INSERT INTO sqlite_sequence VALUES('auth_group',2);
INSERT INTO sqlite_sequence VALUES('auth_user_groups',1);
INSERT INTO sqlite_sequence VALUES('admin_change',1);
CREATE INDEX "admin_change_author_idx" ON "admin_change" ("author");
CREATE INDEX "admin_change_parent_idx" ON "admin_change" ("parent");
CREATE INDEX "admin_change_subject_idx" ON "admin_change" ("subject");
CREATE INDEX "auth_api_token_account_idx" ON "auth_api_token" ("account");
CREATE UNIQUE INDEX "auth_group_name_key" ON "auth_group" ("name");
CREATE INDEX "auth_user_email_idx" ON "auth_user" ("email");
CREATE UNIQUE INDEX "auth_user_username_key" ON "auth_user" ("username");
CREATE UNIQUE INDEX "auth_user_groups_source_id_target_id_key" ON "auth_user_groups" ("source_id", "target_id");
CREATE INDEX "auth_user_groups_target_id_idx" ON "auth_user_groups" ("target_id");
CREATE INDEX "archive_paper_owner_id_idx" ON "archive_paper" ("owner_id");
CREATE UNIQUE INDEX "archive_paper_title_key" ON "archive_paper" ("title");
CREATE INDEX "reinhardt_store_expires_idx" ON "reinhardt_store" ("expires");
CREATE INDEX "reinhardt_task_due_idx" ON "reinhardt_task" ("due") WHERE due IS NOT NULL;
CREATE INDEX "reinhardt_task_ready_idx" ON "reinhardt_task" ("ready_in", "urgency", "id") WHERE ready_in IS NOT NULL;
CREATE INDEX "reinhardt_task_state_idx" ON "reinhardt_task" ("state", "changed");
CREATE UNIQUE INDEX "reinhardt_task_unique_key" ON "reinhardt_task" ("unique_key") WHERE unique_key IS NOT NULL;
