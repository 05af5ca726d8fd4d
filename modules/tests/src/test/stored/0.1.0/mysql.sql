CREATE TABLE `admin_change` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `time` datetime(6) NOT NULL COMMENT 'UTC',
  `author` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `author_name` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `model_name` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `row_key` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `label` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `subject` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `parent` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin DEFAULT NULL,
  `verb` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `differences` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL CHECK (json_valid(`differences`)),
  PRIMARY KEY (`id`),
  KEY `admin_change_author_idx` (`author`),
  KEY `admin_change_parent_idx` (`parent`),
  KEY `admin_change_subject_idx` (`subject`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `admin_change` VALUES
(1,'2026-01-02 03:04:05.000000','6b86b273ff34fce19d6b804eff5a3f5747ada4eaa22f1d49c01e52ddb7875b4b','ann','auth.Group','2','Writers','807541bce00f1126e2be7c1badd37ca0b43ea13c1bd4f829d7aaae49cc1df68b',NULL,'Added','[{\"field\":\"name\",\"from\":null,\"to\":\"Writers\"},{\"field\":\"permissions\",\"from\":null,\"to\":\"[]\"}]');
CREATE TABLE `archive_paper` (
  `id` char(36) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `title` varchar(40) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `price` decimal(22,2) NOT NULL,
  `kept` tinyint(1) NOT NULL DEFAULT 1,
  `created` datetime(6) NOT NULL COMMENT 'UTC',
  `tags` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL CHECK (json_valid(`tags`)),
  `owner_id` bigint(20) NOT NULL,
  `day` date NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `archive_paper_title_key` (`title`),
  KEY `archive_paper_owner_id_idx` (`owner_id`),
  CONSTRAINT `archive_paper_owner_id_fkey` FOREIGN KEY (`owner_id`) REFERENCES `auth_user` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `archive_paper` VALUES
('019b7ca9-8c88-7ca8-a08d-c458759f1efd','Käse',12345678901234567890.10,1,'2026-01-02 03:04:05.000000','[\"a\"]',1,'2025-03-30');
CREATE TABLE `auth_api_token` (
  `digest` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `account` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `name` varchar(150) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `created` datetime(6) NOT NULL COMMENT 'UTC',
  `expires` datetime(6) DEFAULT NULL COMMENT 'UTC',
  PRIMARY KEY (`digest`),
  KEY `auth_api_token_account_idx` (`account`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `auth_api_token` VALUES
('fb1b6bd093b3dd06b607d5300dbf152c8b65a51a0394c9efb09b79c61b541e5f','1','tool','2026-01-02 03:04:05.000000',NULL);
CREATE TABLE `auth_group` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `name` varchar(150) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `permissions` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL DEFAULT '[]' CHECK (json_valid(`permissions`)),
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_group_name_key` (`name`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `auth_group` VALUES
(1,'Readers','[\"archive.view_paper\"]'),
(2,'Writers','[]');
CREATE TABLE `auth_user` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `username` varchar(150) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `email` varchar(320) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL DEFAULT '',
  `password_hash` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `active` tinyint(1) NOT NULL DEFAULT 1,
  `staff` tinyint(1) NOT NULL DEFAULT 0,
  `superuser` tinyint(1) NOT NULL DEFAULT 0,
  `permissions` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL DEFAULT '[]' CHECK (json_valid(`permissions`)),
  `joined` datetime(6) NOT NULL COMMENT 'UTC',
  `last_login` datetime(6) DEFAULT NULL COMMENT 'UTC',
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_user_username_key` (`username`),
  KEY `auth_user_email_idx` (`email`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `auth_user` VALUES
(1,'ann','','$argon2id$v=19$m=7168,t=1,p=1$bEc1NGRqTklWaFVlM2hyVE52ZjNudw$5t2Q5JHde9Q8wxS5czDlUpNKoQvttUf9MWrUaVgMNg8',1,1,1,'[]','2026-01-02 03:04:05.000000','2026-01-02 03:04:05.000000'),
(2,'bo','','!',1,0,0,'[]','2026-01-02 03:04:05.000000',NULL);
CREATE TABLE `auth_user_groups` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `source_id` bigint(20) NOT NULL,
  `target_id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_user_groups_source_id_target_id_key` (`source_id`,`target_id`),
  KEY `auth_user_groups_target_id_idx` (`target_id`),
  CONSTRAINT `auth_user_groups_source_id_fkey` FOREIGN KEY (`source_id`) REFERENCES `auth_user` (`id`) ON DELETE CASCADE,
  CONSTRAINT `auth_user_groups_target_id_fkey` FOREIGN KEY (`target_id`) REFERENCES `auth_group` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `auth_user_groups` VALUES
(1,2,1);
CREATE TABLE `reinhardt_migrations` (
  `id` varchar(200) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `format` int(11) NOT NULL,
  `steps` int(11) NOT NULL,
  `actions` int(11) NOT NULL,
  `finished` tinyint(1) NOT NULL,
  `checksum` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `changed_at` datetime(6) NOT NULL COMMENT 'UTC',
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `reinhardt_migrations` VALUES
('admin.0001_initial',1,1,0,1,'46a69b6f1962c4f439b77dddcc34ac42d87a9dc5fc9cfb171e1575e86cacc1a7','2026-12-20 05:05:53.785642'),
('archive.0001_initial',1,14,0,1,'e394771423ef1e01bec4c33438348718c6865418e9b41ffdf1c036e3a16a8f7a','2026-12-20 05:05:53.913568'),
('auth.0001_initial',1,4,0,1,'3316430d959baa9b8d3a64b6b2def7fc549f1e3ddfac13164ff49e908dd54b99','2026-12-20 05:05:53.812420'),
('reinhardt.0001_initial',1,1,0,1,'4c1ae2236945cd224419488cf29b75a1444e94e1d06ad46b5338a674d16ea1ae','2026-12-20 05:05:53.921644'),
('tasks.0001_initial',1,4,0,1,'19e90fbf9dd49af907cfdbb133ed811a389bc93b4bd7516979fa7696f14a1c76','2026-12-20 05:05:53.947092');
CREATE TABLE `reinhardt_store` (
  `digest` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `content` longblob NOT NULL,
  `expires` datetime(6) NOT NULL COMMENT 'UTC',
  PRIMARY KEY (`digest`),
  KEY `reinhardt_store_expires_idx` (`expires`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `reinhardt_store` VALUES
('17fc1dc7d2e0e1c7a4962fa7ea6d63303b1d5977e34aa07646ec6b512687027f',0x7B22666F726D6174223A312C2276616C756573223A7B225F61757468223A7B226163636F756E74223A2231222C2266696E6765727072696E74223A222D536C6C7552457247456F4D333239656B564A393651634E33744C61432D35514F58726A446B5A52594F6B227D2C225F63737266223A224771585F54467848796B4A66565F5569487648596D5A734F4B62594B764775794659307A58414469527159222C22616D6F756E74223A7B2276616C7565223A377D7D7D,'2026-01-16 03:04:05.000000');
CREATE TABLE `reinhardt_task` (
  `id` char(36) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `name` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `queue` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `urgency` int(11) NOT NULL,
  `state` varchar(20) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `ready_in` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin DEFAULT NULL,
  `due` datetime(6) DEFAULT NULL COMMENT 'UTC',
  `changed` datetime(6) NOT NULL COMMENT 'UTC',
  `revision` bigint(20) NOT NULL,
  `attempts` int(11) NOT NULL,
  `worker` varchar(200) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `unique_key` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin DEFAULT NULL,
  `error_kind` varchar(20) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin DEFAULT NULL,
  `error` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin DEFAULT NULL,
  `document` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `reinhardt_task_unique_key` (`unique_key`),
  KEY `reinhardt_task_due_idx` (`due`),
  KEY `reinhardt_task_ready_idx` (`ready_in`,`urgency`,`id`),
  KEY `reinhardt_task_state_idx` (`state`,`changed`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `reinhardt_task` VALUES
('01a291d7-9395-790a-b9ac-0b4c72035361','archive.twice','default',4,'SUCCESS',NULL,'2026-01-03 03:04:05.000000','2026-01-02 03:04:05.000000',2,1,'in line',NULL,NULL,NULL,'{\"format\":1,\"created\":\"2026-01-02T03:04:05Z\",\"steps\":[{\"name\":\"archive.twice\",\"queue\":\"default\",\"priority\":5,\"timeout\":null,\"version\":1,\"payload\":{\"value\":1}}],\"step\":0,\"trace\":{},\"started\":\"2026-01-02T03:04:05Z\",\"result\":{\"value\":2}}'),
('01a291d7-93a1-7e18-96bf-0bdf9643f3b9','archive.twice','default',4,'PENDING',NULL,'2026-01-02 03:05:05.000000','2026-01-02 03:04:05.000000',0,0,'',NULL,NULL,NULL,'{\"format\":1,\"created\":\"2026-01-02T03:04:05Z\",\"steps\":[{\"name\":\"archive.twice\",\"queue\":\"default\",\"priority\":5,\"timeout\":null,\"version\":1,\"payload\":{\"value\":3}},{\"name\":\"archive.twice\",\"queue\":\"default\",\"priority\":5,\"timeout\":null,\"version\":1,\"payload\":null}],\"step\":0,\"trace\":{},\"started\":null,\"result\":null}');
CREATE TABLE `reinhardt_task_outbox` (
  `id` char(36) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `name` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `queue` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `priority` int(11) NOT NULL,
  `due` datetime(6) DEFAULT NULL COMMENT 'UTC',
  `created` datetime(6) NOT NULL COMMENT 'UTC',
  `unique_key` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin DEFAULT NULL,
  `document` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
CREATE TABLE `reinhardt_task_schedule` (
  `name` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `reached` datetime(6) NOT NULL COMMENT 'UTC',
  `last_tick` datetime(6) DEFAULT NULL COMMENT 'UTC',
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
CREATE TABLE `reinhardt_task_worker` (
  `id` char(36) CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `name` varchar(200) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `queues` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `concurrency` int(11) NOT NULL,
  `running` int(11) NOT NULL,
  `seen` datetime(6) NOT NULL COMMENT 'UTC',
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
