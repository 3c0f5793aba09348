package eddyline.lab.config;

import eddyline.lab.database.Database;
import eddyline.lab.database.SettingException;
import eddyline.lab.store.CaseTable;
import eddyline.lab.store.RunTable;
import eddyline.lab.store.ShareTable;
import eddyline.lab.store.StorageQuota;
import eddyline.lab.store.StudyTable;
import eddyline.lab.store.UserTable;

/** The database and its tables. */
public record Store(
        Database database,
        StorageQuota storageQuota,
        UserTable users,
        CaseTable cases,
        RunTable runs,
        ShareTable shares,
        StudyTable studies) {
    /** Throws a {@link SettingException}. */
    public static Store open(Settings settings) {
        Database database = Database.open(
                settings.data(), settings.text(Setting.DATABASE), settings.duration(Setting.DATABASE_TIMEOUT_SECONDS));
        StorageQuota storageQuota = new StorageQuota(
                database, settings.bytes(Setting.STORAGE_MB), settings.bytes(Setting.TOTAL_STORAGE_MB));
        return new Store(
                database,
                storageQuota,
                new UserTable(database),
                new CaseTable(database, storageQuota),
                new RunTable(database, storageQuota),
                new ShareTable(database, storageQuota),
                new StudyTable(database, storageQuota));
    }
}
