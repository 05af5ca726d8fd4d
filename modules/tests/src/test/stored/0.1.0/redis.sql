CREATE TABLE IF NOT EXISTS "reinhardt_migrations" (
    "id" varchar(200) NOT NULL PRIMARY KEY,
    "format" integer NOT NULL,
    "steps" integer NOT NULL,
    "actions" integer NOT NULL,
    "finished" boolean NOT NULL,
    "checksum" varchar(64) NOT NULL,
    "changed_at" datetime_utc NOT NULL
);
INSERT INTO reinhardt_migrations VALUES('admin.0001_initial',1,1,0,1,'46a69b6f1962c4f439b77dddcc34ac42d87a9dc5fc9cfb171e1575e86cacc1a7','2026-12-20 05:05:54.167445');
INSERT INTO reinhardt_migrations VALUES('auth.0001_initial',1,4,0,1,'3316430d959baa9b8d3a64b6b2def7fc549f1e3ddfac13164ff49e908dd54b99','2026-12-20 05:05:54.169874');
INSERT INTO reinhardt_migrations VALUES('archive.0001_initial',1,14,0,1,'e394771423ef1e01bec4c33438348718c6865418e9b41ffdf1c036e3a16a8f7a','2026-12-20 05:05:54.200047');
INSERT INTO reinhardt_migrations VALUES('reinhardt.0001_initial',1,1,0,1,'4c1ae2236945cd224419488cf29b75a1444e94e1d06ad46b5338a674d16ea1ae','2026-12-20 05:05:54.201006');
INSERT INTO reinhardt_migrations VALUES('tasks.0001_initial',1,4,0,1,'19e90fbf9dd49af907cfdbb133ed811a389bc93b4bd7516979fa7696f14a1c76','2026-12-20 05:05:54.202563');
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
INSERT INTO auth_api_token VALUES('94e479424a3fc3da902f33e632a8c9b2e7c16714ec259ef72991a9d68734a94a','1','tool','2026-01-02 03:04:05.000000',NULL);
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
INSERT INTO auth_user VALUES(1,'ann','','$argon2id$v=19$m=7168,t=1,p=1$cnZ6c21lN3NfOVJlZXJkV1M4WUk5Zw$z8mzRrVF4bqMZNfxLeEujhvtqA6n1SFhz1DMtkShSbA',1,1,1,'[]','2026-01-02 03:04:05.000000','2026-01-02 03:04:05.000000');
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
INSERT INTO archive_paper VALUES('019b7ca9-8c88-7083-be2d-da22d8f675b0','Käse','12345678901234567890.10',1,'2026-01-02 03:04:05.000000','["a"]',1,'2025-03-30');
CREATE TABLE IF NOT EXISTS "reinhardt_store" (
    "digest" varchar(64) NOT NULL PRIMARY KEY,
    "content" blob NOT NULL,
    "expires" datetime_utc NOT NULL
);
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
