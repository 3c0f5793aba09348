-- SQLite reaches a column by reading through those before it, so the fields go last in their rows.
alter table runs rename column standing to earlier;
alter table runs add column standing blob;
update runs set standing = earlier;
alter table runs drop column earlier;

alter table shares rename column standing to earlier;
alter table shares add column standing blob;
update shares set standing = earlier;
alter table shares drop column earlier;

-- Every save adds up what its user stores. With these, that reads no row.
create index cases_bytes on cases (owner, bytes);
create index runs_bytes on runs (owner, bytes);
create index shares_bytes on shares (owner, bytes);

-- Deleting a case looks for its live links.
create index shares_by_case on shares (live_case);
