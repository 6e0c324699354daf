-- People who can sign in.
CREATE TABLE IF NOT EXISTS public.users (
  id serial PRIMARY KEY
);

create or replace view active_users as
select * from users
where active;

CREATE FUNCTION touch() RETURNS trigger AS $$
BEGIN
  RETURN NEW;
END;
$$ LANGUAGE plpgsql;
