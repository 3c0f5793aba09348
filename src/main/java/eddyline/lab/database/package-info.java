/** Opens, migrates, backs up and restores the database: SQLite in the data folder, or PostgreSQL. */
package eddyline.lab.database;
