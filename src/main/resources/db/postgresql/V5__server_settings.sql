-- The server's settings that its workers must follow. The server writes them at each start.
create table server_settings (
  name varchar(100) primary key,
  value text not null
);
