package eddyline.lab.config;

import eddyline.lab.store.WorkerTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The settings that a server hands to its workers, through the database. */
public record ServerSettings(Map<Setting, String> values) {
    private static final List<Setting> SHARED =
            List.of(Setting.STORAGE_MB, Setting.TOTAL_STORAGE_MB, Setting.RUN_MINUTES, Setting.CHECKPOINT_SECONDS);

    public static void publish(Settings settings, WorkerTable table) {
        SHARED.forEach(setting -> table.putServerSetting(setting.key(), settings.text(setting)));
    }

    /** It is empty until a server has started on the database. */
    public static ServerSettings read(WorkerTable table) {
        Map<String, String> published = table.serverSettings();
        return new ServerSettings(SHARED.stream()
                .filter(setting -> published.containsKey(setting.key()))
                .collect(Collectors.toMap(setting -> setting, setting -> published.get(setting.key()))));
    }

    /** In bytes. Enforcing a limit deletes results, so a worker that has been given none enforces none. */
    public long storageLimit(Setting setting) {
        String megabytes = values.get(setting);
        return megabytes == null ? Long.MAX_VALUE : Settings.bytesOf(megabytes);
    }
}
