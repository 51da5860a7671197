-- Run once, on an empty volume. Battuta's role is not a superuser.
\getenv password BATTUTA_PASSWORD
CREATE ROLE battuta LOGIN PASSWORD :'password';
CREATE DATABASE battuta OWNER battuta ENCODING 'UTF8' TEMPLATE template0;
\connect battuta
CREATE EXTENSION postgis;
