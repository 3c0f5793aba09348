-- For H2 and PostgreSQL alike. Times are milliseconds since 1970. Case files are kept as UTF-8 bytes, since
-- PostgreSQL's text cannot hold every character that a user can type.

create table users (
  id varchar(32) primary key,
  name varchar(200),
  -- Who vouches for the user, if anyone: an OpenID provider, or the operator who made their token.
  subject varchar(1000) unique,
  -- Hashes of the codes that the user has given. They lapse when the operator changes a code.
  class_proof varchar(64),
  admin_proof varchar(64),
  open_case varchar(32),
  seen bigint not null
);

create table credentials (
  hash varchar(64) primary key,
  owner varchar(32) not null references users on delete cascade,
  kind varchar(16) not null,
  expires bigint not null
);
create index credentials_by_owner on credentials (owner);

create table cases (
  id varchar(32) primary key,
  owner varchar(32) not null references users on delete cascade,
  title varchar(200) not null,
  source ${bytes} not null,
  hash varchar(64) not null,
  -- False for a case that was only looked at.
  wanted boolean not null,
  bytes bigint not null,
  changed bigint not null
);
create index cases_by_owner on cases (owner);

create table runs (
  id varchar(32) primary key,
  owner varchar(32) not null references users on delete cascade,
  -- Null for a run that came through the HTTP API.
  case_id varchar(32) references cases on delete cascade,
  title varchar(200) not null,
  source ${bytes} not null,
  phase varchar(16) not null,
  pace varchar(16) not null,
  -- JSON: the result as scripts get it, and the problems that stopped the run.
  summary ${text},
  failures ${text},
  -- Fields, history and checkpoint. Null before the first step, and once dropped to save space.
  standing ${bytes},
  cpu_nanos bigint not null,
  -- Set while the run is with the workers: the task that carries it, and the worker that may write to it.
  errand varchar(32),
  holder varchar(32),
  bytes bigint not null,
  started bigint not null
);
create index runs_by_owner on runs (owner);
create index runs_by_case on runs (case_id);
create index runs_by_errand on runs (errand);

create table shares (
  id varchar(32) primary key,
  owner varchar(32) not null references users on delete cascade,
  -- Set for a link that follows a case live. Any other is a fixed copy.
  live_case varchar(32) references cases on delete cascade,
  title varchar(200) not null,
  source ${bytes} not null,
  look varchar(2000) not null,
  standing ${bytes},
  bytes bigint not null,
  made bigint not null
);
create index shares_by_owner on shares (owner);
