-- The columns that db-scheduler requires.
create table scheduled_tasks (
  task_name text not null,
  task_instance text not null,
  task_data bytea,
  execution_time timestamptz not null,
  picked boolean not null,
  picked_by text,
  last_success timestamptz,
  last_failure timestamptz,
  consecutive_failures integer,
  last_heartbeat timestamptz,
  version bigint not null,
  priority smallint,
  primary key (task_name, task_instance)
);

-- These two are rewritten several times a second and are worth nothing after a crash, so they bypass the log.
create unlogged table workers (
  id varchar(32) primary key,
  name varchar(200) not null,
  slots integer not null,
  slot_bytes bigint not null,
  alive_until timestamptz not null
);

create unlogged table reports (
  errand varchar(32) primary key,
  standing bytea not null
);

-- Fields of doubles hardly shrink, so trying to compress them only costs time.
alter table reports alter column standing set storage external;
alter table runs alter column standing set storage external;
