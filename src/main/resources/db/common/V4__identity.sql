-- One row, which the first server to start adds. Cookies are named for it, so it travels with the data.
create table lab_identity (
  id varchar(32) primary key
);

-- The administrator's rights belong to the browser in which the key was given. Browsers that had them keep them.
alter table credentials add column admin_proof varchar(64);
update credentials set admin_proof = (select u.admin_proof from users u where u.id = credentials.owner)
  where kind = 'COOKIE';
